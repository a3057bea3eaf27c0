package org.glyap.internal.question;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Monitor;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Settings;
import org.glyap.internal.method.Workers;
import org.glyap.internal.model.Trait;
import org.glyap.internal.text.Note;

/**
 * Many orders from the runs at a few. Where matrices smooth directions ℓ is analytic, so its
 * Chebyshev series falls geometrically, and the last terms measure what a polynomial leaves out.
 */
final class SharedCurve {
  /** With fewer orders than this, the nodes would save too little. */
  private static final int FEWEST_ORDERS = 20;

  private static final int FIRST_DEGREE = 8;

  /** The nodes' share of the tolerance. */
  private static final double NODE_SHARE = 0.8;

  private final Job job;
  private final Moments moments;
  private final double[] orders;
  private final double middle;
  private final double radius;

  SharedCurve(Job job, Moments moments, double[] orders) {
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
        && !job.monitor().hasDeadline()
        && job.model().traits().contains(Trait.SMOOTHING)
        && (settings.method() == MethodChoice.GUIDED || settings.method() == MethodChoice.AUTO);
  }

  /**
   * A result for each order: from the polynomial where that meets the tolerance, else from a run.
   */
  List<Result> results() {
    long began = System.nanoTime();
    double tolerance = job.settings().tolerance();
    List<Result> nodes = List.of();
    List<Optional<Result>> found = Collections.nCopies(orders.length, Optional.empty());
    for (int degree = FIRST_DEGREE;
        radius > 0 && 2 * degree <= found.stream().filter(Optional::isEmpty).count();
        degree *= 2) {
      nodes = nodes(degree, nodes);
      if (nodes.stream()
          .anyMatch(
              node ->
                  !node.cautions().isEmpty()
                      || !Double.isFinite(node.value() + node.halfWidth()))) {
        break;
      }
      List<Result> known = nodes;
      found =
          Workers.inTurn(
              orders.length,
              i ->
                  Optional.of(interpolate(known, orders[i]))
                      .filter(
                          result -> result.halfWidth() <= tolerance || job.monitor().mustStop()));
    }
    long work = nodes.stream().mapToLong(Result::particleSteps).sum() / orders.length;
    long nanos = (System.nanoTime() - began) / orders.length;
    List<Optional<Result>> shared = found;
    Monitor rest = job.part(1).monitor();
    return job.workers()
        .map(
            orders.length,
            i -> {
              Result result =
                  shared
                      .get(i)
                      .filter(any -> orders[i] != 0)
                      .map(own -> own.timedFrom(System.nanoTime() - nanos))
                      .orElseGet(
                          () -> moments.at(orders[i], tolerance, rest.part(1.0 / orders.length)));
              return result.withWork(result.particleSteps() + work);
            });
  }

  /** The extrema of a Chebyshev polynomial, which include those of half its degree. */
  private List<Result> nodes(int degree, List<Result> coarser) {
    Monitor round = job.part(0.6).monitor();
    return job.workers()
        .map(
            degree + 1,
            j -> {
              if (j % 2 == 0 && !coarser.isEmpty()) {
                return coarser.get(j / 2);
              }
              double q = middle + radius * StrictMath.sin(Math.PI * (0.5 - (double) j / degree));
              // Seeds of their own make the nodes' errors independent.
              Settings own =
                  job.settings()
                      .withTolerance(NODE_SHARE * job.settings().tolerance())
                      .withSeed(SplitMix.child(job.settings().seed(), Double.doubleToLongBits(q)));
              return moments.at(q, job.with(own).with(round.part(1.0 / (degree + 1))));
            });
  }

  private Result interpolate(List<Result> nodes, double q) {
    int degree = nodes.size() - 1;
    double angle = StrictMath.acos(Math.max(-1, Math.min(1, (q - middle) / radius)));
    double value = 0;
    double squares = 0;
    double certain = 0;
    double[] coefficients = new double[degree + 1];
    for (int j = 0; j <= degree; j++) {
      double weight = 0;
      for (int k = 0; k <= degree; k++) {
        double term =
            (j % degree == 0 ? 1.0 : 2.0)
                / degree
                * (k % degree == 0 ? 0.5 : 1)
                * StrictMath.cos(Math.PI * j * k / degree);
        coefficients[k] += term * nodes.get(j).value();
        weight += term * StrictMath.cos(k * angle);
      }
      value += weight * nodes.get(j).value();
      // The errors of deterministic methods, and of rounding, may all have one sign.
      Result node = nodes.get(j);
      double systematic = node.isSampled() ? node.rounding() : node.halfWidth();
      squares += Math.pow(weight * (node.halfWidth() - systematic), 2);
      certain += Math.abs(weight) * systematic;
    }
    double omitted =
        (Math.abs(coefficients[degree - 1]) + 2 * Math.abs(coefficients[degree]))
            * Math.abs(StrictMath.sin(degree * angle));
    Result widest = Collections.max(nodes, Comparator.comparingDouble(Result::halfWidth));
    return Result.around(
            widest.method(),
            value,
            Math.sqrt(squares + omitted * omitted) + certain + 1e-14 * (1 + Math.abs(value)))
        .withRounding(nodes.stream().mapToDouble(Result::rounding).max().orElseThrow())
        .detail("interpolatedFrom", nodes.size())
        .note(
            Note.Stage.REDUCTIONS,
            "l(q) is analytic, so it was interpolated from "
                + nodes.size()
                + " orders; this tells of the least accurate")
        .note(widest.notes());
  }
}
