package org.glyap.internal.ask;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.glyap.internal.ask.audit.AgreementWithAuto;
import org.glyap.internal.ask.audit.Check;
import org.glyap.internal.ask.audit.CompetingBlocks;
import org.glyap.internal.ask.audit.ExactBounds;
import org.glyap.internal.ask.audit.FiniteDivergence;
import org.glyap.internal.ask.audit.HeavyTails;
import org.glyap.internal.ask.audit.IncompleteSearches;
import org.glyap.internal.ask.audit.RareMatrixEffects;
import org.glyap.internal.ask.audit.StartInSubspace;
import org.glyap.internal.ask.audit.StateMixing;
import org.glyap.internal.ask.audit.StateTails;
import org.glyap.internal.ask.audit.UndrawnWeights;
import org.glyap.internal.ask.audit.WeakCoupling;
import org.glyap.internal.ask.plan.Planner;
import org.glyap.internal.ask.problem.Effort;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.ask.reduce.AllowedTransitions;
import org.glyap.internal.ask.reduce.Balancing;
import org.glyap.internal.ask.reduce.Blocks;
import org.glyap.internal.ask.reduce.ChainClasses;
import org.glyap.internal.ask.reduce.ClosedForms;
import org.glyap.internal.ask.reduce.CommonFactor;
import org.glyap.internal.ask.reduce.Delays;
import org.glyap.internal.ask.reduce.DeterministicProduct;
import org.glyap.internal.ask.reduce.Duals;
import org.glyap.internal.ask.reduce.HiddenBlocks;
import org.glyap.internal.ask.reduce.HorizonSteps;
import org.glyap.internal.ask.reduce.InfiniteMoments;
import org.glyap.internal.ask.reduce.LowerExponents;
import org.glyap.internal.ask.reduce.Periods;
import org.glyap.internal.ask.reduce.RandomRegimes;
import org.glyap.internal.ask.reduce.Realification;
import org.glyap.internal.ask.reduce.Reduction;
import org.glyap.internal.ask.reduce.SimpleProducts;
import org.glyap.internal.ask.reduce.Stationarity;
import org.glyap.internal.ask.reduce.StepDurations;
import org.glyap.internal.ask.reduce.SymplecticPairs;
import org.glyap.internal.ask.reduce.TimeSteps;
import org.glyap.internal.ask.reduce.Volumes;
import org.glyap.internal.ask.reduce.ZeroProducts;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Result;

/**
 * Takes a question through the engine: analyse, reduce, plan, run, combine, audit. The facts are
 * found as the other stages ask for them. Thread-safe.
 */
public final class Pipeline implements Solver {
  /** The first reduction that applies is used, and each of its parts starts the list again. */
  private static final List<Reduction> REDUCTIONS =
      List.of(
          new StepDurations(),
          new InfiniteMoments(),
          new Realification(),
          new RandomRegimes(),
          new Delays(),
          new Volumes(),
          new AllowedTransitions(),
          new ZeroProducts(),
          new Balancing(),
          new ChainClasses(),
          new Stationarity(),
          new Blocks(),
          new DeterministicProduct(),
          new ClosedForms(),
          new CommonFactor(),
          new Periods(),
          new HiddenBlocks(),
          new SymplecticPairs(),
          new TimeSteps(),
          new Duals(),
          new LowerExponents());

  /** A finite product depends on its start and its length, which the other reductions change. */
  private static final List<Reduction> FINITE_REDUCTIONS =
      List.of(new InfiniteMoments(), new SimpleProducts(), new HorizonSteps());

  /** Checks that may open an interval come before those that can close it. */
  private static final List<Check> CHECKS =
      List.of(
          new HeavyTails(),
          new FiniteDivergence(),
          new UndrawnWeights(),
          new StateTails(new HeavyTails(), new UndrawnWeights()),
          new StateMixing(),
          new RareMatrixEffects(),
          new WeakCoupling(),
          new CompetingBlocks(),
          new IncompleteSearches(),
          new ExactBounds(),
          new AgreementWithAuto(),
          new StartInSubspace());

