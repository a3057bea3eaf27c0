package org.glyap.internal.ask;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.glyap.internal.ask.plan.FiniteRoutes;
import org.glyap.internal.base.Caution;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Equation;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Richardson;
import org.glyap.internal.run.Rounds;
import org.glyap.internal.sampled.finite.OnePath;
import org.glyap.internal.sampled.finite.SampledMoment;

/** Finds the finite-time moment (1/N) log E‖X_N‖^q, from a start of length 1. */
public final class FiniteMoments {
  /** The share of a time step's correction that stays in the interval. A dt³ error needs 4/7. */
  private static final double REMAINDER = 0.7;

  private FiniteMoments() {}

  /** Returns one result for each q, in order. */
  public static List<Result> curve(Horizon product, double[] orders, double horizon) {
    product.requireSampler(MethodChoice.REPLICA, MethodChoice.OPERATOR);
    product.checked(horizon);
    Arrays.stream(orders).forEach(Moments::checkOrder);
    Rounds.Task task =
        (row, turn) -> {
          long began = System.nanoTime();
          try {
            return List.of(at(product.during(turn), orders[row], horizon).timedFrom(began));
          } catch (Stopped e) {
            return List.of(Result.unknown(MethodChoice.RMC.label()).stoppedBy(turn.clock()));
          }
        };
    return Rounds.firsts(Rounds.inTurn(product.job(), orders.length, task));
  }

  private static Result at(Horizon product, double q, double horizon) {
    Job job = product.job();
    Model model = job.model();
    boolean scalars = model.rows() == 1 && Capability.INDEPENDENT.isIn(model);
    if (q == 0 || (scalars && job.settings().isAutomatic())) {
      // Independent scalars have the same exponent at every horizon.
      return new Moments(job).at(q, job);
    }
    Optional<OnePath> path =
        job.settings().method().needsMatrices()
            ? Optional.empty()
            : OnePath.of(job, product.length());
    if (path.isPresent()) {
      return path.get().until(horizon).growth().times(q / horizon);
    }
    Optional<Caution> infinite =
        Capability.GAUSSIAN.of(model).flatMap(image -> image.divergence(q, 1));
    if (infinite.isPresent()) {
      return Result.exactly(MethodChoice.REPLICA.label(), Double.POSITIVE_INFINITY)
          .warn(List.of(infinite.get()));
    }
    Trait safe = q > 0 ? Trait.BOUNDED : Trait.UNIT_DETERMINANT;
    if (Capability.FORMULAS.isIn(model) && !safe.isIn(model) && job.facts().diverges(q)) {
      return sampled(product, q, horizon);
    }
    return FiniteRoutes.moment(job, q, horizon, product.length())
        .orElseGet(() -> sampled(product, q, horizon));
  }

  private static Result sampled(Horizon product, double q, double horizon) {
    List<Caution> doubts = product.doubts(q);

    Horizon.Limit limit =
        (fine, coarse, gain, remainder) ->
            new Richardson(Math.getExponent(gain + 1))
                .limit(fine, coarse, ErrorSource.TIME_STEP, remainder);
    Horizon.Convergence convergence = new Horizon.Convergence(Equation::steps, 2, REMAINDER, limit);
    Horizon.Stepped question =
        (finite, stepsPerUnit, tolerance) -> {
          Job perStep = finite.job().withTolerance(tolerance.absolute() / stepsPerUnit);
          long steps = Math.round(horizon * stepsPerUnit);
          return List.of(SampledMoment.of(finite.during(perStep), q, steps).times(stepsPerUnit));
        };
    Result result = product.ask(horizon, horizon, q, convergence, question).get(0);
    if (doubts.isEmpty()) {
      return result;
    }
    String warning =
        "this moment may be infinite, and the value is only a lower estimate. Of the limit: ";
    return result
        .openAbove(ErrorSource.HEAVY_TAIL)
        .warn(Concern.MAY_BE_INFINITE, warning + doubts.get(0).message());
  }
}
