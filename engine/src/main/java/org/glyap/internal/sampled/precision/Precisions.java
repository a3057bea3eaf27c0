package org.glyap.internal.sampled.precision;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.facts.Facts;
import org.glyap.internal.facts.Features;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.rmc.OutOfRange;
import org.glyap.internal.run.Driver;
import org.glyap.internal.run.Estimator;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.PrecisionChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.Tolerance;
import org.glyap.internal.run.Tuning;
import org.glyap.internal.run.Variance;
import org.glyap.internal.run.burnin.BurnIn;
import org.glyap.internal.run.burnin.Mixing;

/**
 * Chooses the arithmetic of a sampling method, and puts its rounding inside the interval.
 *
 * @param moved the model whose particles the method moves
 * @param orders those that share the run; 0 stands for the Lyapunov exponents
 * @param varianceShare roughly the method's variance over that of independent draws; 0 if floats
 *     would not make it faster
 */
public record Precisions(Job job, Model moved, double[] orders, double varianceShare) {
  /** Under auto, rounding may be this share of the half-width that is expected. */
  private static final double SHARE = 1.0 / 16;

  /** Fewer particle-steps than this do not repay the probe. */
  private static final double LEAST_WORK =
      256.0 * RoundingProbe.PARTICLES * RoundingProbe.LEAST_STEPS;

  /**
   * For each unit of q. A probe that finds more has met cancellation or tails that it cannot bound.
   */
  private static final double MOST_ROUNDING = 2e-4;

  /** Runs an estimator in the arithmetic that suits the job. */
  public List<Result> run(Function<Arithmetic, Estimator<?>> estimator) {
    if (job.settings().precision() == PrecisionChoice.DOUBLE || (isAutomatic() && !isLong())) {
      return Driver.run(job, estimator.apply(Arithmetic.DOUBLE));
    }
    String obstacle;
    try {
      return inSingle(estimator, rounding());
    } catch (Inapplicable e) {
      obstacle = e.getMessage();
    } catch (OutOfRange e) {
      obstacle = "a vector left the range of floats";
    }
    Note reason = new Note(Note.Stage.ATTEMPTS, "double precision, since " + obstacle);
    return Driver.run(job, estimator.apply(Arithmetic.DOUBLE)).stream()
        .map(result -> result.note(List.of(reason)))
        .toList();
  }

  private List<Result> inSingle(Function<Arithmetic, Estimator<?>> estimator, double rounding) {
    Tolerance tolerance = new Tolerance(job.settings().tolerance(), 0);
    List<Result> results = Driver.run(job, estimator.apply(Arithmetic.SINGLE), tolerance, rounding);
    for (Result result : results) {
      refuseIf(!Double.isFinite(result.value()), "a run in floats had no finite value");
      refuseIf(
          isAutomatic()
              && !tolerance.isGiven()
              && !result.isStopped()
              && rounding > 4 * SHARE * (result.halfWidth() - rounding),
          "a run in floats was more accurate than its rounding");
    }
    // Rounding is partly a noise of its own, which is larger than the bias that it leaves.
    Variance noise = Variance.around(0, RoundingProbe.LEAST_STEPS * rounding * rounding);
    String note =
        "single precision, whose rounding widens the interval by " + Numbers.rough(rounding);
    return results.stream()
        .map(
            result -> result.withVariance(result.variance().map(noise::plusDependent).orElse(null)))
        .map(result -> result.note(Note.Stage.ATTEMPTS, note))
        .toList();
  }

  private boolean isAutomatic() {
    return job.settings().precision() == PrecisionChoice.AUTO;
  }

  private double largestOrder() {
    return Norms.largest(orders);
  }

  /** Roughly the particle-steps of the run. */
  private double work() {
    Sizes sizes = job.settings().sizes();
    double tolerance = job.settings().tolerance();
    if (tolerance > 0) {
      double scale = largestOrder() == 0 ? 1 : Math.min(1, largestOrder());
      return 4 * varianceShare * Math.pow(scale / tolerance, 2);
    }
    return sizes.steps() == Sizes.AUTOMATIC
        ? Tuning.DEFAULT_WORK / moved.cost()
        : (double) sizes.steps()
            * Math.max(1, sizes.replicates())
            * sizes.particlesOr(Sizes.USUAL_PARTICLES);
  }

  /** Whether a run is worth the probe, and the least rounding would not already be too much. */
  private boolean isLong() {
    return varianceShare > 0
        && work() >= LEAST_WORK
        && 2 * RoundingProbe.CELL < SHARE * halfWidth(1);
  }

  private double halfWidth(double variance) {
    double tolerance = job.settings().tolerance();
    return tolerance > 0 ? tolerance : 2 * Math.sqrt(varianceShare * variance / work());
  }

  /** The bound for all the orders, or a refusal. */
  private double rounding() {
    Facts facts = job.facts();
    if (!Trait.REGULAR.isIn(job.model())) {
      refuseIf(
          !facts.isWritten() || Capability.STATE.isIn(job.model()),
          "rare events can be ruled out only for lists and formulas");
      refuseIf(
          facts.components().size() > 1 || job.isConfined(),
          "a component that falls behind would soon leave the range of floats");
    }
    Mixing mixing = BurnIn.probe(job.with(moved), isAutomatic() ? 128 : 2048);
    refuseIf(
        !mixing.isSettled() || mixing.roundingBias() > 0,
        "the product is slow to forget its start, and so its rounding errors");
    int steps = (int) Math.max(RoundingProbe.LEAST_STEPS, mixing.burnIn());
    DoubleSummaryStatistics range = Arrays.stream(orders).summaryStatistics();
    double lowest = rounding(range.getMin(), steps);
    return range.getMin() == range.getMax()
        ? lowest
        : Math.max(lowest, rounding(range.getMax(), steps));
  }

  private double rounding(double q, int steps) {
    // A Gaussian model whose lengths are integrated has bounded weights.
    boolean heavy =
        Capability.GAUSSIAN.of(moved).flatMap(image -> image.divergence(2 * q, 1)).isPresent()
            || (!Trait.REGULAR.isIn(job.model()) && job.facts().diverges(2 * q));
    refuseIf(
        q != 0 && heavy, "the weights have no variance, and floats cannot draw their far tail");
    RoundingProbe probe = probe(q, steps);
    refuseIf(isAutomatic() && !probe.usesLanes(), "floats would be no faster for this model");
    Features features = job.facts().features(q);
    double rare =
        probe.usesLanes()
            ? features.undrawn(1 / RoundingProbe.CELL) + features.excess() * RoundingProbe.CELL
            : 0;
    double bound = probe.bound() + rare;
    refuseIf(
        !(bound <= MOST_ROUNDING * Math.max(1, Math.abs(q))),
        "cancellation, rare events or far tails are beyond the digits of a float");
    refuseIf(
        isAutomatic() && bound > SHARE * halfWidth(probe.variance()),
        "the rounding of floats, " + Numbers.rough(bound) + ", would show in the interval");
    return bound;
  }

  private RoundingProbe probe(double q, int steps) {
    try {
      return job.clock().analyse(clock -> new RoundingProbe(job.with(clock), moved, q, steps));
    } catch (Stopped e) {
      throw new Inapplicable("there was no time to measure the rounding of floats");
    }
  }

  private static void refuseIf(boolean condition, String obstacle) {
    if (condition) {
      throw new Inapplicable(obstacle);
    }
  }
}
