package org.glyap.internal.model.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.model.Composite;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Quadrature;

/** The product over one period, for matrices that pass a vector round classes of components. */
public final class Cycle {
  private static final int MOST_WORDS = 4096;
  private static final double MOST_OPERATIONS = 2e5;

  private Cycle() {}

  /**
   * The product of as many steps as there are classes, from the smallest class back to it.
   *
   * @return none if it is too large to write
   */
  public static Optional<MatrixModel> of(MatrixModel model, List<int[]> classes) {
    List<int[]> turn = new ArrayList<>(classes);
    Collections.rotate(
        turn,
        -turn.indexOf(Collections.min(turn, Comparator.comparingInt(members -> members.length))));
    turn.add(turn.get(0));
    return model instanceof FiniteSet set
        ? Optional.of(ofSet(set, turn))
        : model.formulas().flatMap(formulas -> ofFormulas(formulas, turn));
  }

  private static Optional<MatrixModel> ofFormulas(Formulas formulas, List<int[]> turn) {
    Graph graph = new Graph();
    List<Law> laws = new ArrayList<>();
    int k = turn.get(0).length;
    int[] product =
        IntStream.range(0, k * k).map(e -> graph.constant(e % (k + 1) == 0 ? 1 : 0)).toArray();
    for (int step = 0; step + 1 < turn.size(); step++) {
      int[] from = turn.get(step);
      int[] to = turn.get(step + 1);
      if (graph.size() + 2.0 * from.length * to.length * k > MOST_OPERATIONS) {
        return Optional.empty();
      }
      int[] nodes = new int[to.length * from.length];
      Arrays.setAll(
          nodes,
          e -> formulas.entries()[to[e / from.length] * formulas.d() + from[e % from.length]]);
      IntUnaryOperator freshInputs =
          number -> {
            Graph.Node node = formulas.graph().node(number);
            if (node.operator() != Operator.INPUT) {
              return Graph.KEEP;
            }
            laws.add(formulas.laws().get(node.left()));
            return graph.input(laws.size() - 1);
          };
      int[] piece = formulas.graph().copy(nodes, graph, freshInputs);
      int[] next = new int[to.length * k];
      for (int e = 0; e < next.length; e++) {
        next[e] = graph.constant(0);
        for (int j = 0; j < from.length; j++) {
          int term = graph.product(piece[e / k * from.length + j], product[j * k + e % k]);
          next[e] = graph.sum(next[e], term);
        }
      }
      product = next;
    }
    return Optional.of(new Formulas(k, graph, product, laws).model());
  }

  /** Multiplies a finite set's blocks, each padded with zeros to the largest class's size. */
  private static MatrixModel ofSet(FiniteSet set, List<int[]> turn) {
    int d = set.dimension();
    int size = turn.stream().mapToInt(members -> members.length).max().orElseThrow();
    List<FiniteSet> pieces = new ArrayList<>();
    for (int step = 0; step + 1 < turn.size(); step++) {
      int[] from = turn.get(step);
      int[] to = turn.get(step + 1);
      Similarity.Entry padded =
          (entries, at, i, j) ->
              i < to.length && j < from.length ? entries[at + to[i] * d + from[j]] : 0;
      pieces.add((FiniteSet) Similarity.byEntry(set, size, padded));
    }
    Composite product = new Composite(pieces);
    if (Quadrature.size(product, 1) > Math.min(MOST_WORDS, (1 << 22) / (size * size))
        || !pieces.stream().allMatch(piece -> isModerate(piece, pieces.size()))) {
      return product;
    }
    int[] smallest = IntStream.range(0, turn.get(0).length).toArray();
    return (MatrixModel) Similarity.block(Quadrature.of(product, 1).asFiniteSet(), smallest);
  }

  /** Whether a product of {@code count} such matrices stays within the range of doubles. */
  private static boolean isModerate(FiniteSet piece, int count) {
    return Arrays.stream(piece.matrices().entries())
        .allMatch(entry -> entry == 0 || Math.abs(Math.getExponent(entry)) * count < 900);
  }
}
