package org.glyap.internal.facts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Eigenvalues;
import org.glyap.internal.model.transform.Similarity;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** Finds the invariant subspaces that some matrices share, where no pattern of zeros shows them. */
public final class Subspaces {
  /** Beyond this dimension the search takes seconds. */
  public static final int LARGEST = 100;

  /** A coupling this weak, beside the largest entry, is one that a population may never cross. */
  private static final double WEAK = 1e-3;

  /** An image adds a direction if more than this much of it is new. */
  private static final double NEW_DIRECTION = 1e-8;

  private static final int SAMPLES = 64;
  private static final int EIGENVALUES = 3;

  /** The rounding of a defective eigenvalue scatters it over one of these distances. */
  private static final double[] CLUSTERS = {0.1, 1e-2, 1e-4, 1e-6, 0};

  /**
   * Orthonormal bases of an invariant subspace and of the rest.
   *
   * @param doubt how far rounding may have moved an exponent of the two blocks
   */
  public record Split(List<double[]> inner, List<double[]> outer, double doubt) {}

  private final List<double[]> matrices;
  private final int d;
  private final boolean weak;
  private final Clock clock;

  private Subspaces(List<double[]> matrices, int d, boolean weak, Clock clock) {
    this.clock = clock;
    this.matrices = matrices;
    this.d = d;
    this.weak = weak;
  }

  /** Finds an invariant subspace of balanced matrices, to within the rounding of their entries. */
  static Optional<Split> exact(List<double[]> matrices, int d, Clock clock) {
    return new Subspaces(matrices, d, false, clock).search();
  }

  /** Returns orthonormal bases of the weakly coupled blocks; just one if there is no split. */
  static List<List<double[]>> weakBlocks(List<double[]> matrices, int d, Clock clock) {
    return weakBlocks(matrices, d, List.of(Dense.rows(Dense.identity(d), d)), clock);
  }

  /** Splits the span of a basis recursively. The matrices are in the coordinates of that basis. */
  private static List<List<double[]>> weakBlocks(
      List<double[]> matrices, int d, List<double[]> basis, Clock clock) {
    Optional<Split> split =
        d == 1 ? Optional.empty() : new Subspaces(matrices, d, true, clock).search();
    if (split.isEmpty()) {
      return List.of(basis);
    }
    List<List<double[]>> blocks = new ArrayList<>();
    for (List<double[]> part : List.of(split.get().inner, split.get().outer)) {
      double[][] partBasis = part.toArray(new double[0][]);
      List<double[]> restricted =
          matrices.stream()
              .limit(SAMPLES)
              .map(matrix -> Similarity.between(partBasis, matrix, partBasis))
              .toList();
      blocks.addAll(
          weakBlocks(
              restricted,
              partBasis.length,
              part.stream().map(weights -> combination(weights, basis)).toList(),
              clock));
    }
    return blocks;
  }

  private static double[] combination(double[] weights, List<double[]> basis) {
    double[] sum = new double[basis.get(0).length];
    for (int i = 0; i < weights.length; i++) {
      sum = Dense.combine(1, sum, weights[i], basis.get(i));
    }
    return sum;
  }

  /**
   * Norton's test. Take an eigenvalue of a random sum of the matrices: an invariant subspace either
   * holds its right eigenvector, or is at right angles to its left one.
   */
  private Optional<Split> search() {
    SplittableRandom random = new SplittableRandom(1);
    double[] sum = new double[d * d];
    for (double[] matrix : matrices.subList(0, Math.min(SAMPLES, matrices.size()))) {
      double[] unit = matrix.clone();
      Norms.normalise(unit);
      sum = Dense.combine(1, sum, 0.5 + random.nextDouble(), unit);
    }
    Norms.normalise(sum);
    List<Complex> values = Eigenvalues.of(sum, d);
    double radius = values.stream().mapToDouble(Complex::norm).max().orElse(0);
    List<Complex> mostIsolated =
        values.stream()
            .filter(value -> value.getImaginary() >= 0)
            .sorted(Comparator.comparingDouble(value -> -separation(value, values)))
            .limit(d > SAMPLES / 2 ? 1 : EIGENVALUES)
            .toList();
    for (Complex value : mostIsolated) {
      int tried = 0;
      for (double reach : CLUSTERS) {
        List<Complex> cluster =
            values.stream().filter(z -> z.subtract(value).norm() <= reach).toList();
        if (cluster.size() == tried) {
          continue;
        }
        tried = cluster.size();
        Complex centre = cluster.stream().reduce(Complex.ZERO, Complex::add).divide(tried);
        double spread =
            cluster.stream().mapToDouble(z -> z.subtract(centre).norm()).max().orElse(0);
        Optional<Split> split = through(sum, centre, (spread + 1e-13 * d) / radius);
        if (split.isPresent()) {
          return split;
        }
      }
    }
    return Optional.empty();
  }

