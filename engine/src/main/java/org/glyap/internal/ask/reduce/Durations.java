package org.glyap.internal.ask.reduce;

import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.model.Capability;

/** Gives the exponents of steps that each take a known time for a unit of that time. */
public final class Durations implements Reduction {
  @Override
  public Optional<Split> apply(Problem problem) {
    return Capability.TIMED
        .of(problem.model())
        .flatMap(
            timed -> {
              Problem steps =
                  problem
                      .with(timed.steps())
                      .withTolerance(problem.settings().tolerance() * timed.timeStep());
              return Split.of(
                  "each matrix stands for a time of " + Numbers.brief(timed.timeStep()),
                  solver ->
                      solver.solve(steps).stream()
                          .map(
                              result ->
                                  Answers.per(timed.timeStep(), result)
                                      .detail("timeStep", timed.timeStep()))
                          .toList());
            });
  }
}
