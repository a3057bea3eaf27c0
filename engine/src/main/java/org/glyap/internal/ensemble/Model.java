package org.glyap.internal.ensemble;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.glyap.internal.law.Law;
import org.glyap.internal.text.Caution;

/**
 * Independent random parameters, a map from them to a matrix, and facts about it. Immutable and
 * thread-safe.
 */
public interface Model {
  /** The number of components of a vector. */
  int dimension();

  /** The laws of the parameters. */
  List<Law> laws();

  /** What is known of the matrices. */
  Set<Trait> traits();

  /** Writes the matrix for these values of the parameters, row after row. */
  void matrix(double[] parameters, double[] out);

  /** A mover for tiles of at most this many particles, a multiple of {@link Kernel#PADDING}. */
  Mover mover(int length);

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

  /** Why ℓ(q) is infinite, where that is known. */
  default Optional<Caution> divergence(double q) {
    return Optional.empty();
  }

  /** The same law as a list of matrices, where it is one. */
  default Optional<FiniteSet> asFiniteSet() {
    return Optional.empty();
  }

  /** A new matrix, drawn as plain code would draw it. */
  default double[][] draw(SplittableRandom random) {
    List<Law> laws = laws();
    double[] parameters = new double[laws.size()];
    for (int i = 0; i < parameters.length; i++) {
      parameters[i] = laws.get(i).draw(random);
    }
    int d = dimension();
    double[] entries = new double[d * d];
    matrix(parameters, entries);
    return Dense.rows(entries, d);
  }

  default boolean has(Trait trait) {
    return traits().contains(trait);
  }
}
