package org.glyap.internal.sampled.finite;

import java.io.Serializable;
import java.util.List;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.run.VectorLength;
import org.glyap.internal.sampled.moments.guided.Guide;

/**
 * How the paths of a finite product are sampled.
 *
 * @param tilt the order of the moment whose paths are favoured
 * @param covectors see {@link ReproductiveValues}; empty to resample by Euclid's length
 */
record Proposal(
    Guide guide,
    double tilt,
    double[] start,
    VectorLength length,
    List<double[]> covectors,
    long steps,
    int particles,
    KernelChoice kernel)
    implements Serializable {
  /** The nominal nanoseconds of sorting and resampling a particle, and of gathering each row. */
  private static final double RESAMPLING_COST = 14;

  private static final double ROW_COST = 0.8;

  Proposal with(int otherParticles) {
    return new Proposal(guide, tilt, start, length, covectors, steps, otherParticles, kernel);
  }

  Proposal until(long otherSteps) {
    return new Proposal(guide, tilt, start, length, covectors, otherSteps, particles, kernel);
  }

  /** Whether particles are sorted by direction too. Covectors already allow for it. */
  boolean isOrderedByDirection() {
    return guide.ordered() && covectors.isEmpty();
  }

  /** Roughly the nanoseconds of one run to the horizon. */
  double cost() {
    double resampling = RESAMPLING_COST + ROW_COST * guide.model().rows();
    return (double) steps * particles * (guide.cost() + guide.moves().size() * resampling);
  }
}
