package org.glyap.internal.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.numeric.Spectrum;
import org.glyap.internal.text.Caution;

/** Finds start vectors that the matrices can never take out of a smaller space. */
public final class Subspaces {
  private static final int LARGEST = 64;
  private static final double NEW_DIRECTION = 1e-12;

  private Subspaces() {}

  /** The warning for a start whose orbit spans less than a generic one's does. */
  public static Optional<Caution> check(Model model, double[] start) {
    int d = model.dimension();
    if (d > LARGEST || model.has(Trait.SMOOTHING)) {
      return Optional.empty();
    }
    List<double[]> matrices = generators(model);
    int own = span(matrices, start, NEW_DIRECTION).size();
    if (matrices.isEmpty()
        || own >= span(matrices, Starts.generic(d, 1, false), NEW_DIRECTION).size()) {
      return Optional.empty();
    }
    return Optional.of(
        new Caution(
            "invariant-subspace",
            "the start vector lies in an invariant subspace of dimension "
                + own
                + ", so the value holds for that subspace only; leave --start out for the generic"
                + " one"));
  }

  /** Matrices that have the model's invariant subspaces; none if they cannot be had. */
  static List<double[]> generators(Model model) {
    if (model instanceof Diffusion diffusion) {
      return Stream.concat(Stream.of(diffusion.itoDrift()), diffusion.noise().stream()).toList();
    }
    if (model instanceof MatrixModel independent) {
      return independent
          .asFiniteSet()
          .map(FiniteSet::matrices)
          .orElseGet(() -> Samples.matrices(independent, 64))
          .list();
    }
    return model instanceof Markov markov ? markov.matrices().list() : List.of();
  }

  /** An orthonormal basis of a unit vector's orbit, without the directions that it barely has. */
  static List<double[]> span(List<double[]> matrices, double[] start, double barely) {
    List<double[]> basis = new ArrayList<>(List.of(start));
    for (int next = 0; next < basis.size(); next++) {
      for (int m = 0; m < matrices.size() && basis.size() < start.length; m++) {
        double[] image = new double[start.length];
        Dense.apply(matrices.get(m), 0, basis.get(next), image);
        extend(basis, image, barely * Dense.largest(matrices.get(m)));
      }
    }
    return basis;
  }

  /** Adds a vector's part outside the basis, if that is longer than a threshold. */
  static void extend(List<double[]> basis, double[] vector, double threshold) {
    double[] rest = vector.clone();
    for (int i = 0; i < 2 * basis.size(); i++) {
      double[] known = basis.get(i % basis.size());
      rest = Dense.combine(1, rest, -Spectrum.dot(rest, known, 0), known);
    }
    if (Elementary.exp2(Dense.normalise(rest)) > threshold) {
      basis.add(rest);
    }
  }
}
