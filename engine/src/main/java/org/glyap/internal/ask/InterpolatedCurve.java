package org.glyap.internal.ask;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Rounds;
import org.glyap.internal.run.Settings;

/**
 * Interpolates ℓ at many orders from runs at a few. Where the matrices smooth directions, ℓ is
 * analytic, so its Chebyshev series falls geometrically (Trefethen, 2013, chapter 8), and the last
 * terms measure what a polynomial leaves out.
 */
final class InterpolatedCurve {
  /** With fewer orders than this, interpolation would save too little. */
  private static final int FEWEST_ORDERS = 20;

  private static final int FIRST_DEGREE = 8;

  /** The value at each Chebyshev node gets this share of the tolerance. */
  private static final double NODE_SHARE = 0.8;

  private final Job job;
  private final Moments moments;
  private final double[] orders;
  private final double middle;
  private final double radius;

  InterpolatedCurve(Job job, Moments moments, double[] orders) {
    this.job = job;
    this.moments = moments;
    this.orders = orders;
    DoubleSummaryStatistics range = Arrays.stream(orders).summaryStatistics();
    middle = (range.getMax() + range.getMin()) / 2;
    radius = (range.getMax() - range.getMin()) / 2;
  }

  /** Whether the engine is free to choose its runs, and knows that ℓ has no corner. */
  static boolean applies(Job job, int orders) {
    Settings settings = job.settings();
    return orders >= FEWEST_ORDERS
        && settings.tolerance() > 0
        && !settings.asksForMonteCarlo()
        && settings.volume() == 1
        && Trait.SMOOTHING.isIn(job.model())
        && (settings.method() == MethodChoice.GUIDED || settings.method() == MethodChoice.AUTO);
  }

  /** Interpolates each order where that meets the tolerance, and runs the other orders. */
  List<Result> results() {
    long began = System.nanoTime();
    List<Result> nodes = List.of();
    Result unknown = Result.unknown(job.settings().method().label());
    List<Result> found = new ArrayList<>(Collections.nCopies(orders.length, unknown));
    for (int degree = FIRST_DEGREE;
        radius > 0
            && 2 * degree <= open(found).size()
            && (nodes.isEmpty() || !job.clock().turnIsOver());
        degree *= 2) {
      nodes = nodes(degree, nodes);
      if (!nodes.stream().allMatch(ConvexBounds::isSound)) {
        break;
      }
      ChebyshevInterpolant polynomial = new ChebyshevInterpolant(nodes);
      for (int row = 0; row < orders.length; row++) {
        found.set(
            row, Rounds.better(found.get(row), polynomial.at((orders[row] - middle) / radius)));
      }
    }
    long work = nodes.stream().mapToLong(Result::particleSteps).sum() / orders.length;
    long nanos = (System.nanoTime() - began) / orders.length;
    List<Result> results = new ArrayList<>(found);
    results.replaceAll(result -> result.timedFrom(System.nanoTime() - nanos));
    List<Integer> open = open(found);
    List<Result> runs =
        Moments.each(job, open.size(), (row, turn) -> moments.at(orders[open.get(row)], turn));
    int degree = nodes.size() - 1;
    ConvexBounds bounds =
        ConvexBounds.of(
            IntStream.rangeClosed(0, degree).mapToDouble(j -> node(j, degree)).toArray(), nodes);
    for (int i = 0; i < open.size(); i++) {
      int row = open.get(i);
      Result run = runs.get(i);
      if (run.isStopped()) {
        Result best = Rounds.better(results.get(row).stoppedBy(job.clock()), run);
        run = bounds.orBounds(orders[row], best);
      }
      results.set(row, run);
    }
    results.replaceAll(result -> result.withWork(result.particleSteps() + work));
    return results;
  }

  /** Returns the rows that need a run of their own, with q = 0, whose value is exact. */
  private List<Integer> open(List<Result> found) {
    return IntStream.range(0, orders.length)
        .boxed()
        .filter(row -> orders[row] == 0 || found.get(row).halfWidth() > job.settings().tolerance())
        .toList();
  }

  private double node(int j, int degree) {
    return middle + radius * ChebyshevInterpolant.node(j, degree);
  }

  /** Finds ℓ at the extrema of a Chebyshev polynomial, reusing those of half its degree. */
  private List<Result> nodes(int degree, List<Result> coarser) {
    return Moments.each(
        job.part(0.6),
        degree + 1,
        (j, turn) -> {
          if (j % 2 == 0 && !coarser.isEmpty()) {
            return coarser.get(j / 2);
          }
          double q = node(j, degree);
          // Seeds of their own make the nodes' errors independent.
          long seed = SplitMix.child(job.settings().seed(), Double.doubleToLongBits(q));
          Settings settings = job.settings().withTolerance(NODE_SHARE * job.settings().tolerance());
          return moments.at(q, turn.with(settings.withSeed(seed)));
        });
  }
}
