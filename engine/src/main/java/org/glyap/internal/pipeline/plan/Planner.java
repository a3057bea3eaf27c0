package org.glyap.internal.pipeline.plan;

import java.util.ArrayList;
import java.util.List;
import org.glyap.internal.method.Goal;
import org.glyap.internal.method.Result;
import org.glyap.internal.pipeline.problem.Problem;
import org.glyap.internal.pipeline.problem.Solver;
import org.glyap.internal.pipeline.problem.Target;
import org.glyap.internal.text.Caution;
import org.glyap.internal.text.Inapplicable;
import org.glyap.internal.text.Note;
import org.glyap.internal.text.Undefined;

/** Tries the methods for a problem in order, under one budget, and keeps the best answer. */
public final class Planner {
  /** No sampling improves on a deterministic answer that is this narrow. */
  private static final double BEYOND_SAMPLING = 1e-8;

  private final Methods methods;

  /** For a call with this seed. */
  public Planner(long seed, Solver solver) {
    methods = new Methods(seed, solver);
  }

  /** The answer of the method that was named, or of the best one. */
  public List<Result> run(Problem problem) {
    if (!problem.settings().isAutomatic() || problem.target() instanceof Target.Fastest) {
      Attempt named = methods.named(problem);
      return named.run().apply(problem.job()).stream()
          .map(own -> own.note(List.of(told(named, own))))
          .toList();
    }
    List<Attempt> attempts = methods.automatic(problem);
    List<Result> best = problem.unknown();
    List<Note> story = new ArrayList<>();
    boolean ran = false;
    for (int i = 0; i < attempts.size() && !isEnough(problem, best, attempts.get(i), ran); i++) {
      Attempt attempt = attempts.get(i);
      boolean last = attempt.samples() || i == attempts.size() - 1;
      try {
        List<Result> found =
            attempt.run().apply(problem.job().part(last ? 1 : 0.2, last ? 1 : 0.5));
        story.add(told(attempt, found.get(0)));
        boolean better =
            (attempt.samples() && width(best) == Double.POSITIVE_INFINITY)
                || width(found) < width(best);
        best = better ? found : best;
        ran |= attempt.samples();
      } catch (Inapplicable | Undefined e) {
        if (attempt.samples()) {
          throw e;
        }
        story.add(
            new Note(Note.Stage.ATTEMPTS, attempt.method() + " was passed over: " + cause(e)));
      }
    }
    boolean cut =
        problem.job().monitor().mustStop() && !Goal.isMet(problem.settings(), best.get(0));
    List<Caution> stopped =
        cut && !best.get(0).isSampled() ? List.of(problem.job().monitor().stopped()) : List.of();
    return best.stream().map(own -> own.warn(stopped).note(story)).toList();
  }

  private static boolean isEnough(
      Problem problem, List<Result> best, Attempt next, boolean sampled) {
    double width = width(best);
    if (width == Double.POSITIVE_INFINITY) {
      return sampled && problem.job().monitor().mustStop();
    }
    return sampled
        || Goal.isMet(problem.settings(), best.get(0))
        || problem.job().monitor().mustStop()
        || (next.samples() && width < BEYOND_SAMPLING);
  }

  private static double width(List<Result> results) {
    return results.get(0).halfWidth();
  }

  private static Note told(Attempt attempt, Result result) {
    return new Note(
        Note.Stage.ATTEMPTS,
        attempt.method()
            + (result.isUnknown() ? " could not bound its error" : " gave " + result.brief()));
  }

  /** A refusal, without its advice. */
  private static String cause(IllegalArgumentException refusal) {
    return String.valueOf(refusal.getMessage()).split("; ", 2)[0];
  }
}
