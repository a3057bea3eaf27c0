package org.glyap.internal.local;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.rmc.Particles;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Series;
import org.glyap.internal.run.Sizes;

/** One replicate: a population under the matrices, paired with one under their transposes. */
final class AdjointRun implements Replicate<Series> {
  /** A measurement sums over at most this many branches, which are sampled if there are more. */
  static final int MOST_BRANCHES = 32;

  /**
   * What the replicates share.
   *
   * @param stride the steps between two populations of a sample
   * @param logScale log₂ of about the total weight of a measurement
   * @param cells the capacity of each replicate's series
   */
  record Factory(
      Cubature past,
      Cubature future,
      boolean elasticity,
      Sizes sizes,
      int stride,
      double logScale,
      int cells,
      KernelChoice kernel,
      long seed)
      implements Replicate.Factory<Series> {
    @Override
    public Replicate<Series> start(int index) {
      return new AdjointRun(this, SplitMix.child(seed, index));
    }
  }

  private final Factory run;
  private final ChartedBranches charted;
  private final Cubature.Sampler past;
  private final Cubature.Sampler future;
  private final EntryDerivatives derivatives;
  private final SplittableRandom random;

  /** A column for each entry, then one for the weight, and one for its square. */
  private final Series series;

  private AdjointRun(Factory run, long seed) {
    this.run = run;
    charted = run.past.dynamics().charted();
    Kernel kernel = run.kernel.resolve();
    past = run.past.new Sampler(run.sizes.particles(), kernel, SplitMix.child(seed, 0));
    future = run.future.new Sampler(run.sizes.particles(), kernel, SplitMix.child(seed, 1));
    derivatives = new EntryDerivatives(charted.branches, charted.q, run.elasticity, kernel);
    random = new SplittableRandom(seed);
    series =
        new Series(run.cells, charted.branches.dimension() * charted.branches.dimension() + 2, 1);
  }

  /** Adds a measurement. It is NaN if a population died out, and may be infinite if v·Au was 0. */
  @Override
  public void advance(Clock clock) {
    long burnIn = series.length() == 0 ? run.sizes.burnIn() : 0;
    boolean alive = past.move(burnIn, clock) && future.move(burnIn, clock);
    int entries = charted.branches.dimension() * charted.branches.dimension();
    double[] sums = Dense.filled(entries + 2, Double.NaN);
    ParticleSample vectors = alive ? past.sample(run.stride, clock) : null;
    ParticleSample covectors = vectors != null ? future.sample(run.stride, clock) : null;
    if (vectors != null && covectors != null) {
      sums = Arrays.copyOf(derivatives.sums(vectors, covectors, logFactors(), clock), entries + 2);
    }
    sums[entries + 1] = sums[entries] * sums[entries];
    series.add(sums, 1);
  }

  private Map<Integer, Double> logFactors() {
    Branches branches = charted.branches;
    int[] chosen = IntStream.range(0, Math.min(branches.count(), MOST_BRANCHES)).toArray();
    double[] chances = Dense.filled(branches.count(), 1);
    double spacing = 1;
    if (branches.count() > MOST_BRANCHES) {
      for (int from = 0; from < branches.regimeCount(); from++) {
        double weight = branches.first()[from] * branches.count();
        chances = Dense.combine(1, chances, weight, charted.branchLaws[from].shares());
      }
      spacing = Particles.draw(chances, random.nextLong(), chosen);
    }
    Map<Integer, Double> counts = new TreeMap<>();
    for (int branch : chosen) {
      counts.merge(branch, spacing / chances[branch], Double::sum);
    }
    counts.replaceAll(
        (branch, count) ->
            Elementary.log2(count) + branches.logFactor(branch, charted.q) - run.logScale);
    return counts;
  }

  @Override
  public long length() {
    return series.length();
  }

  @Override
  public Series record() {
    return series;
  }
}
