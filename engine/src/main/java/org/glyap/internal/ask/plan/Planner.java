package org.glyap.internal.ask.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Caution;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.base.UndefinedEntry;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Tolerance;

/** Tries the methods for a problem in order, under one budget, and keeps the best answer. */
public final class Planner {
  /** No sampling improves on a deterministic answer that is this narrow. */
  private static final double BEYOND_SAMPLING = 1e-8;

  /** A deterministic method may take this share of the time left, if sampling may follow. */
  static final double DETERMINISTIC_SHARE = 0.6;

  private final Methods methods;
  private final Consumer<Problem> beforeSampling;

  /** Makes the planner of a call with this seed. */
  public Planner(long seed, Solver solver, Consumer<Problem> beforeSampling) {
    methods = new Methods(seed, solver);
    this.beforeSampling = beforeSampling;
  }

  /** Returns the answer of the method that was named, or of the best one. */
  public List<Result> run(Problem problem) {
    if (!problem.settings().isAutomatic() || problem.target() instanceof Target.Fastest) {
      Attempt named = methods.named(problem);
      try {
        return attempt(named, problem).stream()
            .map(result -> result.note(List.of(noteOn(named, result))))
            .toList();
      } catch (Inapplicable e) {
        // A method's own advice is for the limit, which more methods can serve.
        throw problem.finite().isPresent() ? e.advising("use the method auto") : e;
      }
    }
    return best(problem, methods.automatic(problem));
  }

  /** Runs some attempts in order until one is accurate enough, and returns the narrowest answer. */
  List<Result> best(Problem problem, List<Attempt> attempts) {
    Clock clock = problem.job().clock();
    List<Result> best = problem.unknown();
    List<Note> explanation = new ArrayList<>();
    boolean sampled = false;
    boolean stopped = false;
    for (int i = 0;
        i < attempts.size() && !isEnough(problem, best.get(0), attempts.get(i), sampled);
        i++) {
      if (Double.isFinite(width(best)) ? clock.turnIsOver() : clock.mustStop()) {
        stopped = true;
        break;
      }
      Attempt attempt = attempts.get(i);
      boolean last = attempt.samples() || i == attempts.size() - 1;
      try {
        Clock share = last ? clock.part(1) : clock.part(0.2).turn(DETERMINISTIC_SHARE);
        List<Result> found = attempt(attempt, problem.with(problem.job().with(share)));
        explanation.add(noteOn(attempt, found.get(0)));
        stopped |= found.get(0).isStopped();
        boolean better =
            (attempt.samples()
                    && (found.get(0).isSampled() || best.get(0).isUnknown())
                    && width(best) == Double.POSITIVE_INFINITY)
                || width(found) < width(best);
        best = better ? found : best;
        sampled |=
            attempt.kind() == Attempt.Kind.SAMPLING
                || (attempt.samples() && found.get(0).isBounded());
      } catch (Inapplicable | UndefinedEntry e) {
        if (attempt.kind() == Attempt.Kind.SAMPLING) {
          throw e;
        }
        explanation.add(
            new Note(
                Note.Stage.ATTEMPTS,
                attempt.method()
                    + " was passed over: "
                    + (e instanceof Inapplicable refusal ? refusal.reason() : e.getMessage())));
      }
    }
    List<Caution> cut =
        stopped && !new Tolerance(problem.settings().tolerance(), 0).isMet(best.get(0))
            ? List.of(clock.stopped())
            : List.of();
    return best.stream().map(result -> result.warn(cut).note(explanation)).toList();
  }

  private List<Result> attempt(Attempt attempt, Problem problem) {
    try {
      if (attempt.samples()) {
        beforeSampling.accept(problem);
      }
      return attempt.run().apply(problem.job());
    } catch (Stopped e) {
      return problem.stopped(attempt.samples() ? attempt.method() : problem.closedFormName());
    }
  }

  private static boolean isEnough(Problem problem, Result best, Attempt next, boolean sampled) {
    if (next.kind() == Attempt.Kind.TRIAL
        && problem.settings().tolerance() == 0
        && Trait.NON_NEGATIVE.isIn(problem.model())) {
      // The local method is quick on non-negative matrices, and nearly always gives more digits.
      return best.halfWidth() < BEYOND_SAMPLING;
    }
    return Double.isFinite(best.halfWidth())
        && (sampled
            || Goal.isMet(problem.settings(), best)
            || (next.samples() && best.halfWidth() < BEYOND_SAMPLING));
  }

  private static double width(List<Result> results) {
    return results.get(0).halfWidth();
  }

  private static Note noteOn(Attempt attempt, Result result) {
    return new Note(
        Note.Stage.ATTEMPTS,
        attempt.method()
            + (!result.isUnknown()
                ? " gave " + result
                : result.isStopped() ? " ran out of time" : " could not bound its error"));
  }
}
