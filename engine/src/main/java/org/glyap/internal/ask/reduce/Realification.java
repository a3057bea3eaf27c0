package org.glyap.internal.ask.reduce;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Workers;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Settings;
import org.glyap.internal.run.Variance;

/**
 * Turns a question about complex matrices into one about their real form, of twice the size.
 * Lengths are the same there, each exponent occurs twice, and a volume is squared.
 */
public final class Realification implements Reduction {
  @Override
  public Optional<Split> apply(Problem problem) {
    Settings settings = problem.settings();
    if (!settings.complex()) {
      return Optional.empty();
    }
    int k = settings.volume();
    Model model = problem.model();
    Problem real = problem.with(problem.job().with(settings.real(1)));
    boolean whole =
        2 * k == model.dimension()
            && (k > 1 || settings.isAutomatic())
            && (problem.facts().isWritten() || Capability.STEERED.isIn(model));
    Optional<Model> determinant = whole ? problem.facts().compound(2 * k) : Optional.empty();
    if (determinant.isPresent()) {
      return halved(
          "the real form's determinant is the square of the modulus",
          real.inSpaceOf(determinant.get()));
    }
    if (k > 1 && problem.target() instanceof Target.Fastest) {
      return halved(
          "a complex volume is the root of a real one",
          problem.with(problem.job().with(settings.real(2 * k))));
    }
    if (k > 1) {
      // A frame needs steps, so an equation goes on to be cut into those first.
      return Capability.CONTINUOUS_TIME.isIn(model) ? Optional.empty() : asFrames(real, k);
    }
    if (!(problem.target() instanceof Target.Exponents exponents)) {
      return Split.of("", solver -> solver.solve(real));
    }
    Problem doubled =
        real.with(new Target.Exponents(2 * exponents.count() - 1, 2 * exponents.first()));
    return Split.of(
        "",
        solver -> {
          List<Result> twice = solver.solve(doubled);
          return Workers.inTurn(exponents.count(), rank -> twice.get(2 * rank));
        });
  }

  private static Optional<Split> asFrames(Problem real, int k) {
    if (real.settings().method().needsMatrices()) {
      throw new Inapplicable(
          "the "
              + real.settings().method().label()
              + " method cannot serve these complex volumes; use the method guided or rmc");
    }
    Problem frames = real.with(real.facts().frames(k, true));
    return Split.of(
        "volumes are followed as frames of " + k + " complex vectors",
        solver -> solver.solve(frames));
  }

  /** Solves a problem whose stretches are the squares of those wanted, and converts its answer. */
  private static Optional<Split> halved(String reason, Problem squares) {
    if (squares.target() instanceof Target.Moment moment) {
      Target half = new Target.Moment(moment.q() / 2, Dense.times(0.5, moment.curve()));
      return Split.of(
          reason, solver -> List.of(solver.solve(squares.with(half)).get(0).withFunction(null)));
    }
    return Split.of(
        reason,
        solver -> {
          Result square =
              solver.solve(squares.withTolerance(2 * squares.settings().tolerance())).get(0);
          Variance quarter = square.variance().map(variance -> variance.times(0.25)).orElse(null);
          Result half = square.times(0.5).withVariance(quarter);
          Double bound = square.details().get("upperBound");
          return List.of(bound == null ? half : half.detail("upperBound", bound / 2));
        });
  }
}
