package org.glyap.internal.model.transform;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Driven;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.FunctionModel;
import org.glyap.internal.model.Listed;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.Steered;
import org.glyap.internal.model.Switching;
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
    Rewriting onGraph =
        (graph, entries, e) ->
            graph.times(
                Math.scalb(1.0, Math.min(1023, powers[e % k] - powers[e / k])),
                entries[kept[e / k] * d + kept[e % k]]);
    return changed(
        model,
        k,
        onGraph,
        byEntry(
            k,
            (entries, offset, i, j) ->
                Math.scalb(entries[offset + kept[i] * d + kept[j]], powers[j] - powers[i])));
  }

  /** Returns the scalars that are one entry of a model's matrices, counted row after row. */
  public static Model entry(Model model, int place) {
    return changed(
        model,
        1,
        (graph, entries, e) -> entries[place],
        (entries, offset) -> new double[] {entries[offset + place]});
  }

  /**
   * Returns the matrices whose every column is the image of one vector, with a weight on each row.
   */
  public static Model image(Model model, double[] vector, double[] weights) {
    int d = vector.length;
    return changed(
        model,
        d,
        (graph, entries, e) ->
            combination(graph, Dense.times(weights[e / d], vector), j -> entries[e - e % d + j]),
        byEntry(
            d, (entries, offset, i, j) -> weights[i] * Dense.dot(vector, entries, offset + i * d)));
  }

  /** Whether the methods of this class can take a model. */
  public static boolean accepts(Model model) {
    return Capability.LIST.isIn(model)
        || Capability.REGIMES.isIn(model)
        || (model instanceof Steered && Capability.STEERED.isIn(model))
        || Formulas.of(model).isPresent()
        || (Capability.INDEPENDENT.isIn(model) && Capability.CODE.isIn(model));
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
    double[][] vectors = basis.toArray(new double[0][]);
    List<double[]> blocks =
        Capability.LIST.isIn(model)
            ? List.of()
            : generators.stream().map(a -> between(vectors, a, vectors)).toList();
    Rewriting onGraph =
        (graph, entries, e) ->
            blocks.stream().allMatch(block -> block[e] == 0)
                ? graph.constant(0)
                : combination(
                    graph,
                    vectors[e / k],
                    i -> combination(graph, vectors[e % k], j -> entries[i * d + j]));
    return changed(
        model,
        k,
        onGraph,
        (entries, offset) ->
            between(vectors, Arrays.copyOfRange(entries, offset, offset + d * d), vectors));
  }

  /** Gives the node of one entry of a new matrix, from the nodes of the old one. */
  private interface Rewriting {
    int node(Graph graph, int[] entries, int place);

    default int[] nodes(Formulas formulas, int k) {
      return IntStream.range(0, k * k)
          .map(e -> node(formulas.graph(), formulas.entries(), e))
          .toArray();
    }
  }

  /** Returns a model of the same kind with k×k matrices, given one change in two forms. */
  private static Model changed(Model model, int k, Rewriting onGraph, Change onNumbers) {
    if (model instanceof Switching switching) {
      Model base = changed(switching.base(), k, onGraph, onNumbers);
      List<Model> regimes =
          switching.regimes().stream()
              .map(regime -> changed(regime, k, onGraph, onNumbers))
              .toList();
      // What is left of the regimes may be alike in all of them.
      return base instanceof Driven ? new Switching(regimes, switching.chain(), base) : base;
    }
    if (model instanceof Steered steered) {
      StateFormulas written = steered.written().copy();
      return steered.remade(written.with(k, onGraph.nodes(written.matrix(), k)));
    }
    return Formulas.of(model)
        .map(Formulas::copy)
        .<Model>map(formulas -> formulas.with(k, onGraph.nodes(formulas, k)).model())
        .orElseGet(() -> mapped(model, k, onNumbers));
  }

  private static int combination(Graph graph, double[] weights, IntUnaryOperator nodes) {
    int sum = graph.constant(0);
    for (int i = 0; i < weights.length; i++) {
      sum = weights[i] == 0 ? sum : graph.sum(sum, graph.times(weights[i], nodes.applyAsInt(i)));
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
    return mapped(model, k, byEntry(k, entry));
  }

  private static Change byEntry(int k, Entry entry) {
    return (entries, offset) -> Dense.tabulate(k * k, e -> entry.of(entries, offset, e / k, e % k));
  }

  /** Returns a new matrix, made from the one that begins at an offset. */
  private interface Change extends Serializable {
    double[] of(double[] entries, int offset);
  }

  /** A model whose matrices, of size k, are functions of those of a listed or opaque one. */
  private static Model mapped(Model model, int k, Change change) {
    int d = model.dimension();
    if (model instanceof Listed listed) {
      Matrices matrices = listed.matrices();
      IntFunction<double[]> changed = m -> change.of(matrices.entries(), m * d * d);
      return listed.with(Matrices.tabulate(k, matrices.count(), changed));
    }
    MatrixModel base = (MatrixModel) model;
    Set<Trait> traits = EnumSet.of(Trait.BOUNDED, Trait.RESOLVED);
    traits.retainAll(base.traits());
    return new FunctionModel(
            k,
            base.laws(),
            traits,
            (parameters, out) ->
                System.arraycopy(change.of(base.matrix(parameters), 0), 0, out, 0, k * k))
        .costing(base.cost() + 3.0 * k * d * d);
  }
}
