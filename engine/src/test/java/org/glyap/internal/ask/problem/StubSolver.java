package org.glyap.internal.ask.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.glyap.internal.base.Workers;
import org.glyap.internal.model.Model;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;

/** Answers each part by a rule, and remembers what it was asked. */
public final class StubSolver implements Solver {
  public final List<Problem> asked = new ArrayList<>();
  private final Function<Problem, Result> rule;

  public StubSolver(Function<Problem, Result> rule) {
    this.rule = rule;
  }

  /** Gives these answers in turn, and then the last again. */
  public static StubSolver giving(Result... answers) {
    AtomicInteger next = new AtomicInteger();
    return new StubSolver(problem -> answers[Math.min(next.getAndIncrement(), answers.length - 1)]);
  }

  @Override
  public List<Result> solve(Problem problem) {
    asked.add(problem);
    return Workers.inTurn(problem.count(), rank -> rule.apply(problem));
  }

  @Override
  public List<Result> run(Problem problem) {
    return solve(problem);
  }

  public static Problem moment(Jobs jobs, double q) {
    return new Problem(jobs.job(), new Target.Moment(q), Effort.FULL);
  }

  public static Problem moment(Model model, double q) {
    return moment(Jobs.of(model), q);
  }

  public static Problem exponents(Model model, int count) {
    return new Problem(Jobs.of(model).job(), new Target.Exponents(count), Effort.FULL);
  }
}
