package org.glyap.internal.sampled.finite;

import java.io.Serializable;
import java.util.List;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.run.VectorLength;
import org.glyap.internal.sampled.moments.guided.Guide;
import org.jspecify.annotations.Nullable;

/**
 * How the paths of a finite product are sampled.
 *
 * @param tilt the order of the moment whose paths are favoured
 * @param covectors see {@link ReproductiveValues}; empty to resample by Euclid's length
 * @param mixed whether the particles are shared among several aims, by a {@link StrandBalance}
 * @param strands the blocks whose paths are favoured besides
 * @param roughness of an equation whose lengths matter between its steps; otherwise null
 */
record Proposal(
    Guide guide,
    double tilt,
    double[] start,
    VectorLength length,
    List<double[]> covectors,
    boolean mixed,
    List<Strand> strands,
    Bridge.@Nullable Roughness roughness,
    long steps,
    int particles,
    KernelChoice kernel)
    implements Serializable {
  /** The nominal nanoseconds of sorting and resampling a particle, and of gathering each row. */
  private static final double RESAMPLING_COST = 14;

  private static final double ROW_COST = 0.8;

  /** Those of weighing a particle for one strand, and of its chance to cross within a step. */
  private static final double STRAND_COST = 5;

  private static final double BRIDGE_COST = 20;

  Proposal with(int otherParticles) {
    return sized(steps, otherParticles);
  }

  Proposal until(long otherSteps) {
    return sized(otherSteps, particles);
  }

  private Proposal sized(long otherSteps, int otherParticles) {
    return new Proposal(
        guide,
        tilt,
        start,
        length,
        covectors,
        mixed,
        strands,
        roughness,
        otherSteps,
        otherParticles,
        kernel);
  }

  /** Whether any paths are favoured, so that their weights differ. */
  boolean isWeighted() {
    return tilt != 0 || !strands.isEmpty();
  }

  /** Whether particles are sorted by direction too. Covectors already allow for it. */
  boolean isOrderedByDirection() {
    return guide.ordered() && covectors.isEmpty() && strands.isEmpty();
  }

  /** Roughly the nanoseconds of one run to the horizon. */
  double cost() {
    double resampling =
        RESAMPLING_COST
            + ROW_COST * guide.model().rows()
            + (mixed ? STRAND_COST * (1 + strands.size()) : 0)
            + (roughness == null ? 0 : BRIDGE_COST);
    return (double) steps * particles * (guide.cost() + guide.moves().size() * resampling);
  }
}
