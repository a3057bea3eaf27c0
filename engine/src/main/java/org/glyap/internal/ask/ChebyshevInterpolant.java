package org.glyap.internal.ask;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.glyap.internal.base.Note;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;

/** Interpolates independent results at the n + 1 extrema of Tₙ, from x = 1 down to −1. */
final class ChebyshevInterpolant {
  private final List<Result> nodes;
  private final int degree;
  private final double[] places;

  /** The size of the Chebyshev terms that were left out, estimated from the last two. */
  private final double tail;

  /** Holds the method, notes and details that every interpolated value shares. */
  private final Result template;

  ChebyshevInterpolant(List<Result> nodes) {
    this.nodes = nodes;
    degree = nodes.size() - 1;
    places = IntStream.rangeClosed(0, degree).mapToDouble(j -> node(j, degree)).toArray();
    tail = Math.abs(coefficient(degree - 1)) + Math.abs(coefficient(degree));
    Result widest = Collections.max(nodes, Comparator.comparingDouble(Result::halfWidth));
    template =
        Result.exactly(widest.method(), 0)
            .withRounding(nodes.stream().mapToDouble(Result::rounding).max().orElseThrow())
            .detail("interpolatedFrom", nodes.size())
            .note(
                Note.Stage.REDUCTIONS,
                "l(q) is analytic, so it was interpolated from "
                    + nodes.size()
                    + " orders; this tells of the least accurate")
            .note(widest.notes());
  }

  static double node(int j, int degree) {
    return StrictMath.sin(Math.PI * (0.5 - (double) j / degree));
  }

  private double halvedAtEnds(int j) {
    return j % degree == 0 ? 0.5 : 1;
  }

  /** Returns the coefficient of Tₖ, or for k = n twice that coefficient. */
  private double coefficient(int k) {
    IntToDoubleFunction weight =
        j -> 2.0 / degree * halvedAtEnds(j) * StrictMath.cos(Math.PI * j * k / degree);
    return IntStream.rangeClosed(0, degree)
        .mapToDouble(j -> weight.applyAsDouble(j) * nodes.get(j).value())
        .sum();
  }

  /** Evaluates the polynomial by the barycentric formula (Berrut and Trefethen, 2004). */
  Result at(double place) {
    double x = Math.max(-1, Math.min(1, place));
    double[] weights = new double[degree + 1];
    // At a node, that node's weight is made so large that the others vanish beside it.
    Arrays.setAll(
        weights,
        j -> (j % 2 == 0 ? 1 : -1) * halvedAtEnds(j) / (x == places[j] ? 1e-100 : x - places[j]));
    double total = Arrays.stream(weights).sum();
    double value = 0;
    ErrorBudget budget = ErrorBudget.NONE;
    for (int j = 0; j <= degree; j++) {
      value += weights[j] / total * nodes.get(j).value();
      budget = budget.plusIndependent(nodes.get(j).budget().times(weights[j] / total));
    }
    // The last terms are themselves partly noise, so they add to it in squares.
    double noise = budget.size(ErrorSource.NOISE);
    double omitted = tail * Math.abs(StrictMath.sin(degree * StrictMath.acos(x)));
    return template.with(
        value,
        budget
            .plus(ErrorSource.INTERPOLATION, Math.max(0, Math.hypot(noise, omitted) - noise))
            .plus(BatchMeans.rounding(0, value)));
  }
}
