package org.glyap.internal.exact.asymptote;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.rmc.Starts;
import org.jspecify.annotations.Nullable;

/**
 * Proves a product the best of a finite set, by a polytope that no matrix stretches faster
 * (Guglielmi and Protasov, 2013). If the product is not the best, the vertices show a better one.
 */
final class Polytope {
  static final int MOST_MATRICES = 256;

  /** An image this far outside the polytope counts as inside, and the upper bound allows for it. */
  private static final double SLACK = 2e-11;

  private static final int LONGEST = 2000;

  /** A vertex of the polytope: the image of its parent under one matrix. */
  private record Vertex(double[] point, @Nullable Vertex parent, int matrix) {}

  private final Bracket bracket;
  private final List<double[]> positions;
  private final int d;
  private double work;

  Polytope(Bracket bracket, List<double[]> positions) {
    this.bracket = bracket;
    this.positions = positions;
    d = bracket.support.d;
  }

  /** Closes the bracket, if that can be done within a budget of nominal nanoseconds. */
  void prove(double budget, Clock clock) {
    work = budget;
    double tried;
    do {
      tried = bracket.low;
      if (Double.isFinite(tried) && Math.abs(tried) < 500 && bracket.width() > SLACK) {
        grow(clock);
      }
    } while (bracket.low > tried);
  }

  private void grow(Clock clock) {
    double rate = bracket.low;
    List<double[]> matrices =
        positions.stream()
            .map(position -> Dense.times(StrictMath.exp(-rate), bracket.support.matrix(position)))
            .toList();
    boolean positive = matrices.stream().allMatch(Dense::isNonNegative);
    List<Vertex> vertices = new ArrayList<>();
    vertices.add(new Vertex(eigenvector(), null, 0));
    for (double[] axis : Dense.rows(Dense.times(Hull.AXIS, Dense.identity(d)), d)) {
      vertices.add(new Vertex(axis, null, 0));
    }
    Hull hull = new Hull(d, positive);
    vertices.forEach(vertex -> hull.add(vertex.point));
    double largest = 1;
    int done = 0;
    for (;
        done < vertices.size()
            && hull.work() < work
            && bracket.low == rate
            && largest < 1e6
            && !clock.turnIsOver();
        done++) {
      for (int m = 0; m < matrices.size(); m++) {
        clock.check();
        Vertex parent = vertices.get(done);
        Vertex image = new Vertex(Dense.image(matrices.get(m), parent.point), parent, m);
        if (!(hull.norm(image.point, 1 + SLACK) <= 1 + SLACK)) {
          vertices.add(image);
          hull.add(image.point);
          largest = Math.max(largest, Norms.largest(image.point));
          offerReturn(image);
        }
      }
    }
    work -= hull.work();
    if (done == vertices.size()) {
      double entries = matrices.stream().mapToDouble(Norms::largest).max().orElseThrow();
      double rounding = 4e-16 * d * d * (1 + entries) * largest / Hull.AXIS;
      bracket.high = Math.min(bracket.high, Math.max(bracket.low, rate + SLACK + rounding));
    }
  }

  /** Returns the best product's leading eigenvector if that is real, or else some unit vector. */
  private double[] eigenvector() {
    double[] power = new double[d * d];
    bracket.support.multiply(bracket.cycle, power);
    for (int squaring = 0; squaring < 40; squaring++) {
      power = Dense.product(power, power, d);
      Norms.normalise(power);
    }
    double[] vector = Dense.image(power, Starts.generic(d, 0, true));
    Norms.normalise(vector);
    return vector;
  }

  /** Offers as a cycle the product that takes an ancestor of a vertex most nearly to a multiple. */
  private void offerReturn(Vertex end) {
    List<double[]> word = new ArrayList<>();
    double square = Dense.dot(end.point, end.point, 0);
    double best = 0.98;
    int length = 0;
    for (Vertex step = end; step.parent != null && word.size() < LONGEST; step = step.parent) {
      word.add(positions.get(step.matrix));
      double[] before = step.parent.point;
      double squareBefore = Dense.dot(before, before, 0);
      double along = Dense.dot(before, end.point, 0);
      if (square > squareBefore && along * along > best * squareBefore * square) {
        best = along * along / (squareBefore * square);
        length = word.size();
      }
    }
    work -= (10.0 + d) * word.size();
    if (length > 0) {
      List<double[]> cycle = new ArrayList<>(word.subList(0, length));
      Collections.reverse(cycle);
      bracket.offer(cycle);
      work -= (50.0 + length) * (150 + d * d * d);
    }
  }
}
