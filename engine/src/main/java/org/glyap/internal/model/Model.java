package org.glyap.internal.model;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.rmc.Step;

/**
 * A {@link Step}, with what is known of its law. Immutable and thread-safe.
 *
 * <p>No method has a default here, so that a {@link Wrapper} cannot take one meant for a plain
 * model.
 */
public interface Model extends Step, Serializable {
  /** The laws of the independent parameters of a step. */
  List<Law> laws();

  /** The probability of each discrete choice that a step can make. */
  DoubleStream chances();

  /** Roughly the nanoseconds of a particle-step. A constant, so that sizes are reproducible. */
  double cost();

  /** What is proved of the matrices. */
  Set<Trait> traits();

  /** What else methods and checks may use. Ask through a {@link Capability}. */
  Capabilities capabilities();
}
