package org.glyap.internal.sampled.exponents;

import static org.glyap.internal.sampled.exponents.ExponentEstimator.NAME;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.base.Concern;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.transform.Frames;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Option;
import org.glyap.internal.run.Plan;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.Tuning;
import org.glyap.internal.run.Variance;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/** One frame along one recorded product. The scatter among its blocks gives the intervals. */
final class RecordedProduct implements Layout<LongFrame.Seen> {
  private static final int LEAST_MATRICES = 2 * Tuning.FEWEST_BATCHES;

  /** Blocks that are more alike than this show a trend, or a memory as long as they are. */
  private static final double TRENDING = 0.5;

  private final Plan plan;
  private final Replicate.Factory<LongFrame.Seen> factory;

  /** Each of the exponents has one real vector, or two if the matrices are complex. */
  RecordedProduct(Job job, int count, int parts) {
    Matrices record = Capability.RECORD.of(job.model()).orElseThrow();
    Sizes given = job.settings().sizes();
    // A size that the record is too short for is not used, and the user is told so.
    long burnIn = given.burnIn() < record.count() ? given.burnInOr(0) : 0;
    long steps = Math.min(record.count() - burnIn, given.stepsOr(Long.MAX_VALUE));
    if (burnIn == given.burnIn()) {
      job.uses(Option.BURN_IN);
    }
    if (steps == given.steps()) {
      job.uses(Option.STEPS);
    }
    Frames frames = Frames.of(job.model(), count, true, parts == 2);
    Plan.Cost cost =
        new Plan.Cost(frames.cost(), PanelFrame.bytes(record.d(), parts * count), true);
    plan = new Plan(1, burnIn, steps, Tuning.BATCHES * LEAST_MATRICES, cost);
    // The record just fits the series, so a batch of an interval has about four cells.
    long cell = Math.max(1, (steps + LongFrame.CELLS - 2) / (LongFrame.CELLS - 1));
    LongFrame.Schedule schedule =
        new LongFrame.Schedule(parts, burnIn, 0, cell, burnIn + steps, false);
    double[] first = frames.vectors(job.start());
    double[] other = frames.vectors(Starts.generic(record.d(), 1, false));
    KernelChoice kernel = job.settings().kernel();
    factory = index -> new RecordFrame(record, first, other, schedule, kernel);
  }

  @Override
  public Plan plan() {
    return plan;
  }

  @Override
  public Replicate.Factory<LongFrame.Seen> factory() {
    return factory;
  }

  @Override
  public Optional<Result> exponent(int rank, Sample<LongFrame.Seen> sample) {
    LongFrame.Seen seen = sample.replicates().get(0);
    if (rank >= seen.usable()) {
      return Optional.empty();
    }
    BatchMeans means = BatchMeans.of(List.of(seen.growth().column(rank)), LEAST_MATRICES);
    double rounding = seen.rounding()[rank] * seen.work() / sample.steps();
    return Optional.of(
        exponent(means, seen.startEffects()[rank], sample.complete())
            .widened(ErrorSource.ROUNDING, rounding));
  }

  private static Result exponent(BatchMeans means, double startEffect, boolean complete) {
    // Blocks that differ only by rounding are alike too, but they show no trend.
    boolean scattered = Math.sqrt(means.squaredError()) > RecordFrame.ROUNDING;
    if (means.length() < LEAST_MATRICES || (scattered && means.correlation() > TRENDING)) {
      Result open =
          Result.exactly(NAME, means.mean()).open(ErrorSource.NOISE).withVariance(Variance.UNKNOWN);
      return !complete
          ? open
          : open.warn(
              Concern.SHORT_RECORD,
              "the value is this product's own rate, but the record is too short, or has too long a"
                  + " memory or a trend, to say what a longer one would give");
    }
    double upper =
        means.variance()
            * means.freedom()
            / new ChiSquaredDistribution(means.freedom()).inverseCumulativeProbability(0.025);
    double doubt = Math.max(upper - means.variance(), scattered ? 0 : means.variance());
    return Result.of(
            NAME,
            means.mean(),
            means
                .budget(0)
                .plus(ErrorSource.FINITE_RECORD, (1 + 2 * Math.abs(startEffect)) / means.length()))
        .withVariance(Variance.around(means.variance(), doubt));
  }
}
