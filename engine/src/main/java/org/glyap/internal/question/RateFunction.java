package org.glyap.internal.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Workers;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.text.Numbers;
import org.glyap.internal.text.Require;
import org.glyap.internal.transform.Compound;
import org.glyap.internal.transform.Inverse;

/**
 * g(h) = sup (qh − ℓ(q)). Every order gives a lower bound, and convexity an upper one from the
 * orders around the best; the search closes the gap between them.
 */
public final class RateFunction {
  private static final int MOST_POINTS = 40;
  private static final double FARTHEST = 128;

  /** With no tolerance, the search goes no finer than this. */
  private static final double USUAL_GAP = 2e-6;

  private final Job job;
  private final ConvexCurve curve;
  private final double tolerance;
  private final Map<Boolean, Double> limits = new HashMap<>();

  public RateFunction(Job job) {
    this.job = job;
    curve = new ConvexCurve(job, "the rate function");
    tolerance = job.settings().tolerance();
  }

  /** g at each h, from one set of values of ℓ. */
  public List<Result> at(double[] rates) {
    Arrays.stream(rates).forEach(h -> Require.finite("h", h));
    return Workers.inTurn(
        rates.length,
        i -> {
          long began = System.nanoTime();
          return at(rates[i])
              .withRounding(curve.rounding())
              .withWork(curve.takeWork())
              .timedFrom(began);
        });
  }

  private Result at(double h) {
    Model model = job.model();
    if (h == 0
        && job.settings().volume() == 1
        && model.traits().contains(Trait.SYMPLECTIC)
        && model.traits().contains(Trait.SMOOTHING)) {
      // ℓ is symmetric about −d/2, so that is its minimum.
      double q = -model.dimension() / 2.0;
      Result lowest = curve.at(q, tolerance);
      return lowest
          .withInterval(-lowest.value(), -lowest.high(), -lowest.low())
          .withFunction(null)
          .detail("q", q);
    }
    double accuracy = tolerance > 0 ? Math.max(tolerance / 4, 1e-3) : 0;
    curve.at(-0.5, accuracy);
    curve.at(1, accuracy);
    for (int count = 0; ; count++) {
      double best = best(h);
      Double left = curve.points().lowerKey(best);
      Double right = curve.points().higherKey(best);
      boolean last = count >= MOST_POINTS || job.monitor().mustStop();
      if (left == null || right == null) {
        if (isOutOfRange(h, right == null, best)) {
          return Result.around(curve.at(0, 0).method(), Double.POSITIVE_INFINITY, 0)
              .warn("out-of-range", "no product grows at this rate, so its probability is zero")
              .note(curve.story(best));
        }
        if (last || Math.abs(best) >= FARTHEST || !curve.at(best, 0).cautions().isEmpty()) {
          return unbracketed(h, best);
        }
        curve.at(best == 0 ? (right == null ? 1 : -1) : 2 * best, accuracy);
        continue;
      }
      Result result = bracketed(h, left, best, right);
      double noise = curve.at(best, 0).halfWidth();
      double goal = tolerance > 0 ? tolerance : Math.max(USUAL_GAP, 4 * noise);
      if (last || result.halfWidth() <= goal || (Double.isInfinite(noise) && count > 6)) {
        return result.warn(
            last && job.monitor().mustStop() ? List.of(job.monitor().stopped()) : List.of());
      }
      accuracy =
          tolerance > 0 ? Math.max(tolerance / 4, Math.min(accuracy, result.halfWidth() / 16)) : 0;
      narrow(h, left, best, right, accuracy, Math.max(goal, 4 * accuracy));
    }
  }

  private double height(double h, double q) {
    return q * h - curve.at(q, 0).value();
  }

  private double best(double h) {
    return curve.points().keySet().stream()
        .max(Comparator.comparingDouble(q -> height(h, q)))
        .orElseThrow();
  }

