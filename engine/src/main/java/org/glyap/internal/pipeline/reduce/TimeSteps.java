package org.glyap.internal.pipeline.reduce;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.method.DualChoice;
import org.glyap.internal.method.Goal;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Settings;
import org.glyap.internal.method.Workers;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Equation;
import org.glyap.internal.pipeline.problem.Effort;
import org.glyap.internal.pipeline.problem.Problem;
import org.glyap.internal.pipeline.problem.Target;
import org.glyap.internal.text.Caution;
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
      List<Result> fine =
          run(job.part(last ? 0.7 : 0.02, 0.65), equation, dt, 0.45 * aim, exponents);
      List<Result> coarse =
          run(job.part(last ? 0.9 : 0.02), equation, 2 * dt, 0.6 * aim, exponents);
      double step = dt;
      long before = spent;
      List<Result> results =
          Workers.inTurn(
              fine.size(),
              i ->
                  combine(fine.get(i), coarse.get(i))
                      .detail("timeStep", step)
                      .note(
                          Note.Stage.REDUCTIONS,
                          "the equation was taken in steps of "
                              + Numbers.rough(step)
                              + " and of twice that, and extrapolated")
                      .withWork(
                          before + fine.get(i).particleSteps() + coarse.get(i).particleSteps()));
      spent = results.get(0).particleSteps();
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
      if (tolerance == 0
          || met
          || job.monitor().mustStop()
          || (last && (remainder < 0.15 * tolerance || halvings >= MOST_HALVINGS))) {
        List<Caution> stopped =
            !met && job.monitor().mustStop() ? List.of(job.monitor().stopped()) : List.of();
        return best.stream().map(result -> result.warn(stopped)).toList();
      }
      for (;
          remainder >= 0.15 * tolerance && halvings < MOST_HALVINGS;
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

  private static Result combine(Result fine, Result coarse) {
    double correction = (fine.value() - coarse.value()) / 3;
    // Rounding has one sign, so it does not add in squares.
    double rounding = (4 * fine.rounding() + coarse.rounding()) / 3;
    Result both = fine.warn(coarse.cautions()).withRounding(rounding);
    if (!Double.isFinite(correction)) {
      return Double.isFinite(fine.value())
          ? both.withInterval(fine.value(), Double.POSITIVE_INFINITY)
          : both;
    }
    Result result =
        both.withInterval(
            fine.value() + correction,
            Math.hypot(
                        4 * (fine.halfWidth() - fine.rounding()),
                        coarse.halfWidth() - coarse.rounding())
                    / 3
                + rounding
                + REMAINDER * Math.abs(correction));
    if (!fine.details().containsKey("variance")) {
      return result;
    }
    double change = (detail(fine, "variance") - detail(coarse, "variance")) / 3;
    return result.withVariance(
        Math.max(0, detail(fine, "variance") + change),
        Math.hypot(4 * spread(fine), spread(coarse)) / 3 + REMAINDER * Math.abs(change));
  }

  private static double spread(Result result) {
    return detail(result, "varianceHigh") - detail(result, "variance");
  }

  private static double detail(Result result, String name) {
    return Objects.requireNonNull(result.details().get(name));
  }
}
