package org.glyap.internal.sampled.moments;

import java.util.List;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Series;
import org.glyap.internal.run.Tuning;
import org.glyap.internal.run.burnin.Mixing;

/**
 * The estimate of ℓ(q) from the log growths of some populations, and the terms of its error.
 *
 * <p>The product of a population's growths is unbiased and nearly log-normal (Bérard, Del Moral and
 * Doucet, 2014), so a step's logarithm is low by half its variance. That is added back, except to
 * the paper's estimator, whose interval is widened by it instead.
 */
final class PopulationError {
  /** Past a variance of 1 the correction means nothing, so no more than this is added back. */
  private static final double MOST_CORRECTION = 0.5;

  /** The bias's later terms, and a state's skew, are taken as this many of a step's deviations. */
  private static final double SKEW_DEVIATIONS = 3;

  /**
   * A transient is seen through the first quarter's effect on the mean, which is a quarter of it.
   */
  private static final double FIRST_PART = 0.25;

  /** Where the weights have no variance, the upper half-width is multiplied by this. */
  private static final double HEAVY_TAIL_WIDENING = 3;

  /** With fewer particles than this, a heavy tail cannot be told from a collapse. */
  private static final double LEAST_FOR_TAIL = 10 * Tuning.COLLAPSED_SIZE;

  static final String SMALLER_ORDER = "choose q nearer 0";

  private final String method;
  private final double q;
  private final int particles;
  private final boolean corrected;

  /** What a user can do besides raising K. */
  private final String remedy;

  private final List<Series> runs;
  private final Settling settling;
  private final BatchMeans means;

  /**
   * What is known of how the populations forget.
   *
   * @param means of the growths that count
   * @param start what the start may add to them
   * @param correlationTime roughly the steps in which a state forgets a draw, or 0
   * @param inStep whether all the particles of a step may rise and fall together
   */
  record Settling(BatchMeans means, ErrorBudget start, double correlationTime, boolean inStep) {}

  /** Takes at least one series, and none that is empty, of a model that has been probed. */
  PopulationError(
      String method, double q, int particles, long burnIn, Mixing mixing, List<Series> runs) {
    this(
        method,
        q,
        particles,
        burnIn,
        runs,
        settling(q, burnIn, mixing, runs),
        method.equals(MethodChoice.GUIDED.label()) ? SMALLER_ORDER : "use the method guided");
  }

  PopulationError(
      String method,
      double q,
      int particles,
      long burnIn,
      List<Series> runs,
      Settling settling,
      String remedy) {
    this.remedy = remedy;
    this.method = method;
    this.q = q;
    this.particles = particles;
    corrected = burnIn > 0;
    this.runs = runs;
    this.settling = settling;
    means = settling.means;
  }

  private static Settling settling(double q, long burnIn, Mixing mixing, List<Series> runs) {
    // The weighted population may settle more slowly than the probe's pairs did.
    List<Series> settled = burnIn > 0 && drift(q, mixing, runs) > 0 ? later(runs) : runs;
    long measured = runs.stream().mapToLong(Series::length).sum() / runs.size();
    ErrorBudget start = mixing.budget(q, burnIn, measured, burnIn == 0 ? 0 : runs.size());
    double drifted =
        mixing.isStateUnsettled(burnIn)
            ? Double.POSITIVE_INFINITY
            : Math.max(0, drift(q, mixing, settled) / FIRST_PART - start.above());
    return new Settling(
        means(mixing, settled),
        start.plus(ErrorSource.START, drifted),
        mixing.correlationTime(),
        mixing.hasCommonMode() || mixing.season().period() > 1);
  }

  /** The variance of a step, times the number of particles. */
  double stepVariance() {
    return means.variance() * particles;
  }

  int particles() {
    return particles;
  }

  /** The growths in as many batches as they have room for, however those are correlated. */
  BatchMeans inBatches() {
    return BatchMeans.split(runs, (Tuning.BATCHES + runs.size() - 1) / runs.size());
  }

  /** The mean growth, with the bias of its logarithm added back. */
  double value() {
    return means.mean() + correction();
  }

  double correction() {
    return corrected ? Math.min(means.variance() / 2, MOST_CORRECTION) : 0;
  }

  /** The half-width from noise, with that of the correction, which is a χ² variable. */
  double noise() {
    double bias = means.variance() / 2;
    return means.quantile() * Math.sqrt(means.squaredError() + 2 * bias * bias / means.freedom());
  }

  /** What the correction may leave of a bias that falls as 1/K. */
  double usualBias() {
    double bias = means.variance() / 2;
    return bias - correction() + bias * Math.min(1, SKEW_DEVIATIONS * Math.sqrt(means.variance()));
  }

