package org.glyap.internal.exact.asymptote;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Wide;
import org.glyap.internal.run.Goal;
import org.jspecify.annotations.Nullable;

/**
 * Gripenberg's branch and bound (1996), for dimensions too high for a grid. Each short pass
 * measures products in the ellipsoid that the products of the pass before suggest. A long pass then
 * uses the ellipsoid that did best.
 */
final class ProductSearch {
  private static final int PASSES = 4;
  private static final int FIRST_MATRICES = 32;

  /** The powers of the replica matrix that P gets, and the multiplications that those may take. */
  private static final int FEWEST_ROUNDS = 24;

  private static final int MOST_ROUNDS = 2000;
  private static final double ROUNDS_WORK = 5e7;

  /** Added to P's diagonal, beside its largest entry of 1, so that its root has an inverse. */
  private static final double LEAST_SQUARE = 1e-12;

  /**
   * A product, scaled to size 1.
   *
   * @param bound the least growth in norm of any of its beginnings
   */
  private record Node(
      @Nullable Node parent, int last, int length, double[] unit, double logSize, double bound) {}

  /** A pass's bound on κ, and the mean of PᵀP over the products P that it extended. */
  private record Outcome(double bound, double[] gram) {}

  private final Bracket bracket;
  private final List<double[]> positions;
  private final int d;

  ProductSearch(Bracket bracket, List<double[]> positions) {
    this.bracket = bracket;
    this.positions = positions;
    d = bracket.support.d;
  }

  void converge(Goal goal, Clock clock) {
    double[] gram = meanSquareNorm();
    double nodes = Math.min(2e7 / (d * d), goal.work() / (3e4 + 50.0 * d * d * d));
    double[] bestGram = gram;
    double leastBound = Double.POSITIVE_INFINITY;
    for (int pass = 0;
        pass < PASSES && bracket.width() > goal.tolerance() && !clock.turnIsOver();
        pass++) {
      boolean last = pass == PASSES - 1;
      Outcome outcome =
          search(
              Dense.root(last ? bestGram : gram, d),
              nodes * (last ? 0.7 : 0.1),
              goal.tolerance(),
              clock);
      if (outcome.bound < leastBound) {
        leastBound = outcome.bound;
        bestGram = gram;
      }
      gram = outcome.gram;
      bracket.offer(bracket.support.polish(bracket.cycle, bracket.support::growth));
      positions.addAll(bracket.support.isContinuous() ? bracket.cycle : List.of());
      clock.progress().advance(1.0 / PASSES);
    }
  }

  /** The R of a first norm ‖Rx‖. */
  double[] firstRoot() {
    return Dense.root(meanSquareNorm(), d);
  }

  /** The logarithm of a matrix's norm, where that of a vector is ‖Rx‖. */
  static Cover.Height inEllipsoid(double[] root, int d) {
    double[] inverse = Dense.inverse(root, d);
    double[] left = Dense.abs(root);
    double[] right = Dense.abs(inverse);
    return (centre, radii) ->
        Wide.exp(Dense.logNorm(Dense.product(root, Dense.product(centre, inverse, d), d), d))
            .plus(
                Wide.exp(
                    Norms.normalise(Dense.product(left, Dense.product(radii, right, d), d))
                        * Elementary.LN2))
            .log();
  }

  /** The bound from single matrices in the first ellipsoid, which takes no search. */
  void boundByMeanSquare() {
    search(firstRoot(), 1, 0, bracket.support.clock);
  }

  /**
   * A first ellipsoid: the P with ΣAᵀPA = ρP, which is the replica matrix's eigenvector at q = 2.
   * No matrix stretches √(xᵀPx) by more than √ρ, whatever the basis.
   */
  private double[] meanSquareNorm() {
    if (bracket.meanSquare.length > 0) {
      return bracket.meanSquare;
    }
    List<double[]> matrices =
        Stream.concat(
                bracket.support.isContinuous() ? bracket.cycle.stream() : Stream.empty(),
                positions.stream().limit(FIRST_MATRICES))
            .map(
                position ->
                    Dense.times(
                        StrictMath.exp(-bracket.normBound), bracket.support.matrix(position)))
            .toList();
    double affordable = ROUNDS_WORK / matrices.size() / d / d / d;
    double rounds = Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, affordable));
    bracket.meanSquare = Dense.fitForm(matrices, d, rounds, LEAST_SQUARE, bracket.support.clock);
    return bracket.meanSquare;
  }

  /** Searches in the norm ‖Rx‖. */
  private Outcome search(double[] root, double budget, double tolerance, Clock clock) {
    double[] inverse = Dense.inverse(root, d);
    List<double[]> matrices =
        positions.stream()
            .peek(position -> clock.check())
            .map(
                position ->
                    Dense.product(
                        root, Dense.product(bracket.support.matrix(position), inverse, d), d))
            .toList();
    Queue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(node -> -node.bound));
    open.add(new Node(null, 0, 0, Dense.identity(d), 0, Double.POSITIVE_INFINITY));
    double[] gram = new double[d * d];
    for (double spent = 0;
        spent < budget && open.element().bound > bracket.low + tolerance && !clock.turnIsOver();
        spent += matrices.size()) {
      Node node = open.remove();
      double[] plain = Dense.product(inverse, Dense.product(node.unit, root, d), d);
      Norms.normalise(plain);
      gram = Dense.combine(1, gram, 1, Dense.product(Dense.transpose(plain, d), plain, d));
      for (int m = 0; m < matrices.size(); m++) {
        if (clock.turnIsOver()) {
          // The node's own bound covers the children that it did not get.
          open.add(node);
          break;
        }
        open.add(extend(node, m, matrices.get(m)));
      }
    }
    bracket.high = Math.min(bracket.high, Math.max(bracket.low, open.element().bound));
    return new Outcome(
        open.element().bound,
        Dense.combine(1, gram, 1e-8 * Math.max(1, Norms.largest(gram)), Dense.identity(d)));
  }

  private Node extend(Node node, int index, double[] matrix) {
    double[] product = Dense.product(matrix, node.unit, d);
    double logSize = node.logSize + Norms.normalise(product) * Elementary.LN2;
    int length = node.length + 1;
    Node child =
        new Node(
            node,
            index,
            length,
            product,
            logSize,
            Math.min(node.bound, (logSize + Dense.logNorm(product, d)) / length));
    double toBeat = (bracket.low + 1e-12) * length - logSize;
    if (length <= Bracket.LONGEST
        && child.bound > bracket.low
        && Dense.logRadiusAbove(product, d, toBeat) > toBeat) {
      Deque<double[]> word = new ArrayDeque<>();
      for (Node step = child; step != null && step.length > 0; step = step.parent) {
        word.addFirst(positions.get(step.last));
      }
      bracket.offer(List.copyOf(word));
    }
    return child;
  }
}
