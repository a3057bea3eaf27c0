package org.glyap.internal.method.horizon;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.glyap.internal.clock.Clock;
import org.glyap.internal.clock.Stopped;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Option;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Sizes;
import org.glyap.internal.method.Workers;
import org.glyap.internal.method.sampling.Estimator;
import org.glyap.internal.method.sampling.Memory;
import org.glyap.internal.method.sampling.Plan;
import org.glyap.internal.method.sampling.Replicate;
import org.glyap.internal.method.sampling.Tuning;
import org.jspecify.annotations.Nullable;

/** Independent {@link Tour}s, whose estimates are averaged within each replicate. */
final class TourEstimator implements Estimator<TourEstimator.Sums> {
  /** The lattice gains with the size of a tour, and one of this size still fits the cache. */
  private static final int USUAL_PARTICLES = 1 << 13;

  private static final int FEWEST_PARTICLES = 64;
  private static final int MOST_PARTICLES = 1 << 18;

  /** The relative variance that a tour may have. The mean of 32 is then nearly normal. */
  private static final double TOUR_VARIANCE = 0.25;

  /** The base-2 logarithms of each estimate's sum over some tours. */
  record Sums(double[] logs, long tours) implements Serializable {}

  private record Maker(Tour.Setting setting, Tally tally, long seed)
      implements Replicate.Factory<Sums> {
    @Override
    public Replicate<Sums> start(int index) {
      return new Run(this, SplitMix.child(seed, index));
    }
  }

  private static final class Run implements Replicate<Sums> {
    private final Maker factory;
    private final long seed;
    private Sums sums = new Sums(new double[0], 0);
    private @Nullable Tour tour;

    Run(Maker factory, long seed) {
      this.factory = factory;
      this.seed = seed;
    }

    @Override
    public void advance(Clock clock) {
      tour = tour == null ? new Tour(factory.setting) : tour;
      tour.begin(SplitMix.child(seed, sums.tours));
      double[] logs = factory.tally.follow(tour, clock);
      for (int column = 0; column < sums.logs.length; column++) {
        logs[column] = Logs.sum(logs[column], sums.logs[column]);
      }
      sums = new Sums(logs, sums.tours + 1);
    }

    @Override
    public void pause() {
      tour = null;
    }

    @Override
    public long length() {
      return sums.tours;
    }

    @Override
    public Sums record() {
      return sums;
    }
  }

  private final Maker factory;
  private final Plan plan;
  private final Function<List<TourMean>, List<Result>> reader;

  /**
   * Sizes a run.
   *
   * @param variance of one particle's part in a tour, as a pilot saw it
   * @param share of the usual work
   * @param reader turns the means into the rows
   */
  TourEstimator(
      Job job,
      Tour.Setting setting,
      Tally tally,
      double variance,
      double share,
      Function<List<TourMean>, List<Result>> reader) {
    this.reader = reader;
    job.uses(Option.PARTICLES, Option.REPLICATES);
    Sizes given = job.settings().sizes();
    int replicates = Math.max(Tuning.FEWEST_BATCHES, given.replicatesOr(Tuning.BATCHES));
    double paths = share * Tuning.DEFAULT_WORK / replicates / setting.with(1).cost();
    int particles =
        given.particlesOr(
            Kernel.padded(
                (int)
                    Math.max(
                        Math.min(
                            MOST_PARTICLES, Math.max(FEWEST_PARTICLES, variance / TOUR_VARIANCE)),
                        Math.min(USUAL_PARTICLES, paths))));
    double bytes = Memory.ofPopulation(setting.model(), particles) + 80.0 * particles;
    Memory.require(bytes, particles);
    factory =
        new Maker(
            setting.with(particles),
            tally,
            SplitMix.child(job.settings().seed(), Double.doubleToLongBits(setting.tilt())));
    // A tour is freed between two extensions, so a replicate holds next to nothing.
    plan =
        new Plan(
            replicates,
            0,
            Math.max(1, (long) (paths / particles)),
            1,
            new Plan.Cost(
                factory.setting.cost(),
                bytes * job.workers().threads() > Memory.available() ? bytes : 0,
                true));
  }

  static String name(double tilt) {
    return (tilt == 0 ? MethodChoice.BRUTE : MethodChoice.RMC).label();
  }

  @Override
  public Plan plan() {
    return plan;
  }

  @Override
  public Replicate.Factory<Sums> factory() {
    return factory;
  }

  @Override
  public List<Result> assess(List<Sums> records, boolean complete) {
    List<Sums> used = records.stream().filter(sums -> sums.tours > 0).toList();
    if (used.size() < 2) {
      throw new Stopped();
    }
    Tour.Setting setting = factory.setting;
    long paths = setting.particles() * used.stream().mapToLong(Sums::tours).sum();
    List<TourMean> means =
        Workers.inTurn(
            used.get(0).logs.length,
            column ->
                TourMean.of(
                    used.stream()
                        .mapToDouble(
                            sums -> sums.logs[column] - Elementary.log2((double) sums.tours))
                        .toArray(),
                    (double) paths,
                    (double) setting.steps()));
    return reader.apply(means).stream()
        .map(
            result ->
                result
                    .withWork(paths * setting.steps())
                    .detail("particles", setting.particles())
                    .detail("replicates", used.size())
                    .detail("tilt", setting.tilt()))
        .toList();
  }
}
