package org.glyap.internal.local;

import java.util.List;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Memory;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.facts.Features;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.Driver;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Estimator;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Option;
import org.glyap.internal.run.Plan;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Series;
import org.glyap.internal.run.Settings;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.Tuning;
import org.glyap.internal.run.Variance;

/**
 * ℓ(q) or λ from a {@link Fit}. For any function h a settled population has the same mean of h
 * after a step as before, but for the factor e^ℓ. So the mean residual corrects the fit's exponent,
 * and the noise is that of the residual alone. {@link Preparation} makes the fit.
 */
public final class LocalEstimator implements Estimator<LocalRun.Measurements> {
  static final String NAME = MethodChoice.LOCAL.label();

  /** Above this relative variance of the function's total, a few measurements carry the mean. */
  private static final double MOST_UNEVENNESS = 1;

  /**
   * Above this relative variance of the function's total, the population makes rare excursions that
   * a run may not have seen. The calibration's sine map with b = π/8 then misses ℓ(6) by up to
   * twice the other errors.
   */
  private static final double EXCURSION_VARIANCE = 0.06;

  private static final double ERRORS_OF_EXCURSIONS = 3;

  /**
   * Restoring the mass over a burn-in leaves about an eighth of the bias. This allows twice that.
   */
  private static final double BIAS_LEFT = 0.25;

  /** A late half this many half-widths off the mean shows a transient: 1 in 300 by chance. */
  private static final double TRANSIENT = 1.5;

  /**
   * Unusual directions change more slowly than the usual ones, and a run of only a few relaxations
   * underrates its noise. So the noise is added again, times this over their number. The
   * calibration chose it.
   */
  private static final double SHORT_RUN = 4;

  private static final double MOST_FOR_SHORT_RUN = 10;

  private final Preparation.Prepared prepared;
  private final MeasuredPopulation.Factory factory;
  private final Plan plan;
  private final long seed;

  /**
   * Estimates ℓ(q), or at q = 0 λ with its variance.
   *
   * @param onTrial whether to refuse as soon as plain sampling looks quicker
   * @throws Inapplicable if the model is of no kind that can be fitted
   * @throws Stopped if the clock ends it before it has anything
   */
  public static Result estimate(Job job, double q, boolean onTrial) {
    Preparation.Prepared prepared = Preparation.of(job, q, onTrial);
    job.uses(Option.PARTICLES, Option.STEPS, Option.BURN_IN, Option.REPLICATES);
    return Driver.run(job, new LocalEstimator(job.settings(), prepared)).get(0);
  }

  LocalEstimator(Settings settings, Preparation.Prepared prepared) {
    this.prepared = prepared;
    factory = prepared.factory();
    seed = settings.seed();
    Sizes given = settings.sizes();
    Memory.require(factory.bytes(), factory.particles());
    // One move in any case, after which each particle has its own polynomial.
    long burnIn = Math.max(1, moves(given.burnInOr(prepared.burnIn())));
    long least = Math.max(Tuning.BATCHES / 2, 2 * moves(prepared.burnIn()));
    // Under a tolerance the driver lengthens the run, so it begins with a part of the need.
    double wanted = prepared.measurements() * (settings.tolerance() > 0 ? Tuning.FIRST_SHARE : 1);
    double enough = Math.min(Tuning.BATCHES / 2, prepared.measurements() / Tuning.BATCHES / least);
    int replicates = given.replicatesOr((int) Math.max(2, enough));
    double each = Math.min(wanted, Tuning.DEFAULT_WORK / factory.cost()) / replicates;
    long length =
        given.steps() == Sizes.AUTOMATIC ? (long) Math.max(least, each) : moves(given.steps());
    Plan.Cost cost = new Plan.Cost(factory.cost(), factory.bytes(), true);
    plan = new Plan(replicates, burnIn, length, Tuning.FEWEST_BATCHES, cost);
  }

  private long moves(long steps) {
    return (steps + factory.stride() - 1) / factory.stride();
  }

  @Override
  public Plan plan() {
    return plan;
  }

  @Override
  public Replicate.Factory<LocalRun.Measurements> factory() {
    return new LocalRun.Factory(factory, plan.burnIn(), seed);
  }

