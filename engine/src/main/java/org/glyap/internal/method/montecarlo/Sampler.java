package org.glyap.internal.method.montecarlo;

import java.io.Serializable;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.population.Chain;

/** A kind of population that {@link ChainRun} can drive. */
public interface Sampler extends Serializable {
  /** The method's name. */
  String name();

  /** A population at its start. */
  Chain create(int particles, long seed);

  /** The memory of one population. */
  double bytes(int particles);

  /** Roughly the nanoseconds of a particle-step. A constant, so that sizes are reproducible. */
  double cost();

  /** The K beyond which a larger population gains nothing on more steps. */
  default int preferredParticles() {
    return 1 << 14;
  }

  /** Adds to a result what the sampler itself chose and spent. */
  default Result describe(Result result) {
    return result;
  }
}