  private final Planner planner;

  /** Makes the pipeline of one call, whose problems share their work where they can. */
  public Pipeline(long seed) {
    planner = new Planner(seed, this, problem -> CHECKS.forEach(check -> check.prepare(problem)));
  }

  /** Returns the answer to what the user asked. */
  public List<Result> answer(Job job, Target target) {
    long began = System.nanoTime();
    Problem problem = new Problem(job, target, Effort.FULL);
    List<Result> results = audit(problem, Check.Source.QUESTION, solve(problem));
    job.clock().progress().advance(1);
    List<Result> timed = new ArrayList<>();
    for (Result result : results) {
      timed.add(
          result.after(isEmpty(result) ? List.of() : job.facts().describe()).timedFrom(began));
    }
    return timed;
  }

  /**
   * Returns the share of each step's moment that a sample of a finite product may have missed, by
   * the checks of single steps. It is infinite if they leave the moment open.
   */
  double missedShare(Job job, Target.FiniteMoment moment, long draws, boolean favoured) {
    Problem problem = new Problem(job.automatic(0), moment, Effort.QUICK);
    // The interval is so wide that the checks add what they find to it, and never open it for that.
    Result sample = Result.of(problem.exactName(), -1, ErrorSource.NOISE, 1).withWork(draws);
    return audit(problem, Check.Source.RUN, List.of(favoured ? sample.withRareDraws() : sample))
        .get(0)
        .high();
  }

  @Override
  public List<Result> solve(Problem problem) {
    try {
      return reduce(problem);
    } catch (Stopped e) {
      return problem.stopped(problem.settings().method().label());
    }
  }

  private List<Result> reduce(Problem problem) {
    for (Reduction reduction : problem.finite().isPresent() ? FINITE_REDUCTIONS : REDUCTIONS) {
      // An order that shares its paths with another only reads their results, even after a stop.
      if (!problem.sharesItsRun()) {
        problem.job().clock().check();
      }
      Optional<Reduction.Split> split = reduction.apply(problem);
      if (split.isPresent()) {
        String reason = split.get().reason();
        List<Note> reasons =
            reason.isEmpty() ? List.of() : List.of(new Note(Note.Stage.REDUCTIONS, reason));
        List<Result> results = new ArrayList<>();
        for (Result result : split.get().combination().apply(this)) {
          results.add(result.after(reasons));
        }
        return audit(problem, Check.Source.PARTS, results);
      }
    }
    return run(problem);
  }

  @Override
  public List<Result> run(Problem problem) {
    List<Result> results = new ArrayList<>();
    for (Result result : audit(problem, Check.Source.RUN, planner.run(problem))) {
      results.add(result.after(problem.facts().featuresFound(problem.order())));
    }
    return results;
  }

  private List<Result> audit(Problem problem, Check.Source source, List<Result> results) {
    List<Result> checked = new ArrayList<>();
    for (Result result : results) {
      SideQuestions side = new SideQuestions();
      for (Check check : isEmpty(result) ? List.<Check>of() : CHECKS) {
        result = check.audit(problem, source, checked.size(), result, side);
      }
      String skipped =
          "a comparison with exact values or with another route: there was no time left";
      checked.add(side.stopped ? result.note(Note.Stage.SKIPPED, skipped) : result);
    }
    return checked;
  }

  /** An answer that was never begun has nothing to check or to explain. */
  private static boolean isEmpty(Result result) {
    return result.isStopped() && result.isUnknown() && !result.isSampled();
  }

  /** Answers the checks' own questions, and notes whether the clock stopped one. */
  private final class SideQuestions implements Solver {
    private boolean stopped;

    @Override
    public List<Result> solve(Problem problem) {
      return noted(Pipeline.this.solve(problem));
    }

    @Override
    public List<Result> run(Problem problem) {
      return noted(Pipeline.this.run(problem));
    }

    private List<Result> noted(List<Result> results) {
      stopped |= results.get(0).isStopped();
      return results;
    }
  }
}
