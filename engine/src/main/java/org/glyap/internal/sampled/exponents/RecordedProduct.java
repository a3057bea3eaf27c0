package org.glyap.internal.sampled.exponents;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.base.Workers;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.transform.Frames;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.rmc.StreamDraws;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.Driver;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Estimator;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Option;
import org.glyap.internal.run.Plan;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Series;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.Tuning;
import org.glyap.internal.run.Variance;
import org.glyap.internal.run.ZeroVectorResults;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/** The exponents of one recorded product. The scatter among its blocks gives the intervals. */
public record RecordedProduct(Frames frames, double[] start, Plan plan, KernelChoice kernel)
    implements Estimator<RecordedProduct.Seen>, Replicate.Factory<RecordedProduct.Seen> {
  private static final String NAME = MethodChoice.BRUTE.label();
  private static final int LEAST_MATRICES = 2 * Tuning.FEWEST_BATCHES;

  /** Blocks that are more alike than this show a trend, or a memory as long as they are. */
  private static final double TRENDING = 0.5;

  /**
   * What the product has shown.
   *
   * @param growth a column for each vector
   * @param gaps how far each has drawn ahead of that of a second frame, from another start
   */
  record Seen(Series growth, double[] gaps, double[] rounding) implements Serializable {}

  /** The exponents of these matrices in their order, largest first. */
  public static List<Result> estimates(Job job, Matrices record, int count) {
    int parts = job.facts().isComplex() ? 2 : 1;
    Frames frames = Frames.of(job.model(), (count + parts - 1) / parts, true, parts == 2);
    Sizes given = job.settings().sizes();
    // A size that the record is too short for has no meaning, and the user hears that it was not
    // used.
    long burnIn = given.burnIn() < record.count() ? given.burnInOr(0) : 0;
    long steps = Math.min(record.count() - burnIn, given.stepsOr(Long.MAX_VALUE));
    if (burnIn == given.burnIn()) {
      job.uses(Option.BURN_IN);
    }
    if (steps == given.steps()) {
      job.uses(Option.STEPS);
    }
    Plan plan =
        new Plan(
            1,
            burnIn,
            steps,
            Tuning.BATCHES * LEAST_MATRICES,
            new Plan.Cost(
                frames.cost() * (isLarge(frames) ? 1 : 10), 32.0 * frames.rows(), isLarge(frames)));
    List<Result> distinct =
        Driver.run(job, new RecordedProduct(frames, job.start(), plan, job.settings().kernel()));
    return Workers.inTurn(count, rank -> distinct.get(rank / parts));
  }

  private static boolean isLarge(Frames frames) {
    return !frames.complex() && RecordFrame.suits(frames.dimension(), frames.k());
  }

  /** The second frame begins here. */
  private double[] otherStart() {
    return Starts.generic(frames.dimension(), 1, false);
  }

  @Override
  public Replicate.Factory<Seen> factory() {
    return this;
  }

  @Override
  public Replicate<Seen> start(int index) {
    return isLarge(frames) ? new LargeProduct() : new Product();
  }

  @Override
  public List<Result> assess(List<Seen> records, boolean complete) {
    Seen seen = records.get(0);
    long steps = seen.growth.length();
    if (steps == 0) {
      throw new Stopped();
    }
    List<Result> results = new ArrayList<>();
    for (int vector = 0; vector < frames.k(); vector++) {
      BatchMeans means = BatchMeans.of(List.of(seen.growth.column(vector)), LEAST_MATRICES);
      Result result =
          Double.isFinite(means.mean())
              ? exponent(means, seen.gaps[vector], complete)
                  .widened(ErrorSource.ROUNDING, seen.rounding[vector] / steps)
              : ZeroVectorResults.flattened(NAME, results);
      results.add(result.withWork(plan.burnIn() + steps).withSizes(1, steps, plan.burnIn()));
    }
    return results;
  }

  private static Result exponent(BatchMeans means, double gap, boolean complete) {
    if (means.length() < LEAST_MATRICES || means.correlation() > TRENDING) {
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
    return Result.of(
            NAME,
            means.mean(),
            means
                .budget(0)
                .plus(ErrorSource.FINITE_RECORD, (1 + 2 * Math.abs(gap)) / means.length()))
        .withVariance(Variance.around(means.variance(), upper - means.variance()));
  }

  /** A pass through the record. */
  private abstract class Pass implements Replicate<Seen> {
    final Seen seen;
    long steps;

    Pass(Series growth) {
      seen = new Seen(growth, new double[frames.k()], new double[frames.k()]);
    }

    @Override
    public long length() {
      return steps;
    }

    @Override
    public boolean hasEnded() {
      return steps == plan.burnIn() + plan.length();
    }

    @Override
    public Seen record() {
      return seen;
    }
  }

  /** Two frames on their way through the record, in two lanes. */
  private final class Product extends Pass {
    private final Tile tile = Arithmetic.DOUBLE.tile(2);
    private final Row[] rows = tile.rows(frames.rows());
    private final Frames.FrameMover mover = frames.mover(tile);
    private final Draws none = new StreamDraws();
    private final double[] logs = new double[frames.k()];

    Product() {
      super(new Series(1024, frames.k(), 1));
      Row.place(frames.particle(start), rows, 0);
      Row.place(frames.particle(otherStart()), rows, 1);
    }

    @Override
    public void advance(Clock clock) {
      mover.move(Kernels.SCALAR, none, rows, 2);
      if (++steps > plan.burnIn()) {
        for (int vector = 0; vector < logs.length; vector++) {
          logs[vector] = mover.logStretches(vector).get(0) * Elementary.LN2;
          double other = mover.logStretches(vector).get(1) * Elementary.LN2;
          seen.gaps[vector] += Double.isFinite(other) ? logs[vector] - other : 0;
        }
        seen.growth.add(logs, 1);
      }
    }
  }

  /** The same in panels, a cell of the series at a time. */
  private final class LargeProduct extends Pass {
    /** Each batch of an interval has four cells or more. */
    private static final int CELLS = 4 * Tuning.BATCHES;

    /** Two frames whose growths over a cell differ by less than this have met. */
    private static final double MET = 1e-6;

    private final RecordFrame frame = frameFrom(start);
    private final RecordFrame other = frameFrom(otherStart());

    private double[] before = new double[frames.k()];
    private double[] otherBefore = before;
    private boolean met;

    LargeProduct() {
      super(new Series(2 * CELLS, frames.k(), Math.max(1, plan.length() / CELLS)));
    }

    private RecordFrame frameFrom(double[] first) {
      double[] particle = frames.particle(first);
      int d = frames.dimension();
      // The place in the record lies between the first vector and the others.
      return new RecordFrame(
          Capability.RECORD.of(frames.base()).orElseThrow(),
          frames.k(),
          place -> particle[place < d ? place : place + 1]);
    }

    @Override
    public void advance(Clock clock) {
      boolean measuring = steps >= plan.burnIn();
      long end =
          measuring
              ? Math.min(plan.burnIn() + plan.length(), steps + seen.growth.room())
              : plan.burnIn();
      double[] now = frame.growthAt(end, kernel.resolve(), clock);
      double[] otherNow = met ? now : other.growthAt(end, kernel.resolve(), clock);
      double[] growth = Dense.combine(1, now, -1, before);
      if (measuring && !met) {
        double[] gaps = Dense.combine(1, growth, -1, Dense.combine(1, otherNow, -1, otherBefore));
        Arrays.setAll(
            seen.gaps,
            vector -> seen.gaps[vector] + (Double.isFinite(gaps[vector]) ? gaps[vector] : 0));
        met = Norms.largest(gaps) < MET;
      }
      if (measuring) {
        seen.growth.add(growth, end - steps);
        System.arraycopy(frame.rounding(), 0, seen.rounding, 0, frames.k());
      }
      before = now;
      otherBefore = otherNow;
      steps = end;
    }
  }
}
