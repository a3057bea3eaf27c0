package org.glyap.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.glyap.internal.ensemble.Blocks;
import org.glyap.internal.ensemble.FiniteSet;
import org.glyap.internal.ensemble.MatrixModel;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.Result;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.text.Numbers;

/** Looks for the faults that a run cannot see in its own record. */
final class CrossChecks {
  /** A matrix that is expected fewer times than this in a whole run may never have been drawn. */
  private static final double RARE = 30;

  private CrossChecks() {}

  /** Checks a sampled value against what the matrices themselves show. */
  static Result sampling(Job job, double q, Result sampled) {
    if (!Double.isFinite(sampled.value())
        || sampled.has("stopped")
        || !(job.model() instanceof MatrixModel model)) {
      return sampled;
    }
    Result result = model.asFiniteSet().map(set -> rareMatrices(set, q, sampled)).orElse(sampled);
    return q > 0 && job.settings().sizes().burnIn() != 0 && job.confinement().isEmpty()
        ? blocks(job, model, q, result)
        : result;
  }

  private static Result rareMatrices(FiniteSet set, double q, Result result) {
    int d = set.dimension();
    for (int m = 0; m < set.matrices().count(); m++) {
      if (set.probability(m) * result.particleSteps() >= RARE) {
        continue;
      }
      double[] matrix = set.matrices().get(m);
      double[] inverse = Dense.identity(d);
      double logStretch =
          q > 0
              ? Dense.normalise(matrix)
              : Dense.solve(matrix, d, inverse)
                  ? -Dense.normalise(inverse)
                  : Double.NEGATIVE_INFINITY;
      if (set.probability(m) * StrictMath.exp(q * logStretch * Elementary.LN2 - result.value())
          > result.halfWidth()) {
        return result
            .withInterval(result.value(), result.low(), Double.POSITIVE_INFINITY)
            .warn(
                "rare-matrix",
                "a matrix of probability "
                    + Numbers.rough(set.probability(m))
                    + " was seldom or never drawn, yet could carry the moment; raise K, or use the"
                    + " method replica or operator");
      }
    }
    return result;
  }

  /**
   * A population follows the subspace that usually grows fastest, which need not carry the moment.
   */
  private static Result blocks(Job job, MatrixModel model, double q, Result sampled) {
    List<MatrixModel> blocks = Blocks.of(model);
    Result result = sampled;
    for (MatrixModel block : blocks.size() < 2 ? List.<MatrixModel>of() : blocks) {
      Job side = job.with(block).with(job.settings().automatic(0).forOtherSpace());
      double tolerance = Math.max(1e-3 * q, Math.min(0.01 * q, 4 * sampled.halfWidth()));
      Result own = new Estimator(side).at(q, tolerance, job.monitor().part(0));
      if (own.value() - 2 * own.halfWidth() > result.value() + 2 * result.halfWidth()) {
        double high = own.high() + 0.01 * q;
        result =
            result
                .withInterval(own.value(), result.low(), high)
                .warn(
                    "reducible",
                    "the matrices share an invariant subspace, or nearly do, and the population"
                        + " missed the block that grows fastest at this q; the value is that"
                        + " block's. Give the block as a model of its own, or use the method"
                        + " replica");
      }
    }
    return result;
  }

  /**
   * ℓ is convex and zero at zero, so a point well above a chord shows that one of three is wrong.
   */
  static List<Result> convexity(double[] orders, List<Result> results) {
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
        // An interval that is open on one side still has a scale on the other.
        excess +=
            place < 0
                ? 0
                : weights[j] * checked[place].value()
                    - Math.abs(weights[j])
                        * (2 * scale(checked[place]) + 1e-13 * Math.abs(checked[place].value()));
      }
      for (int place :
          excess > 1e-13 ? places.subList(middle - 1, middle + 2) : List.<Integer>of()) {
        if (place >= 0) {
          checked[place] =
              checked[place].warn(
                  "not-convex",
                  "l(q) must be convex, but these values are not, beyond their intervals; the ones"
                      + " furthest from q = 0 are likely to be too low. Raise K, or use the method"
                      + " auto");
        }
      }
    }
    return List.of(checked);
  }

  private static double scale(Result result) {
    return Double.isFinite(result.halfWidth()) ? result.halfWidth() : result.value() - result.low();
  }
}
