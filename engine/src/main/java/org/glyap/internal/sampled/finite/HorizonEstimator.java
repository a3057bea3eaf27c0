package org.glyap.internal.sampled.finite;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Memory;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.linear.Logs;
import org.glyap.internal.rmc.Particles;
import org.glyap.internal.run.Driver;
import org.glyap.internal.run.Estimator;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Option;
import org.glyap.internal.run.Plan;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.Tolerance;
import org.glyap.internal.run.Tuning;
import org.jspecify.annotations.Nullable;

/** Averages independent runs of a {@link PathPopulation} within each replicate. */
record HorizonEstimator(
    Job job,
    RunFactory factory,
    Plan plan,
    Tolerance tolerance,
    Function<List<ReplicateMean>, List<Result>> reader)
    implements Estimator<HorizonEstimator.Sums> {
  /** Lattice draws gain with a population's size, and one of this size still fits the cache. */
  private static final int USUAL_PARTICLES = 1 << 13;

  /** Particles sorted by direction lose variance faster than 1/K, which repays cache misses. */
  private static final int ORDERED_PARTICLES = 1 << 15;

  /** A population grows only if by at least this factor, and by at most the next. */
  private static final int LEAST_GROWTH = 2;

  private static final int MOST_GROWTH = 8;

  /** A larger population takes this share of the paths that seem needed, since it needs fewer. */
  private static final double SHARE_OF_NEED = 0.25;

  private static final int FEWEST_PARTICLES = 64;
  private static final int MOST_PARTICLES = 1 << 18;

  /** The relative variance that a run may have. The mean of 32 is then nearly normal. */
  private static final double RUN_VARIANCE = 0.25;

  /** Under a tolerance a run begins with this share of the usual work. */
  private static final double FIRST_SHARE = 4 * Tuning.FIRST_SHARE;

  /** The bytes of a particle's lengths, weight, priority and rank, with their copies. */
  private static final double BYTES_BESIDE_ROWS = 88;

  /** The base-2 logarithms of each estimate's sum over some runs. */
  record Sums(double[] logs, long runs) implements Serializable {}

  record RunFactory(Proposal proposal, Tally tally, long seed) implements Replicate.Factory<Sums> {
    @Override
    public Replicate<Sums> start(int index) {
      return new Run(this, SplitMix.child(seed, index));
    }
  }

  private static final class Run implements Replicate<Sums> {
    private final RunFactory factory;
    private final long seed;
    private Sums sums = new Sums(new double[0], 0);
    private @Nullable PathPopulation population;

    Run(RunFactory factory, long seed) {
      this.factory = factory;
      this.seed = seed;
    }

    @Override
    public void advance(Clock clock) {
      population = population == null ? new PathPopulation(factory.proposal()) : population;
      population.begin(SplitMix.child(seed, sums.runs));
      double[] logs = factory.tally().follow(population, clock);
      for (int column = 0; column < sums.logs.length; column++) {
        logs[column] = Logs.sum(logs[column], sums.logs[column]);
      }
      sums = new Sums(logs, sums.runs + 1);
    }

    @Override
    public void pause() {
      population = null;
    }

    @Override
    public long length() {
      return sums.runs;
    }

    @Override
    public Sums record() {
      return sums;
    }
  }

  /**
   * Samples until the results meet a tolerance, and returns them.
   *
   * @param variance of one particle's part in a run, as a pilot saw it
   * @param share of the usual work
   * @param reader turns the mean of each of the tally's estimates into the results
   */
  static List<Result> run(
      Job job,
      Proposal proposal,
      Tally tally,
      double variance,
      double share,
      Tolerance tolerance,
      Function<List<ReplicateMean>, List<Result>> reader) {
    job.uses(Option.PARTICLES, Option.REPLICATES);
    double work = tolerance.isGiven() ? FIRST_SHARE * share : share;
    double paths = work * Tuning.DEFAULT_WORK / replicates(job) / proposal.with(1).cost();
    double fewest = Math.min(MOST_PARTICLES, Math.max(FEWEST_PARTICLES, variance / RUN_VARIANCE));
    int suited = Kernel.padded((int) Math.max(fewest, Math.min(USUAL_PARTICLES, paths)));
    int particles = job.settings().sizes().particlesOr(suited);
    long runs = Math.max(1, (long) (paths / particles));
    return Driver.run(
        job, of(job, proposal.with(particles), tally, runs, tolerance, reader), tolerance, 0);
  }

  private static HorizonEstimator of(
      Job job,
      Proposal proposal,
      Tally tally,
      long runs,
      Tolerance tolerance,
      Function<List<ReplicateMean>, List<Result>> reader) {

    double bytes = bytes(proposal);
    Memory.require(bytes, proposal.particles());
    long seed = SplitMix.child(job.settings().seed(), Double.doubleToLongBits(proposal.tilt()));
    RunFactory factory =
        new RunFactory(proposal, tally, SplitMix.child(seed, proposal.particles()));
    // A population is freed between two extensions, so a replicate holds next to nothing.
    double held = bytes * job.workers().threads() > Memory.available() ? bytes : 0;
    Plan plan = new Plan(replicates(job), 0, runs, 1, new Plan.Cost(proposal.cost(), held, true));
    return new HorizonEstimator(job, factory, plan, tolerance, reader);
  }

  private static int replicates(Job job) {
    return Math.max(Tuning.FEWEST_BATCHES, job.settings().sizes().replicatesOr(Tuning.BATCHES));
  }

  private static double bytes(Proposal proposal) {
    return Particles.bytes(proposal.guide().model(), proposal.particles())
        + BYTES_BESIDE_ROWS * proposal.particles();
  }

  /** One large population has less variance than many small ones with the same work. */
  @Override
  public Optional<Estimator<Sums>> resized(List<Sums> records, List<Result> results) {
    if (!tolerance.isGiven() || job.settings().sizes().particles() != Sizes.AUTOMATIC) {
      return Optional.empty();
    }
    Proposal proposal = factory.proposal;
    double shortfall =
        results.stream()
            .filter(result -> result.value() != 0 && Double.isFinite(result.value()))
            .mapToDouble(result -> result.halfWidth() / tolerance.allowed(result))
            .max()
            .orElse(0);
    double growth = Math.min(MOST_GROWTH, SHARE_OF_NEED * shortfall * shortfall * plan.length());
    int most = proposal.isOrderedByDirection() ? ORDERED_PARTICLES : USUAL_PARTICLES;
    int particles = (int) Math.min(most, growth * proposal.particles());
    if (particles < LEAST_GROWTH * proposal.particles()) {
      return Optional.empty();
    }
    Proposal larger = proposal.with(Kernel.padded(particles));
    return Optional.of(of(job, larger, factory.tally, 1, tolerance, reader));
  }

  static String name(Proposal proposal) {
    return (proposal.isWeighted() ? MethodChoice.RMC : MethodChoice.BRUTE).label();
  }

  @Override
  public List<Result> assess(List<Sums> records, boolean complete) {
    List<Sums> used = records.stream().filter(sums -> sums.runs > 0).toList();
    if (used.size() < 2) {
      throw new Stopped();
    }
    Proposal proposal = factory.proposal;
    long paths = proposal.particles() * used.stream().mapToLong(Sums::runs).sum();
    List<ReplicateMean> means = new ArrayList<>();
    for (int column = 0; column < used.get(0).logs.length; column++) {
      double[] logs = new double[used.size()];
      for (int i = 0; i < logs.length; i++) {
        logs[i] = used.get(i).logs[column] - Elementary.log2((double) used.get(i).runs);
      }
      means.add(ReplicateMean.of(logs, (double) paths, (double) proposal.steps()));
    }
    return reader.apply(means).stream()
        .map(
            result ->
                result
                    .withWork(paths * proposal.steps())
                    .detail("particles", proposal.particles())
                    .detail("replicates", used.size())
                    .detail("tilt", proposal.tilt()))
        .toList();
  }
}
