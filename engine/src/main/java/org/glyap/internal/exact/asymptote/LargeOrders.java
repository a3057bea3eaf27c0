package org.glyap.internal.exact.asymptote;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.math.law.Normal;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.GaussianImage;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.builtin.Gaussian;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;

/**
 * Evaluates the asymptotic formula for ℓ(q), with its constant matched to a value from another
 * method. The interval comes from how that constant still drifts between the orders where it is
 * known.
 */
public final class LargeOrders {
  private static final String NAME = MethodChoice.ASYMPTOTIC.label();
  private static final double LEAST_ORDER = 2;

  private final Job job;
  private final NavigableMap<Double, Result> anchors;

  /** Takes ℓ at some orders, each twice the one before. */
  public LargeOrders(Job job, NavigableMap<Double, Result> anchors) {
    this.job = job;
    this.anchors = anchors;
  }

  /** Refuses a model or order that has no such formula. */
  public static void check(Job job, double q) {
    MatrixModel model = job.matrices(NAME);
    if (q < LEAST_ORDER) {
      throw new Inapplicable(
          "the asymptotic method needs a large q (2 at the very least), or a large negative one"
              + " through duality (Options.duality(ON)); use the method auto");
    }
    if (!Asymptote.mayBeBounded(job) && !isGaussian(model)) {
      throw new Inapplicable(
          "the asymptotic method needs bounded entries, or Gaussian ones; use the method guided");
    }
  }

  private static boolean isGaussian(Model model) {
    return Trait.AFFINE.isIn(model) && model.laws().stream().allMatch(Normal.class::isInstance);
  }

  /** Returns κq − c log q plus a constant, which is the formula for bounded matrices. */
  public Result bounded(Result kappa, double q) {
    double coefficient = kappa.details().getOrDefault("logCoefficient", 0.0);
    double matched = anchors.lastKey();
    Result result =
        match(
            order -> kappa.value() * order - coefficient * StrictMath.log(order),
            q,
            Math.max(1, Elementary.log2(q / matched)));
    double spread = result.halfWidth() + (kappa.high() - kappa.low()) * Math.abs(q - matched);
    // No moment grows faster than the fastest product.
    double ceiling =
        q >= matched
            ? Objects.requireNonNull(anchors.get(matched)).high() + kappa.high() * (q - matched)
            : Double.POSITIVE_INFINITY;
    return clipped(result, result.value() - spread, Math.min(ceiling, result.value() + spread))
        .detail("kappa", kappa.value())
        .detail("logCoefficient", coefficient)
        .warn(kappa.cautions());
  }

  /** Returns the formula for Gaussian entries: log E|z|^q for a normal z, plus a line in q. */
  public Result gaussian(double q) {
    double matched = anchors.lastKey();
    GaussianImage model = Capability.GAUSSIAN.of(job.model()).orElse(null);
    if (model != null) {
      int d = job.model().dimension();
      double slope = model.logPeakDeviation();
      Result result =
          match(
              order -> Gaussian.logMoment(model.isIsotropic() ? d : 1, order) + slope * order,
              q,
              1);
      // ‖Ax‖ is at most the peak deviation times ‖z‖, and at least its part along the best
      // direction.
      double high = Gaussian.logMoment(d, q) + slope * q;
      double low = model.isIsotropic() ? high : Gaussian.logMoment(1, q) + slope * q;
      double rounding = 1e-12 * (1 + Math.abs(high));
      return clipped(result, low - rounding, high + rounding);
    }
    DoubleUnaryOperator rest =
        order -> Objects.requireNonNull(anchors.get(order)).value() - Gaussian.logMoment(1, order);
    double slope = (rest.applyAsDouble(matched) - rest.applyAsDouble(matched / 2)) / (matched / 2);
    double earlier =
        (rest.applyAsDouble(matched / 2) - rest.applyAsDouble(matched / 4)) / (matched / 4);
    Result result = match(order -> Gaussian.logMoment(1, order) + slope * order, q, 1);
    return result.widened(
        ErrorSource.LARGE_ORDER,
        3
            * Math.abs(slope - earlier)
            * Math.abs(q - matched)
            * Math.max(1, Elementary.log2(q / matched) / 2));
  }

  private Result match(DoubleUnaryOperator shape, double q, double reach) {
    double matched = anchors.lastKey();
    double constant = anchors.lastEntry().getValue().value() - shape.applyAsDouble(matched);
    double drift = 0;
    Result result =
        Result.exactly(NAME, 0).detail("matchedAt", matched).detail("constant", constant);
    for (Map.Entry<Double, Result> anchor :
        anchors.tailMap(Math.min(q, matched) / 2, true).entrySet()) {
      drift =
          Math.max(
              drift,
              Math.abs(anchor.getValue().value() - shape.applyAsDouble(anchor.getKey()) - constant)
                  + 2 * anchor.getValue().halfWidth());
      result = result.warn(anchor.getValue().cautions());
    }
    return result.with(
        shape.applyAsDouble(q) + constant,
        ErrorBudget.of(ErrorSource.LARGE_ORDER, 2 * drift * reach + 1e-12 * q));
  }

  private static Result clipped(Result result, double low, double high) {
    return result.within(
        ErrorSource.LARGE_ORDER,
        Math.max(low, Math.min(high, result.value())),
        low,
        Math.max(low, high));
  }
}
