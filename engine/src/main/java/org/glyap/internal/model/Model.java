package org.glyap.internal.model;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.rmc.Mover;

/**
 * Random steps on a vector. Immutable and thread-safe.
 *
 * <p>No method has a default, so a model that wraps another must say what it passes on.
 */
public interface Model extends Serializable {
  /** The number of components of a vector. */
  int dimension();

  /** The rows of a particle: those of its vector, then those of its state. */
  int rows();

  /** The particle that starts from this unit vector. */
  double[] particle(double[] start);

  /** The laws of the independent parameters of a step. */
  List<Law> laws();

  /** The probability of each discrete choice that a step can make. */
  DoubleStream chances();

  /** The most uniform numbers that a mover asks for, for one particle and step. */
  int draws();

  /** Roughly the nanoseconds of a particle-step. A constant, so that sizes are reproducible. */
  double cost();

  /** A mover for rows of this shape. */
  Mover mover(Tile tile);

  /** What is proved of the matrices. */
  Set<Trait> traits();

  /** What else methods and checks may use. Ask through a {@link Capability}. */
  Capabilities capabilities();
}