  private static double separation(Complex value, List<Complex> values) {
    return values.stream()
        .mapToDouble(z -> z.subtract(value).norm())
        .sorted()
        .skip(1)
        .min()
        .orElse(0);
  }

  private Optional<Split> through(double[] sum, Complex value, double doubt) {
    clock.check();
    double[] singular = Dense.combine(1, sum, -value.getReal(), Dense.identity(d));
    double imaginary = value.getImaginary();
    if (Math.abs(imaginary) > 1e-12) {
      singular =
          Dense.combine(
              1, Dense.product(singular, singular, d), imaginary * imaginary, Dense.identity(d));
    }
    SingularValueDecomposition parts =
        new SingularValueDecomposition(new Array2DRowRealMatrix(Dense.rows(singular, d), false));
    if (parts.getSingularValues()[d - 1] > 1e-12) {
      return Optional.empty();
    }
    for (boolean left : new boolean[] {false, true}) {
      double[] vector = (left ? parts.getU() : parts.getV()).getColumn(d - 1);
      List<double[]> basis = orbit(matrices, vector, weak ? WEAK : NEW_DIRECTION, left, clock);
      int size = basis.size();
      if (size == d) {
        continue;
      }
      complete(basis);
      List<double[]> invariant = List.copyOf(basis.subList(0, size));
      List<double[]> rest = List.copyOf(basis.subList(size, d));
      Split split = left ? new Split(rest, invariant, doubt) : new Split(invariant, rest, doubt);
      if (weak ? isWeak(split) : coupling(split.outer, split.inner, matrices.size()) == 0) {
        return Optional.of(split);
      }
    }
    return Optional.empty();
  }

  /** Adds axes, the least covered first, so that the blocks keep what zeros they can. */
  private void complete(List<double[]> basis) {
    while (basis.size() < d) {
      int least =
          IntStream.range(0, d)
              .boxed()
              .min(
                  Comparator.comparingDouble(
                      i -> basis.stream().mapToDouble(v -> v[i] * v[i]).sum()))
              .orElseThrow();
      double[] axis = new double[d];
      axis[least] = 1;
      extend(basis, axis, 0);
    }
    basis.forEach(
        vector -> Arrays.setAll(vector, i -> Math.abs(vector[i]) < 1e-14 ? 0 : vector[i]));
  }

  /** Returns the largest entry that leads from one subspace to another, in the first matrices. */
  private double coupling(List<double[]> to, List<double[]> from, int count) {
    double[][] left = to.toArray(new double[0][]);
    double[][] right = from.toArray(new double[0][]);
    return matrices.stream()
        .limit(count)
        .mapToDouble(matrix -> Norms.largest(Similarity.between(left, matrix, right)))
        .max()
        .orElseThrow();
  }

  /** The product of the two couplings has no units, and must be small beside the eigenvalues. */
  private boolean isWeak(Split split) {
    double logRadius =
        matrices.stream()
            .limit(4)
            .mapToDouble(matrix -> Dense.logRadius(matrix, d))
            .max()
            .orElseThrow();
    return Math.sqrt(coupling(split.outer, split.inner, SAMPLES))
            * Math.sqrt(coupling(split.inner, split.outer, SAMPLES))
        <= 10 * WEAK * StrictMath.exp(logRadius);
  }

  /** Returns an orthonormal basis of a unit vector's orbit, less directions that it barely has. */
  static List<double[]> orbit(
      List<double[]> matrices, double[] start, double barely, boolean transposed, Clock clock) {
    int d = start.length;
    List<double[]> basis = new ArrayList<>(List.of(start.clone()));
    for (int next = 0; next < basis.size(); next++) {
      for (int m = 0; m < matrices.size() && basis.size() < d; m++) {
        clock.check();
        double[] matrix = matrices.get(m);
        double[] image =
            Dense.image(transposed ? Dense.transpose(matrix, d) : matrix, basis.get(next));
        extend(basis, image, barely * Norms.largest(matrix));
      }
    }
    return basis;
  }

  /** Adds a vector's part outside the basis, if that is longer than a threshold. */
  private static void extend(List<double[]> basis, double[] vector, double threshold) {
    double[] rest = vector.clone();
    for (int i = 0; i < 2 * basis.size(); i++) {
      double[] known = basis.get(i % basis.size());
      rest = Dense.combine(1, rest, -Dense.dot(rest, known, 0), known);
    }
    if (Elementary.exp2(Norms.normalise(rest)) > threshold) {
      basis.add(rest);
    }
  }
}
