package org.glyap.internal.method.montecarlo;

import org.glyap.internal.method.population.Chain;

/** A kind of population that {@link ChainRun} can drive. */
public interface Sampler {
  /** The method's name. */
  String name();

  /** A population at its start. */
  Chain create(int particles, long seed);

  /** The memory of one population. */
  double bytes(int particles);

  /** Roughly the nanoseconds of a particle-step. A constant, so that sizes are reproducible. */
  double cost();
}
