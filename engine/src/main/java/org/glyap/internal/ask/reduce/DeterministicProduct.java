package org.glyap.internal.ask.reduce;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Concern;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Equation;
import org.glyap.internal.model.State;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.run.DualChoice;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Settings;

/**
 * Answers ℓ(q) = qλ where nothing is random, so that there is only one product. Under chaos each
 * nearby start has a product of its own, and then qλ is only a lower bound, by Jensen's inequality.
 */
public final class DeterministicProduct implements Reduction {
  @Override
  public Optional<Split> apply(Problem problem) {
    double q = problem.order();
    State state = Capability.STATE.of(problem.model()).orElse(null);
    boolean oneProduct = state != null && state.deterministic() && state.volume() == 1;
    Settings settings = problem.settings();
    Optional<StateFormulas> flow =
        Capability.CONTINUOUS_TIME.of(problem.model()).flatMap(Equation::quiet);
    boolean applies =
        flow.isPresent()
            ? !settings.method().needsMatrices() && settings.dual() != DualChoice.ON
            : oneProduct && settings.isAutomatic();
    if (q == 0 || !applies) {
      return Optional.empty();
    }
    // A volume grows as the sum of the first exponents.
    Settings lengths =
        settings
            .forLengthsFrom(settings.sampling().start())
            .withTolerance(settings.tolerance() / Math.abs(q) / settings.volume());
    Problem exponents =
        problem.with(problem.job().with(lengths)).with(new Target.Exponents(settings.volume()));
    boolean moves = flow.filter(quiet -> !quiet.moving().isEmpty()).isPresent();
    return Split.of(
        "nothing is random, so l(q) is q times the Lyapunov exponent",
        solver -> {
          List<Result> found = solver.solve(exponents);
          Result sum =
              found.stream()
                  .reduce(Answers::dependentSum)
                  .orElseThrow()
                  .withWork(found.get(0).particleSteps());
          Result moment = sum.withVariance(null).times(q);
          return List.of(
              moves
                  ? overNearbyStarts(moment, q, sum, isRegular(flow.get(), found.get(0)))
                  : moment);
        });
  }

  /**
   * The sign of λ tells of chaos only for a Jacobian. Otherwise the growth must show no diffusion.
   */
  private static boolean isRegular(StateFormulas flow, Result first) {
    ErrorBudget budget = first.budget();
    double ofBoundedSum =
        budget.size(ErrorSource.COMMON_MODE)
            + budget.size(ErrorSource.FINITE_RECORD)
            + budget.size(ErrorSource.ROUNDING);
    return first.variance().orElseThrow().value() == 0
        && (flow.isJacobian() ? first.low() <= 0 : ofBoundedSum > budget.size(ErrorSource.NOISE));
  }

  private static Result overNearbyStarts(Result moment, double q, Result sum, boolean regular) {
    if (regular) {
      return moment.widened(
          ErrorSource.POPULATION_BIAS, 0, q * q * sum.variance().orElseThrow().high() / 2);
    }
    return moment
        .openAbove(ErrorSource.POPULATION_BIAS)
        .warn(
            Concern.CLONES_NEVER_PART,
            "the orbits from nearby starts may part, and no noise lets a population choose among"
                + " them, so the value is only a lower estimate; add noise to the state, or ask for"
                + " the Lyapunov exponent");
  }
}