  Result result(List<WeightStatistics> health) {
    if (means.freedom() < 1) {
      return Result.of(method, means.mean(), means.budget(q))
          .warn(
              Concern.TOO_FEW_STEPS,
              "one step gives no error bar; raise N or the number of replicates");
    }
    ErrorBudget budget =
        settling
            .start
            .plus(ErrorSource.NOISE, noise())
            .plus(ErrorSource.POPULATION_BIAS, usualBias())
            .plus(BatchMeans.rounding(q, means.mean()));
    Result result = Result.of(method, value(), budget).detail("stepVariance", stepVariance());

    return means.variance() == 0
        ? result
        : withTail(withCrowding(withSkew(result), health), health);
  }

  /**
   * A lucky state raises a whole population for a correlation time. A run that saw few such spells
   * has a low mean and a low variance together.
   */
  private Result withSkew(Result result) {
    double share = SKEW_DEVIATIONS * Math.sqrt(means.variance() * settling.correlationTime);
    return share == 0
        ? result
        : result.widened(ErrorSource.SKEW, 0, share * result.budget().above());
  }

  /** The weights that too small a population never drew can only raise the moment. */
  private Result withCrowding(Result result, List<WeightStatistics> health) {
    double effectiveSize = WeightStatistics.effectiveSize(health);
    String advice = ", so the value is likely to be too low; raise K, or " + remedy;
    if (effectiveSize < Tuning.COLLAPSED_SIZE) {
      return result
          .openAbove(ErrorSource.POPULATION_BIAS)
          .warn(
              Concern.COLLAPSED,
              "about %s of the %s particles carry each step%s"
                  .formatted(Numbers.rough(effectiveSize), particles, advice));
    }
    double stepsAsOne = Math.max(1, settling.correlationTime / Tuning.CORRELATION_TIMES_IN_BURN_IN);
    return means.variance() * stepsAsOne > Tuning.NOISY_STEP
        ? result
            .openAbove(ErrorSource.POPULATION_BIAS)
            .warn(
                Concern.TOO_FEW_PARTICLES, "K = " + particles + " is too small for this q" + advice)
        : result;
  }

  private Result withTail(Result result, List<WeightStatistics> health) {
    double index = WeightStatistics.tailIndex(health, settling.inStep);
    if (index >= Tuning.HEAVY_TAIL_INDEX || particles < LEAST_FOR_TAIL) {
      return result;
    }
    boolean divergent = index < Tuning.DIVERGENT_TAIL_INDEX;
    double widening = (HEAVY_TAIL_WIDENING - 1) * result.budget().above();
    return result
        .widened(ErrorSource.HEAVY_TAIL, 0, divergent ? Double.POSITIVE_INFINITY : widening)
        .detail("tailIndex", index)
        .warn(
            Concern.HEAVY_TAIL,
            "the weights have a heavy tail, of index about "
                + Numbers.rough(index)
                + ", so "
                + (divergent ? "the moment may be infinite" : "the interval may be too narrow")
                + "; raise K to see whether the value settles, or choose q nearer 0");
  }

  /**
   * What a replicate's steps have in common shows only between whole replicates. Nor can a run be
   * split if it is only a few correlation times long.
   */
  private static BatchMeans means(Mixing mixing, List<Series> series) {
    boolean spread = series.size() >= Tuning.FEWEST_BATCHES;
    boolean whole =
        spread && (mixing.hasCommonMode() || mixing.season().mismatch() > 0)
            || series.get(0).length() < Tuning.CORRELATION_TIMES_IN_RUN * mixing.correlationTime();
    return whole && series.size() > 1
        ? BatchMeans.split(series, 1)
        : BatchMeans.of(series, mixing.memory());
  }

  private static List<Series> later(List<Series> series) {
    return series.stream().map(run -> run.withoutFirst(FIRST_PART)).toList();
  }

  /** How far the first quarter moves the mean, if that is more than noise can; otherwise 0. */
  private static double drift(double q, Mixing mixing, List<Series> series) {
    BatchMeans whole = means(mixing, series);
    BatchMeans rest = means(mixing, later(series));
    double shift = Math.abs(whole.mean() - rest.mean());
    // The standard error of the shift. Half of Student's quantile allows for few batches.
    double error =
        rest.quantile()
            / 2
            * Math.sqrt(rest.squaredError() * (whole.length() - rest.length()) / whole.length());
    return rest.freedom() >= Tuning.FEWEST_BATCHES - 1
            && shift
                > Tuning.TRANSIENT_ERRORS * error + BatchMeans.rounding(q, whole.mean()).above()
        ? shift
        : 0;
  }
}
