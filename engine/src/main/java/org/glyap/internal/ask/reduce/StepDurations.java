package org.glyap.internal.ask.reduce;

import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Timed;

/** Converts exponents for each step into exponents for each unit of time, given a step's time. */
public final class StepDurations implements Reduction {
  @Override
  public Optional<Split> apply(Problem problem) {
    Timed timed = Capability.TIMED.of(problem.model()).orElse(null);
    if (timed == null) {
      return Optional.empty();
    }
    double dt = timed.timeStep();
    Problem steps = problem.with(timed.base()).withTolerance(problem.settings().tolerance() * dt);
    return Split.of(
        "each matrix stands for a time of " + Numbers.brief(dt),
        solver ->
            solver.solve(steps).stream()
                .map(result -> Answers.per(dt, result).detail("timeStep", dt))
                .toList());
  }
}
