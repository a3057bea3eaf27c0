package org.glyap.internal.sampled.moments;

import java.io.Serializable;
import java.util.Optional;
import org.glyap.internal.model.Model;
import org.glyap.internal.rmc.MomentPopulation;
import org.glyap.internal.run.Result;

/** A kind of population for a {@link PopulationEstimator}. */
public interface PopulationSampler extends Serializable {
  /** The method's name. */
  String name();

  /** A population at its start. */
  MomentPopulation create(int particles, long seed);

  /** The memory of one population. */
  double bytes(int particles);

  /** Roughly the nanoseconds of a particle-step. A constant, so that sizes are reproducible. */
  double cost();

  /** The K beyond which a larger population gains nothing on more steps. */
  default int preferredParticles() {
    return 1 << 14;
  }

  /** This sampler with its particles in floats, if it has such a form. */
  default Optional<Single> single() {
    return Optional.empty();
  }

  /**
   * A sampler in single precision.
   *
   * @param moved the model whose particles it moves
   * @param varianceShare roughly its variance over that of independent draws
   */
  record Single(PopulationSampler sampler, Model moved, double varianceShare) {}

  /** Adds to a result what the sampler itself chose and spent. */
  default Result describe(Result result) {
    return result;
  }
}
