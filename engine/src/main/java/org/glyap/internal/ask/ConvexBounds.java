package org.glyap.internal.ask;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;

/**
 * Bounds ℓ at any order from its values at some orders, by convexity.
 *
 * @param points the known values, keyed by order; the bounds follow later changes to this map
 * @param reach the most points on each side that a bound uses
 */
record ConvexBounds(NavigableMap<Double, Result> points, int reach) {
  /**
   * A secant begins at one of the two nearest points on a side, in case the nearest is a poor one.
   */
  private static final int NEAR = 2;

  /** A secant ends within this many points. Farther ones seldom give a better bound. */
  private static final int FOR_SECANTS = 6;

  /** Makes the bounds from those results that are bounded and have no warning but a stop. */
  static ConvexBounds of(double[] orders, List<Result> results) {
    NavigableMap<Double, Result> points = new TreeMap<>(Map.of(0.0, Result.exactly("", 0)));
    for (int row = 0; row < orders.length; row++) {
      if (isSound(results.get(row))) {
        points.put(orders[row] + 0.0, results.get(row));
      }
    }
    return new ConvexBounds(points, NEAR);
  }

  static boolean isSound(Result result) {
    return result.isBounded() && result.without(Concern.STOPPED).cautions().isEmpty();
  }

  /** Gives these bounds to a result that a stop left unknown, and leaves any other as it is. */
  Result orBounds(double q, Result result) {
    if (!result.isStopped() || !result.isUnknown()) {
      return result;
    }
    double low = lower(q);
    double high = upper(q);
    return !(low <= high && Double.isFinite(high - low))
        ? result
        : result
            .within(ErrorSource.BOUNDS, low / 2 + high / 2, low, high)
            .note(
                Note.Stage.REDUCTIONS,
                "there was no time for this order, so convexity bounds it by the others");
  }

  private List<List<Map.Entry<Double, Result>>> sides(double q, int count) {
    return List.of(
        nearest(points.headMap(q, true).descendingMap(), count),
        nearest(points.tailMap(q, true), count));
  }

  /** Takes the first few points by a loop, since a stream would first count the whole side. */
  private static List<Map.Entry<Double, Result>> nearest(Map<Double, Result> side, int count) {
    List<Map.Entry<Double, Result>> nearest = new ArrayList<>();
    for (Map.Entry<Double, Result> point : side.entrySet()) {
      if (nearest.size() == count) {
        break;
      }
      nearest.add(point);
    }
    return nearest;
  }

  /** Returns a lower bound on ℓ(q): outside a secant's ends, ℓ lies above that secant. */
  double lower(double q) {
    Result known = points.get(q + 0.0);
    double bound = known == null ? Double.NEGATIVE_INFINITY : known.low();
    for (List<Map.Entry<Double, Result>> side : sides(q, Math.min(reach, FOR_SECANTS))) {
      for (int near = 0; near < Math.min(NEAR, side.size()); near++) {
        for (Map.Entry<Double, Result> far : side.subList(near + 1, side.size())) {
          double from = side.get(near).getKey();
          double low = side.get(near).getValue().low();
          double line =
              low == Double.POSITIVE_INFINITY
                  ? low
                  : low + (low - far.getValue().high()) * (q - from) / (from - far.getKey());
          bound = line > bound && Double.isFinite(far.getValue().high()) ? line : bound;
        }
      }
    }
    return bound;
  }

  /** Returns an upper bound on ℓ(q): ℓ lies below every chord. */
  double upper(double q) {
    double bound = Double.POSITIVE_INFINITY;
    List<List<Map.Entry<Double, Result>>> sides = sides(q, reach);
    for (Map.Entry<Double, Result> left : sides.get(0)) {
      for (Map.Entry<Double, Result> right : sides.get(1)) {
        double share =
            left.getKey().equals(right.getKey())
                ? 0.5
                : (q - left.getKey()) / (right.getKey() - left.getKey());
        double chord = (1 - share) * left.getValue().high() + share * right.getValue().high();
        bound = chord < bound ? chord : bound;
      }
    }
    return bound;
  }
}