  @Override
  public List<Result> assess(List<LocalRun.Measurements> records, boolean complete) {
    List<Series> runs =
        records.stream()
            .map(LocalRun.Measurements::series)
            .filter(series -> series.length() > 0)
            .toList();
    boolean lost = records.stream().anyMatch(LocalRun.Measurements::lost);
    if (runs.isEmpty() && !lost) {
      throw new Stopped();
    }
    double largest = records.stream().mapToDouble(LocalRun.Measurements::largest).max().orElse(0);
    Result result =
        lost
            ? open(
                Concern.DIED_OUT, "a product sent a vector to zero, or beyond the range of doubles")
            : measured(runs, largest);
    long moves = records.stream().mapToLong(LocalRun.Measurements::moves).sum();
    return List.of(
        (factory instanceof SummedPopulation.Factory ? result.withSummedDraws() : result)
            .withWork(prepared.particleSteps() + moves * factory.stride() * factory.particles())
            .withSizes(
                factory.particles(),
                factory.stride() * runs.stream().mapToLong(Series::length).max().orElse(0),
                plan.burnIn() * factory.stride())
            .detail("replicates", plan.replicates())
            .detail("terms", prepared.fit().coefficients().length)
            .note(prepared.notes()));
  }

  private Result open(Concern concern, String cause) {
    return Result.exactly(NAME, prepared.fit().exponent())
        .open(ErrorSource.POPULATION_BIAS)
        .withVariance(prepared.fit().q() == 0 ? Variance.UNKNOWN : null)
        .warn(concern, cause + "; use the method guided");
  }

  private BatchMeans means(List<Series> runs, int column, double lessFunction) {
    return BatchMeans.of(
        runs.stream().map(run -> run.combined(column, LocalRun.FUNCTION, -lessFunction)).toList(),
        prepared.burnIn() / Tuning.CORRELATION_TIMES_IN_BURN_IN / factory.stride());
  }

  private Result measured(List<Series> runs, double largest) {
    Fit fit = prepared.fit();
    double functionValue = means(runs, LocalRun.FUNCTION, 0).mean();
    double ratio = means(runs, LocalRun.RESIDUAL, 0).mean() / functionValue;
    double value = fit.corrected(ratio);
    double unevenness =
        means(runs, LocalRun.SQUARED_FUNCTION, 0).mean() / functionValue / functionValue - 1;
    if (!(Double.isFinite(value) && functionValue > 0 && unevenness < MOST_UNEVENNESS)) {
      return open(
          Concern.TOO_FEW_PARTICLES, "K = " + factory.particles() + " is too small for this q");
    }
    BatchMeans errors = means(runs, LocalRun.RESIDUAL, ratio);
    double late =
        means(runs.stream().map(run -> run.withoutFirst(0.5)).toList(), LocalRun.RESIDUAL, ratio)
            .mean();
    double unit = functionValue * (fit.q() == 0 ? 1 : 1 + ratio);
    double noise = errors.halfWidth() / unit;
    double drift = Math.max(0, Math.abs(late) - TRANSIENT * errors.halfWidth());
    double shortness =
        SHORT_RUN * prepared.relaxation() * runs.size() / errors.length() / factory.stride();
    double bias = Math.abs(ratio - means(runs, LocalRun.RATIO, 0).mean());
    ErrorBudget own =
        ErrorBudget.of(ErrorSource.NOISE, noise)
            .plus(ErrorSource.START, 2 * drift / unit)
            .plus(ErrorSource.SHORT_RUN, noise * Math.min(MOST_FOR_SHORT_RUN, shortness))
            .plus(ErrorSource.UNDRAWN, Features.RULE_OF_THREE * largest / unit / errors.length())
            .plus(ErrorSource.WEIGHING, BIAS_LEFT * bias)
            .plus(BatchMeans.rounding(fit.q(), value));
    ErrorBudget budget = own.plus(prepared.budget());
    // A block that lingers adds its share in rare bursts too.
    if (unevenness >= EXCURSION_VARIANCE || prepared.lingering()) {

      budget = budget.plus(ErrorSource.EXCURSIONS, ERRORS_OF_EXCURSIONS * own.above());
    }
    Result result = Result.of(NAME, value, budget);
    if (Double.isInfinite(budget.size(ErrorSource.UNVISITED))) {
      result =
          result.warn(
              Concern.REDUCIBLE,
              "vectors near a corner of the cone neither joined the others nor fell behind them, so"
                  + " the method has not seen what they add; use the method auto");
    }
    if (fit.q() != 0) {
      return result;
    }
    double variance = means(runs, LocalRun.SQUARE, 0).mean() / functionValue;
    // The correlations that are older than a burn-in, and the quadrature, are not in the noise.
    double rest =
        Math.abs(ratio) * Math.sqrt(Math.abs(variance)) * prepared.burnIn()
            + 10 * prepared.budget().above()
            + Tuning.ROUNDING * (1 + Math.abs(variance));
    double halfWidth = means(runs, LocalRun.SQUARE, variance).halfWidth() / functionValue + rest;
    return result.withVariance(Variance.around(Math.max(0, variance), halfWidth));
  }
}