  /** Adds the vertex of the parabola through three orders, then a neighbour on the wider side. */
  private void narrow(
      double h, double left, double best, double right, double accuracy, double gap) {
    double rise = (height(h, best) - height(h, left)) / (best - left);
    double fall = (height(h, best) - height(h, right)) / (right - best);
    double bend = (rise + fall) / (right - left);
    double vertex = (left + best) / 2 + rise / (2 * bend);
    double reach = 0.7 * Math.sqrt(gap / bend);
    double wider = right - best > best - left ? right : left;
    if (!Double.isFinite(vertex + reach) || reach == 0) {
      curve.at((best + wider) / 2, accuracy);
    } else if (Math.abs(vertex - best) > reach / 2) {
      curve.at(vertex, accuracy);
    } else if (Math.abs(wider - best) > 1.5 * reach) {
      curve.at(best + Math.copySign(reach, wider - best), accuracy);
    } else if (tolerance > 0
        && DoubleStream.of(left, best, right)
            .anyMatch(
                q ->
                    curve.at(q, 0).halfWidth() > accuracy && curve.at(q, 0).cautions().isEmpty())) {
      DoubleStream.of(left, best, right).forEach(q -> curve.at(q, accuracy));
    } else {
      curve.at((best + wider) / 2, accuracy);
    }
  }

  private Result bracketed(double h, double left, double best, double right) {
    Result centre = curve.at(best, 0);
    double low = Math.max(0, best * h - centre.high());
    double high = low;
    // Noise may have put the best order one place off, so look past its neighbours.
    double from = Objects.requireNonNullElse(curve.points().lowerKey(left), left);
    double to = Objects.requireNonNullElse(curve.points().higherKey(right), right);
    List<Double> orders = new ArrayList<>(curve.points().subMap(from, true, to, true).keySet());
    for (int i = 0; i + 1 < orders.size(); i++) {
      for (int j = 0; j <= 64; j++) {
        double q =
            orders.get(i)
                + (orders.get(i + 1) - orders.get(i))
                    * Math.max(1e-9, Math.min(1 - 1e-9, j / 64.0));
        high = Math.max(high, q * h - curve.lower(q));
      }
    }
    Result source = best == 0 ? curve.at(right, 0) : centre;
    return Result.between(
            source.method(), Math.max(low, Math.min(high, height(h, best))), low, high)
        .warn(ConvexCurve.doubts(source))
        .note(curve.story(best))
        .detail("q", best);
  }

  private Result unbracketed(double h, double best) {
    Result farthest = curve.at(best, 0);
    double value = Math.max(0, height(h, best));
    return Result.between(
            farthest.method(),
            value,
            Math.max(0, Math.min(value, best * h - farthest.high())),
            Double.POSITIVE_INFINITY)
        .warn(ConvexCurve.doubts(farthest))
        .note(curve.story(best))
        .detail("q", best)
        .warn(
            "out-of-reach",
            "this h needs an order beyond q = "
                + Numbers.brief(best)
                + ", so the value is only a lower bound; h may be outside the range of growth"
                + " rates");
  }

  private boolean isOutOfRange(double h, boolean above, double best) {
    // Within the range, one product alone has at least the probability of the rarest matrix at each
    // step.
    if (Capability.FINITE_SET.isIn(job.model())
        && best * h - curve.at(best, 0).high()
            > 1e-9 - Math.log(job.model().chances().min().orElseThrow())) {
      return true;
    }
    return Math.abs(best) >= 2 && (above ? h : -h) > limits.computeIfAbsent(above, this::fastest);
  }

  /** An upper bound on the growth of the matrices, or of their inverses. */
  private double fastest(boolean forwards) {
    if (forwards || job.model().traits().contains(Trait.SYMPLECTIC)) {
      return Slopes.ceiling(job);
    }
    MatrixModel model = Capability.INDEPENDENT.of(job.model()).orElse(null);
    return model != null && job.settings().volume() == 1
        ? Slopes.ceiling(
            job.with(Compound.inverse(model).orElseGet(() -> Inverse.of(model, 1, false))))
        : Double.POSITIVE_INFINITY;
  }
}
