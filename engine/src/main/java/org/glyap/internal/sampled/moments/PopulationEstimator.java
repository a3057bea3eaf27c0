package org.glyap.internal.sampled.moments;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Memory;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.facts.ConservedForm;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.Driver;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Estimator;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Option;
import org.glyap.internal.run.Plan;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Series;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.Tuning;
import org.glyap.internal.run.ZeroVectorResults;
import org.glyap.internal.run.burnin.BurnIn;
import org.glyap.internal.run.burnin.Mixing;
import org.glyap.internal.sampled.precision.Precisions;
import org.jspecify.annotations.Nullable;

/**
 * ℓ(q) from independent resampled populations, of any {@link PopulationSampler}.
 *
 * @param stage the number of sizes that were tried before this one
 */
public record PopulationEstimator(
    Job job, double q, PopulationSampler sampler, Sizes sizes, Mixing mixing, int stage)
    implements Estimator<PopulationRun.Seen> {

  /** Estimates ℓ(q) in the arithmetic that suits the job. */
  public static Result estimate(Job job, double q, PopulationSampler sampler) {
    job.uses(Option.PARTICLES, Option.STEPS, Option.BURN_IN, Option.REPLICATES);
    PopulationSampler.Single single = sampler.single().orElse(null);
    if (single == null) {
      return sampler.describe(Driver.run(job, first(job, q, sampler)).get(0));
    }
    Precisions precisions =
        new Precisions(job, single.moved(), new double[] {q}, single.varianceShare());
    Function<Arithmetic, Estimator<?>> estimator =
        arithmetic -> first(job, q, arithmetic == Arithmetic.SINGLE ? single.sampler() : sampler);
    return sampler.describe(precisions.run(estimator).get(0));
  }

  private static PopulationEstimator first(Job job, double q, PopulationSampler sampler) {
    PopulationSizes choice = new PopulationSizes(job.settings().sizes(), sampler.cost());
    if (job.settings().tolerance() == 0) {
      return fixed(job, q, sampler, choice.fixed(), 0);
    }
    Mixing mixing = BurnIn.probe(job, choice.longestBurnIn());
    return new PopulationEstimator(job, q, sampler, choice.first(mixing), mixing, 0);
  }

  private static PopulationEstimator fixed(
      Job job, double q, PopulationSampler sampler, Sizes sizes, int stage) {
    PopulationSizes choice = new PopulationSizes(job.settings().sizes(), sampler.cost());
    Mixing mixing = BurnIn.probe(job, choice.longestBurnIn(sizes));
    return new PopulationEstimator(
        job, q, sampler, choice.withBurnIn(sizes, mixing), mixing, stage);
  }

  /** Refuses populations that do not fit in memory. */
  public PopulationEstimator {
    int atOnce = job.settings().tolerance() > 0 ? sizes.replicates() : 1;
    Memory.require(sampler.bytes(sizes.particles()) * atOnce, sizes.particles());
  }

  @Override
  public Plan plan() {
    int particles = sizes.particles();
    Plan.Cost cost =
        Plan.Cost.of(job.model(), sampler.cost() * particles, sampler.bytes(particles));
    return new Plan(sizes.replicates(), sizes.burnIn(), sizes.steps(), Tuning.BATCHES / 2, cost);
  }

  @Override
  public Replicate.Factory<PopulationRun.Seen> factory() {
    long seed = job.settings().seed();
    return new PopulationRun.Factory(
        sampler,
        sizes,
        SizeComparison.smaller(job.model(), sizes),
        sizes.burnIn() == 0 ? mixing.season().fromStart() : mixing.season(),
        job.model().dimension(),
        Tuning.tilesBetweenPolls(job.model()),
        mixing.hasCommonMode(),
        job.settings().tolerance() > 0 ? SplitMix.child(seed, stage) : seed);
  }

  /** The API promises that populations go to a runner, even if their model is the user's code. */
  @Override
  public boolean travels(Job any) {
    return true;
  }

  @Override
  public List<Result> assess(List<PopulationRun.Seen> records, boolean complete) {
    long steps =
        records.stream().mapToLong(seen -> seen.length() + (seen.ending == 0 ? 0 : 1)).sum();
    if (steps == 0) {
      throw new Stopped();
    }
    Measured measured = measured(records, complete);
    long longest = measured.runs.stream().mapToLong(Series::length).max().orElse(0);
    return List.of(
        result(records, measured, complete)
            .withWork(steps * sizes.particles())
            .withSizes(sizes.particles(), longest, measured.burnIn)
            .detail("replicates", sizes.replicates())
            .note(mixing.notes()));
  }

  /** The steps that count, after a burn-in. */
  private record Measured(List<Series> runs, List<WeightStatistics> health, long burnIn) {}

  /** A run that was stopped in a long burn-in, or just after it, uses the second half of that. */
  private Measured measured(List<PopulationRun.Seen> records, boolean complete) {
    long burnIn =
        records.stream().mapToLong(seen -> seen.burnIn.growth().length()).max().orElseThrow();
    long after =
        records.stream().mapToLong(seen -> seen.measured.growth().length()).max().orElseThrow();
    boolean early = !complete && burnIn >= 2 * Tuning.BATCHES && 4 * after < burnIn;
    List<PopulationRun.Steps> used =
        records.stream()
            .map(seen -> early ? seen.burnIn : seen.measured)
            .filter(steps -> steps.growth().length() >= (early ? burnIn / 2 : 1))
            .toList();
    return new Measured(
        used.stream()
            .map(steps -> early ? steps.growth().withoutFirst(0.5) : steps.growth())
            .toList(),
        used.stream().map(PopulationRun.Steps::health).toList(),
        early
            ? used.stream().mapToLong(steps -> steps.growth().length()).min().orElseThrow() / 2
            : sizes.burnIn());
  }

  private Result result(List<PopulationRun.Seen> records, Measured measured, boolean complete) {
    if (records.stream().anyMatch(seen -> seen.ending > 0)) {
      return ZeroVectorResults.zeroStretch(sampler.name(), Double.POSITIVE_INFINITY);
    }
    boolean diedOut = records.stream().anyMatch(seen -> seen.ending < 0);
    if (!diedOut && !measured.runs.isEmpty()) {
      PopulationError error = error(measured);
      Result result = comparedInSize(error.result(measured.health), error, records, complete);
      return complete ? result : result.without(Concern.TOO_FEW_STEPS);
    }
    List<Series> all =
        records.stream()
            .flatMap(seen -> Stream.of(seen.burnIn.growth(), seen.measured.growth()))
            .filter(series -> series.length() > 0)
            .toList();
    Result mean =
        Result.exactly(
            sampler.name(),
            all.isEmpty() ? Double.NEGATIVE_INFINITY : BatchMeans.of(all, 0).mean());
    return !diedOut
        ? mean.open(ErrorSource.UNFINISHED)
        : mean.open(ErrorSource.POPULATION_BIAS)
            .warn(
                Concern.DIED_OUT,
                "every particle of a population was sent to zero, though the product need not"
                    + " vanish; the value covers only the steps before that. Raise K (now "
                    + sizes.particles()
                    + ")");
  }

  private Result comparedInSize(
      Result result, PopulationError error, List<PopulationRun.Seen> records, boolean complete) {
    Measured smaller = smaller(records, complete);
    int particles = SizeComparison.smaller(job.model(), sizes);
    if (smaller == null) {
      return result;
    }
    PopulationError small =
        new PopulationError(sampler.name(), q, particles, smaller.burnIn, mixing, smaller.runs);
    BooleanSupplier expected =
        () ->
            q < 0
                && !job.clock().mustStop()
                && ConservedForm.isIndefinite(job.model(), job.facts());
    return SizeComparison.judge(result, error, small, expected);
  }

  private @Nullable Measured smaller(List<PopulationRun.Seen> records, boolean complete) {
    List<PopulationRun.Seen> alive =
        records.stream()
            .map(seen -> seen.smaller)
            .filter(Objects::nonNull)
            .filter(seen -> seen.ending == 0)
            .toList();
    Measured measured = alive.isEmpty() ? null : measured(alive, complete);
    return measured == null || measured.runs.isEmpty() ? null : measured;
  }

  private PopulationError error(Measured measured) {
    return new PopulationError(
        sampler.name(), q, sizes.particles(), measured.burnIn, mixing, measured.runs);
  }

  @Override
  public Optional<Estimator<PopulationRun.Seen>> resized(
      List<PopulationRun.Seen> records, List<Result> results) {
    Result result = results.get(0);
    Sizes given = job.settings().sizes();
    PopulationSizes choice = new PopulationSizes(given, sampler.cost());
    boolean slow = result.budget().isStartDominant();
    if (job.settings().tolerance() == 0) {
      // A product that is slow to forget its start is better served by a few particles for longer.
      Sizes longer = PopulationSizes.longer(choice.fixed());
      boolean worthIt =
          slow
              && stage == 0
              && given.equals(Sizes.OPEN)
              && result.isBounded()
              && longer.steps() > choice.fixed().steps()
              && !job.clock().mustStop();
      return worthIt ? Optional.of(fixed(job, q, sampler, longer, 1)) : Optional.empty();
    }
    if (result.value() == Double.POSITIVE_INFINITY) {
      return Optional.empty();
    }
    Measured measured = measured(records, true);
    double variance = measured.runs.isEmpty() ? 0 : error(measured).stepVariance();
    boolean lengthHelpsMore = slow || mixing.hasCommonMode();
    return choice
        .larger(sizes, sampler, result, variance, job.settings().tolerance(), lengthHelpsMore)
        .map(larger -> new PopulationEstimator(job, q, sampler, larger, mixing, stage + 1));
  }
}
