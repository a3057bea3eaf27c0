package org.glyap.internal.ask.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.glyap.internal.base.Caution;
import org.glyap.internal.base.Concern;
import org.glyap.internal.run.Result;

/** Checks that a curve is convex and zero at 0. A point well above a chord shows an error. */
public final class Convexity {
  private static final Caution BENT =
      new Caution(
          Concern.NOT_CONVEX,
          "l(q) must be convex, but these values are not, beyond their intervals; the ones furthest"
              + " from q = 0 are likely to be too low. Raise K, or use the method auto");

  private Convexity() {}

  /** Returns the values of a curve, with a warning on those that contradict each other. */
  public static List<Result> audit(double[] orders, List<Result> results) {
    Result[] checked = results.toArray(new Result[0]);
    NavigableMap<Double, Integer> byOrder = new TreeMap<>();
    for (int i = 0; i < orders.length; i++) {
      if (Double.isFinite(checked[i].value())) {
        byOrder.put(orders[i], i);
      }
    }
    byOrder.putIfAbsent(0.0, -1);
    List<Double> q = new ArrayList<>(byOrder.keySet());
    List<Integer> places = new ArrayList<>(byOrder.values());
    for (int middle = 1; middle + 1 < q.size(); middle++) {
      double share = (q.get(middle) - q.get(middle - 1)) / (q.get(middle + 1) - q.get(middle - 1));
      double[] weights = {share - 1, 1, -share};
      double excess = 0;
      for (int j = 0; j < 3; j++) {
        int place = places.get(middle - 1 + j);
        if (place >= 0) {
          excess +=
              weights[j] * checked[place].value() - Math.abs(weights[j]) * doubt(checked[place]);
        }
      }
      for (int j = -1; excess > 1e-13 && j <= 1; j++) {
        int place = places.get(middle + j);
        if (place >= 0) {
          checked[place] = checked[place].warn(List.of(BENT));
        }
      }
    }
    return List.of(checked);
  }

  /** Returns how far a value may be off. One that is open above is judged by its lower end. */
  private static double doubt(Result result) {
    double scale =
        Double.isFinite(result.halfWidth()) ? result.halfWidth() : result.value() - result.low();
    return 2 * scale + 1e-13 * Math.abs(result.value());
  }
}
