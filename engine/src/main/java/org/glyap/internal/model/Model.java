package org.glyap.internal.model;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.law.Discrete;
import org.glyap.internal.law.Law;
import org.glyap.internal.mover.Mover;

/**
 * Random steps on a vector, and facts about them. Most are {@link MatrixModel}s; the rest have a
 * state or only an action, and serve Monte Carlo alone. Immutable and thread-safe.
 */
public interface Model extends Serializable {
  /** The number of components of a vector. */
  int dimension();

  /** The laws of the independent parameters of a step. */
  List<Law> laws();

  /** What is known of the matrices. */
  Set<Trait> traits();

  /** A mover for rows of this shape. */
  Mover mover(Tile tile);

  /** The most uniform numbers that a mover asks for, for one particle and step. */
  default int draws() {
    return laws().size();
  }

  /**
   * Roughly the nanoseconds of a tuned particle-step. A constant, so that sizes are reproducible.
   */
  default double cost() {
    return 4 + draws() + 0.25 * dimension() * dimension();
  }

  /** The rows of a particle: those of its vector, then those of its state. */
  default int rows() {
    return dimension();
  }

  /** The particle that starts from this unit vector. */
  default double[] particle(double[] start) {
    return start;
  }

  /**
   * The steps that a state needs to settle, if two paths with the same draws never come together;
   * otherwise 0.
   */
  default long settling() {
    return 0;
  }

  /** The same law, with a mover that gives any two vectors the same matrix for the same draws. */
  default Model linear() {
    return this;
  }

  /**
   * A model with the same moments, in which part of the randomness is integrated exactly.
   *
   * @param q an order near which its weights should vary least
   */
  default Model integrated(double q) {
    return this;
  }

  /** The matrix as formulas, where it can be written so. */
  default Optional<Formulas> formulas() {
    return Optional.empty();
  }

  /** The probability of each discrete choice that a step can make. */
  default DoubleStream chances() {
    return laws().stream()
        .filter(Discrete.class::isInstance)
        .map(Discrete.class::cast)
        .flatMapToDouble(law -> IntStream.range(0, law.size()).mapToDouble(law::probability));
  }

  default boolean has(Trait trait) {
    return traits().contains(trait);
  }
}
