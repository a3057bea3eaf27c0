package org.glyap.internal.facts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.glyap.internal.math.law.Continuous;
import org.glyap.internal.math.linear.Wide;

/**
 * Follows an integrand outwards along some rays, to find how far its integral must reach.
 *
 * @param low a corner of the box outside which nothing was seen to matter
 * @param escapes whether the integrand fails to die away along some ray
 * @param infinity the sign of a formula that is infinite on a whole cell; otherwise 0
 * @param peakDensity the logarithm of the density where the integrand is largest, over the mode's
 */
record RayScan(double[] low, double[] high, boolean escapes, double infinity, double peakDensity) {
  private static final int DOUBLINGS = 24;

  /** An integrand whose logarithm has fallen by this much from its peak no longer matters. */
  private static final double FALLEN = 42;

  /** The box always reaches to where the log density has fallen to minus this. */
  private static final double DEPTH = 750;

  /** Below minus this, a log density cancels with the formula's logarithm and leaves no digits. */
  private static final double DEEPEST = 1e13;

  /** The distances along a ray are not round numbers, so that no ray meets a pole exactly. */
  private static final double ASKEW = 0.5671;

  private static final int MOST_DIRECTIONS = 96;

  /** Scans the rays from some origins, which differ in their discrete coordinates. */
  static RayScan of(Integrand integrand, List<double[]> origins) {
    List<List<double[]>> rays = new ArrayList<>();
    for (double[] origin : origins) {
      for (int[] direction : directions(integrand.axes.length)) {
        rays.add(points(integrand, origin, direction));
      }
    }
    List<double[]> logs = new ArrayList<>();
    double peak = Double.NEGATIVE_INFINITY;
    double peakDensity = 0;
    double infinity = 0;
    for (List<double[]> ray : rays) {
      DoubleArrayList rayLogs = new DoubleArrayList();
      for (double[] point : ray) {
        Wide value = integrand.at(point);
        if (!value.isFinite()) {
          infinity = infinity != 0 ? infinity : around(integrand, point).infinity();
          break;
        }
        rayLogs.add(value.log());
        if (value.log() > peak) {
          peak = value.log();
          peakDensity = integrand.logDensity(point) - integrand.logDensity(ray.get(0));
        }
      }
      logs.add(rayLogs.toDoubleArray());
    }
    double[] low = origins.get(0).clone();
    double[] high = low.clone();
    for (int axis : integrand.axes) {
      low[axis] = edge(integrand, axis, -1, rays, logs, peak);
      high[axis] = edge(integrand, axis, 1, rays, logs, peak);
    }
    boolean escapes = false;
    for (int r = 0; r < rays.size(); r++) {
      double[] rayLogs = logs.get(r);
      int last = rayLogs.length - 1;
      escapes |=
          rays.get(r).size() > 1
              && (last < 1 || rayLogs[last] > peak - FALLEN || rayLogs[last] > rayLogs[last - 1]);
    }
    return new RayScan(low, high, escapes, infinity, peakDensity);
  }

  private static double edge(
      Integrand integrand,
      int axis,
      int side,
      List<List<double[]>> rays,
      List<double[]> logs,
      double peak) {
    Continuous law = (Continuous) integrand.laws.get(axis);
    Continuous.Span span = law.span();
    if (Double.isFinite(span.low())) {
      return side < 0 ? span.low() : span.high();
    }
    double reach = span.width();
    while (law.logDensity(span.mode() + side * reach) > -DEPTH) {
      reach *= 1.5;
    }
    double needed = 0;
    for (int r = 0; r < rays.size(); r++) {
      List<double[]> ray = rays.get(r);
      double[] rayLogs = logs.get(r);
      for (int j = 1; j < rayLogs.length; j++) {
        double distance = side * (ray.get(j)[axis] - span.mode());
        needed = rayLogs[j - 1] > peak - FALLEN ? Math.max(needed, distance) : needed;
        // Where rounding has left the formula undefined, the box stops short.
        if (j == rayLogs.length - 1 && rayLogs.length < ray.size() && distance > span.width()) {
          reach = Math.min(reach, distance);
        }
      }
    }
    return span.mode() + side * Math.max(reach, needed);
  }

  private static Cell around(Integrand integrand, double[] point) {
    double[] high = point.clone();
    for (int axis : integrand.axes) {
      high[axis] += 1e-6 * integrand.span(axis).width();
    }
    return integrand.cell(point, high);
  }

  /** Returns every direction of a few variables; of many, the axes and some diagonals. */
  private static List<int[]> directions(int count) {
    List<int[]> directions = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(count);
    boolean few = Math.pow(3, count) <= MOST_DIRECTIONS;
    for (int n = 0; n < (few ? Math.pow(3, count) : MOST_DIRECTIONS); n++) {
      int[] direction = new int[count];
      for (int i = 0, rest = n; i < count; i++, rest /= 3) {
        int sign = 1 - 2 * (n % 2);
        if (few) {
          direction[i] = rest % 3 - 1;
        } else if (n < Math.min(2 * count, MOST_DIRECTIONS / 2) + 2) {
          direction[i] = n < 2 || n / 2 - 1 == i ? sign : 0;
        } else {
          direction[i] = random.nextLong() < 0 ? 1 : -1;
        }
      }
      directions.add(direction);
    }
    return directions;
  }

  /** Returns the points of a ray: just one if only bounded variables move, each to near an end. */
  private static List<double[]> points(Integrand integrand, double[] origin, int[] direction) {
    List<double[]> points = new ArrayList<>();
    boolean moves = true;
    for (int j = 0; moves && j <= DOUBLINGS; j++) {
      double[] point = origin.clone();
      moves = false;
      for (int i = 0; i < direction.length; i++) {
        Continuous.Span span = integrand.span(integrand.axes[i]);
        boolean bounded = Double.isFinite(span.low());
        double askew = ASKEW * (1 + 0.07 * i / direction.length);
        double distance =
            direction[i] == 0
                ? askew / 2
                : direction[i] * (bounded ? 1 - 1e-4 * askew : Math.scalb(askew, j));
        point[integrand.axes[i]] = span.mode() + span.width() * distance;
        moves |= !bounded && direction[i] != 0;
      }
      if (j > 1 && integrand.logDensity(point) < -DEEPEST) {
        break;
      }
      points.add(point);
    }
    return points;
  }
}
