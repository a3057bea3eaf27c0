package org.glyap.internal.model.transform;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.FunctionModel;
import org.glyap.internal.model.Listed;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.builtin.SineMap;

/** Writes a model's matrices in other coordinates, or in only some of them. */
public final class Similarity {
  /** A sum this far below its terms is zero but for rounding. */
  public static final double CANCELLATION = 1e-11;

  private Similarity() {}

  /** Returns D⁻¹AD, where the diagonal matrix D holds 2 to these powers. Nothing is rounded. */
  public static Model scaled(Model model, int[] powers) {
    return model instanceof SineMap map
        ? map.scaled(powers)
        : picked(model, IntStream.range(0, powers.length).toArray(), powers);
  }

  /** The diagonal block of some components. */
  public static Model block(Model model, int[] components) {
    return picked(model, components, new int[components.length]);
  }

  private static Model picked(Model model, int[] kept, int[] powers) {
    int d = model.dimension();
    int k = kept.length;
    Optional<Formulas> written = Formulas.of(model).map(Formulas::copy);
    if (written.isPresent()) {
      Formulas formulas = written.get();
      int[] nodes = new int[k * k];
      for (int e = 0; e < nodes.length; e++) {
        double factor = Math.scalb(1.0, Math.min(1023, powers[e % k] - powers[e / k]));
        nodes[e] =
            formulas.graph().times(factor, formulas.entries()[kept[e / k] * d + kept[e % k]]);
      }
      return formulas.with(k, nodes).model();
    }
    return byEntry(
        model,
        k,
        (entries, offset, i, j) ->
            Math.scalb(entries[offset + kept[i] * d + kept[j]], powers[j] - powers[i]));
  }

  /**
   * Returns the matrices as they act within the span of an orthonormal basis.
   *
   * @param generators matrices with the model's linear relations, which show the entries that
   *     cancel
   */
  public static Model projected(Model model, List<double[]> basis, List<double[]> generators) {
    int d = model.dimension();
    int k = basis.size();
    Optional<Formulas> written = Formulas.of(model).map(Formulas::copy);
    double[][] vectors = basis.toArray(new double[0][]);
    if (written.isEmpty()) {
      return mapped(
          model,
          k,
          (entries, offset, out) -> {
            double[] matrix = Arrays.copyOfRange(entries, offset, offset + d * d);
            System.arraycopy(between(vectors, matrix, vectors), 0, out, 0, k * k);
          });
    }
    Graph graph = written.get().graph();
    int[] images = new int[d * k];
    Arrays.setAll(
        images,
        e -> combination(graph, basis.get(e % k), j -> written.get().entries()[e / k * d + j]));
    List<double[]> blocks = generators.stream().map(a -> between(vectors, a, vectors)).toList();
    int[] nodes = new int[k * k];
    Arrays.setAll(
        nodes,
        e ->
            blocks.stream().allMatch(block -> block[e] == 0)
                ? graph.constant(0)
                : combination(graph, basis.get(e / k), i -> images[i * k + e % k]));
    return written.get().with(k, nodes).model();
  }

  private static int combination(Graph graph, double[] weights, IntUnaryOperator nodes) {
    int sum = graph.constant(0);
    for (int i = 0; i < weights.length; i++) {
      sum = graph.sum(sum, graph.times(weights[i], nodes.applyAsInt(i)));
    }
    return sum;
  }

  /** The numbers y·Ax for some vectors y and x, with zero for those that cancel. */
  public static double[] between(double[][] left, double[] matrix, double[][] right) {
    int d = right[0].length;
    double[] block = new double[left.length * right.length];
    double[] image = new double[d];
    double[] sizes = new double[d];
    for (int j = 0; j < right.length; j++) {
      Arrays.fill(image, 0);
      Arrays.fill(sizes, 0);
      for (int i = 0; i < d; i++) {
        for (int m = 0; m < d; m++) {
          image[i] += matrix[i * d + m] * right[j][m];
          sizes[i] += Math.abs(matrix[i * d + m] * right[j][m]);
        }
      }
      for (int i = 0; i < left.length; i++) {
        double sum = 0;
        double size = 0;
        for (int m = 0; m < d; m++) {
          sum += left[i][m] * image[m];
          size += Math.abs(left[i][m]) * sizes[m];
        }
        block[i * right.length + j] = Math.abs(sum) <= CANCELLATION * size ? 0 : sum;
      }
    }
    return block;
  }

  /** Gives entry (i, j) of a new matrix, from the matrix that begins at an offset. */
  interface Entry extends Serializable {
    double of(double[] entries, int offset, int i, int j);
  }

  /** Returns a model of k×k matrices, each entry of which is a function of the model's matrix. */
  static Model byEntry(Model model, int k, Entry entry) {
    return mapped(
        model,
        k,
        (entries, offset, out) -> Arrays.setAll(out, e -> entry.of(entries, offset, e / k, e % k)));
  }

  /** Writes a new matrix from the one that begins at an offset. */
  private interface Change extends Serializable {
    void write(double[] entries, int offset, double[] out);
  }

  /** A model whose matrices, of size k, are functions of those of a listed or opaque one. */
  private static Model mapped(Model model, int k, Change change) {
    int d = model.dimension();
    if (model instanceof Listed listed) {
      Matrices matrices = listed.matrices();
      double[] entries = new double[Math.multiplyExact(matrices.count(), k * k)];
      double[] matrix = new double[k * k];
      for (int m = 0; m < matrices.count(); m++) {
        change.write(matrices.entries(), m * d * d, matrix);
        System.arraycopy(matrix, 0, entries, m * k * k, k * k);
      }
      return listed.with(new Matrices(k, entries));
    }
    MatrixModel base = (MatrixModel) model;
    Set<Trait> traits = EnumSet.of(Trait.BOUNDED, Trait.RESOLVED);
    traits.retainAll(base.traits());
    return new FunctionModel(
            k,
            base.laws(),
            traits,
            (parameters, out) -> {
              double[] matrix = new double[d * d];
              base.matrix(parameters, matrix);
              change.write(matrix, 0, out);
            })
        .costing(base.cost() + 3.0 * k * d * d);
  }
}
