package org.glyap.internal.pipeline.reduce;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.method.DualChoice;
import org.glyap.internal.method.ErrorSource;
import org.glyap.internal.method.Goal;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Richardson;
import org.glyap.internal.method.Rounds;
import org.glyap.internal.method.Settings;
import org.glyap.internal.method.Workers;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Equation;
import org.glyap.internal.pipeline.problem.Effort;
import org.glyap.internal.pipeline.problem.Problem;
import org.glyap.internal.pipeline.problem.Target;
import org.glyap.internal.text.Note;
import org.glyap.internal.text.Numbers;

/**
 * Removes the time step from the exponents of a differential equation. The splitting's error is
 * c·dt² and smaller terms, so two steps give c; a part of the correction stays in the interval.
 */
public final class TimeSteps implements Reduction {
  /** The share of the correction that is allowed for later terms. An error all in dt³ needs 4/7. */
  private static final double REMAINDER = 0.7;

  private static final int MOST_HALVINGS = 6;

  // Shares of the tolerance. The runs' noise takes √(1.8² + 0.6²)/3 = 0.63 of it, the step's
  // remainder
  // 0.15, and the rest is for the part of the correction that is itself noise.
  private static final double FINE_SHARE = 0.45;
  private static final double COARSE_SHARE = 0.6;
  private static final double STEP_SHARE = 0.15;

  @Override
  public Optional<Split> apply(Problem problem) {
    Settings settings = problem.settings();
    double q = problem.order();
    boolean generator = q != 0 && settings.volume() == 1 && settings.dual() != DualChoice.ON;
    Equation equation = Capability.CONTINUOUS_TIME.of(problem.model()).orElse(null);
    if (equation == null || (generator && settings.method() == MethodChoice.REPLICA)) {
      return Optional.empty();
    }
    Problem single = q == 0 ? problem : problem.with(new Target.Moment(q));
    return Split.of(
        "",
        solver -> {
          List<Result> exact =
              generator && settings.isAutomatic() ? solver.run(problem) : problem.unknown();
          if (Goal.isMet(settings, exact.get(0))
              || exact.get(0).halfWidth() < 1e-6
              || problem.effort() != Effort.FULL) {
            return exact;
          }
          return extrapolate(
              problem.job(),
              equation.timeStep(q == 0 ? 1 : q),
              equation,
              job -> solver.solve(single.with(job)));
        });
  }

  /**
   * Exponents for each unit of time.
   *
   * @param exponents finds those for each step of a discrete model
   */
  private static List<Result> extrapolate(
      Job job, double firstStep, Equation equation, Function<Job, List<Result>> exponents) {
    double tolerance = job.settings().tolerance();
    double dt = firstStep;
    // Coarser tolerances first, so that the step is settled before the long runs.
    double aim = tolerance > 0 ? Math.max(tolerance, 1e-3 / dt / 20) : 0;
    long spent = 0;
    List<Result> best = List.of();
    for (int halvings = 0; ; ) {
      boolean last = aim == tolerance;
      double step = dt;
      double accuracy = aim;
      List<List<Result>> both =
          Rounds.ofParts(
              job.part(last ? 0.95 : 0.04),
              2,
              (part, turn) ->
                  run(
                      turn,
                      equation,
                      part == 0 ? 2 * step : step,
                      (part == 0 ? COARSE_SHARE : FINE_SHARE) * accuracy,
                      exponents));
      List<Result> coarse = both.get(0);
      List<Result> fine = both.get(1);
      long work = spent + fine.get(0).particleSteps() + coarse.get(0).particleSteps();
      List<Result> results =
          Workers.inTurn(
              fine.size(),
              i ->
                  Richardson.limit(fine.get(i), coarse.get(i), ErrorSource.TIME_STEP, REMAINDER)
                      .detail("timeStep", step)
                      .note(
                          Note.Stage.REDUCTIONS,
                          "the equation was taken in steps of "
                              + Numbers.rough(step)
                              + " and of twice that, and extrapolated")
                      .withWork(work));
      spent = work;
      double remainder =
          IntStream.range(0, fine.size())
              .mapToDouble(
                  i ->
                      REMAINDER
                          * (Math.abs(fine.get(i).value() - coarse.get(i).value())
                              - fine.get(i).halfWidth()
                              - coarse.get(i).halfWidth())
                          / 3)
              .filter(Double::isFinite)
              .max()
              .orElse(0);
      best = best.isEmpty() || widest(results) <= widest(best) ? results : best;
      boolean met = widest(results) <= tolerance;
      if (tolerance == 0 || met) {
        return best;
      }
      if (job.clock().turnIsOver()) {
        return best.stream().map(result -> result.stoppedBy(job.clock())).toList();
      }
      if (last && (remainder < STEP_SHARE * tolerance || halvings >= MOST_HALVINGS)) {
        return best;
      }
      for (;
          remainder >= STEP_SHARE * tolerance && halvings < MOST_HALVINGS;
          remainder /= 4, halvings++) {
        dt /= 2;
      }
      aim = Math.max(tolerance, aim / 4);
    }
  }

  private static double widest(List<Result> results) {
    return results.stream().mapToDouble(Result::halfWidth).max().orElseThrow();
  }

  private static List<Result> run(
      Job job,
      Equation equation,
      double dt,
      double tolerance,
      Function<Job, List<Result>> exponents) {
    Settings settings =
        job.settings()
            .withTolerance(tolerance * dt)
            .withSeed(SplitMix.child(job.settings().seed(), Double.doubleToLongBits(dt)));
    return exponents.apply(job.with(equation.steps(dt)).with(settings)).stream()
        .map(result -> Answers.per(dt, result))
        .toList();
  }
}
