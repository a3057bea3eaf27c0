package org.glyap.internal.exact.asymptote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.jspecify.annotations.Nullable;

/**
 * Bounds κ for large matrices with no negative entry, by Gripenberg's branch and bound in a norm
 * w·x. A product's norm then follows from one covector, so no two matrices are multiplied.
 */
final class ConeSearch {
  /**
   * The steps of each power iteration. Every step gives true bounds, and more only tighten them.
   */
  private static final int ITERATIONS = 200;

  /** No component of w falls below this share of the greatest, which keeps every ratio finite. */
  private static final double LEAST_WEIGHT = 1e-100;

  /** The products that wait in the queue may take this many bytes. */
  private static final double MOST_BYTES = 1e8;

  /**
   * A product P, stored as the covector Pᵀw. A child has one more matrix, which acts first.
   *
   * @param bound the least growth rate in norm of this product and of its ancestors
   */
  private record Node(
      @Nullable Node parent,
      int first,
      int length,
      double[] pullback,
      double logSize,
      double bound) {}

  private final Job job;
  private final Matrices matrices;
  private final int d;
  private double low = Double.NEGATIVE_INFINITY;
  private List<Integer> best = List.of(0);

  /** Multiplications so far. */
  private double work;

  private ConeSearch(Job job, Matrices matrices) {
    this.job = job;
    this.matrices = matrices;
    d = matrices.d();
  }

  /** Returns κ between its bounds. */
  static Result of(Job job, Matrices matrices, Goal goal) {
    return new ConeSearch(job, matrices).search(goal);
  }

  private double[] pullback(int matrix, double[] covector) {
    job.clock().check();
    work += (double) d * d;
    return Dense.applyTransposed(matrices.entries(), matrix * d * d, covector);
  }

  /** Returns the w whose norm the matrices stretch least: a fixed point of w ← max Aᵀw. */
  private double[] weights() {
    double[] w = Starts.generic(d, 0, true);
    for (int iteration = 0; iteration < ITERATIONS && !job.clock().turnIsOver(); iteration++) {
      double[] greatest = new double[d];
      for (int matrix = 0; matrix < matrices.count(); matrix++) {
        double[] pulledBack = pullback(matrix, w);
        Arrays.setAll(greatest, i -> Math.max(greatest[i], pulledBack[i]));
      }
      Norms.normalise(greatest);
      w =
          Arrays.stream(Dense.combine(0.2, w, 0.8, greatest))
              .map(weight -> Math.max(weight, LEAST_WEIGHT))
              .toArray();
    }
    return w;
  }

  private Result search(Goal goal) {
    double[] w = weights();
    Queue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(node -> -node.bound));
    open.add(new Node(null, 0, 0, w, 0, Double.POSITIVE_INFINITY));
    double high = Double.POSITIVE_INFINITY;
    try {
      for (int visit = 1;
          visit == 1
              || (high > low + goal.tolerance()
                  && work < goal.work()
                  && 8.0 * d * open.size() < MOST_BYTES);
          visit++) {
        Node node = open.remove();
        for (int matrix = 0; matrix < matrices.count(); matrix++) {
          Node child = extend(node, matrix, w);
          open.add(child);
          // A spectral radius costs many steps, so later products get one ever more seldom.
          if (child.bound > low
              && child.length <= Bracket.LONGEST
              && (visit <= matrices.count() + 1 || Integer.bitCount(visit) <= 2)) {
            offer(child, w);
          }
        }
        high = Math.max(low, open.element().bound);
      }
    } catch (Stopped e) {
      if (!Double.isFinite(high)) {
        throw e;
      }
      return finish(high).stoppedBy(job.clock());
    }
    return finish(high);
  }

  private Node extend(Node node, int matrix, double[] w) {
    double[] pullback = pullback(matrix, node.pullback);
    double logSize = node.logSize + Norms.normalise(pullback) * Elementary.LN2;
    double ratio = IntStream.range(0, d).mapToDouble(i -> pullback[i] / w[i]).max().orElseThrow();
    int length = node.length + 1;
    return new Node(
        node,
        matrix,
        length,
        pullback,
        logSize,
        Math.min(node.bound, (logSize + StrictMath.log(ratio)) / length));
  }

  /** Raises the lower bound by a product's least stretch of a component (Collatz–Wielandt). */
  private void offer(Node node, double[] w) {
    List<Integer> word = new ArrayList<>();
    for (Node step = node; step != null && step.length > 0; step = step.parent) {
      word.add(step.first);
    }
    double[] covector = w;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] image = covector;
      double logSize = 0;
      for (int step = word.size() - 1; step >= 0; step--) {
        image = pullback(word.get(step), image);
        logSize += Norms.normalise(image) * Elementary.LN2;
      }
      DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
      for (int i = 0; i < d; i++) {
        if (covector[i] > 0) {
          ratios.accept((logSize + StrictMath.log(image[i] / covector[i])) / word.size());
        }
      }
      if (ratios.getMin() > low + 1e-12) {
        low = ratios.getMin();
        best = word;
      }
      if (!(ratios.getMax() > low + 2e-12)) {
        return;
      }
      // Components that die away would hold the least ratio down for ever.
      covector = Arrays.stream(image).map(part -> part < 1e-30 ? 0 : part).toArray();
    }
  }

  private Result finish(double high) {
    double rounding = 1e-14 * d * (1 + (Double.isFinite(high) ? Math.abs(high) : 0));
    return Result.between(
            MethodChoice.ASYMPTOTIC.label(),
            Math.min(low, high),
            Math.min(low, high) - rounding,
            high + rounding)
        .withProduct(best)
        .detail("logCoefficient", 0)
        .detail("period", best.size());
  }
}
