package org.glyap.internal.model;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.law.Rule;
import org.glyap.internal.rmc.Mover;

/**
 * A linear equation in continuous time. It has no steps of its own: the methods work on its {@link
 * #steps}, or the replica method on its moment equations.
 */
public interface Equation extends Stateless {
  /**
   * A system of equations with constant coefficients, between which a solution jumps.
   *
   * @param rates from each to each, row after row
   */
  record Coupled(List<Diffusion> states, double[] rates) {}

  /**
   * Returns this equation with time steps that suit a horizon, which is infinite for the limit.
   *
   * @throws Stopped if the clock runs out first
   */
  default Equation pacedFor(double horizon, Clock clock) {
    return this;
  }

  /**
   * The formulas of a flow whose steps can adapt on each path; empty if it has noise, or a rate
   * that jumps with the state.
   */
  default Optional<StateFormulas> quiet() {
    return Optional.empty();
  }

  /** The time step that the user has fixed; 0 if glyap chooses. */
  default double fixedStep() {
    return 0;
  }

  /** A time step whose error in ℓ(q) is near its leading term. */
  double timeStep(double q);

  /**
   * Returns the steps of a scheme whose weak order is {@link #order}.
   *
   * @param increments the rule that stands for a normal increment of any white noise
   */
  Model steps(double dt, Rule increments);

  /** Returns steps that suit questions about moments and exponents. */
  default Model steps(double dt) {
    return steps(dt, Diffusion.INCREMENTS);
  }

  /** Joins several time steps into one, so that a population for ℓ(q) is resampled less often. */
  default Timed strides(double dt, double q) {
    return new Timed(steps(dt), dt);
  }

  /** Returns steps that suit questions about the whole law of a path, not only its moments. */
  default Model paths(double dt) {
    return steps(dt, Diffusion.denseIncrements(dimension()));
  }

  /** Whether the lengths of the {@link #paths} may lie on a grid whose spacing is of order dt. */
  default boolean hasGridOfLengths() {
    return false;
  }

  /** The power of the time step in the error of an exponent. */
  default int order() {
    return 2;
  }

  /** The number of states of {@link #coupled}; infinite if there is no such system. */
  double states(int level);

  /** Returns a system with this equation's moments, or near them if it {@link #isTruncated}. */
  Coupled coupled(int level);

  /** Returns the white noise that acts on the vector itself. */
  default VectorNoise vectorNoise() {
    return VectorNoise.NONE;
  }

  default boolean isTruncated() {
    return false;
  }

  @Override
  default Capabilities capabilities() {
    return Capabilities.NONE.and(Capability.CONTINUOUS_TIME, this);
  }

  @Override
  default List<Law> laws() {
    return List.of();
  }

  @Override
  default Mover mover(Tile tile) {
    throw new Inapplicable(
        "a differential equation has no steps to take one at a time; use Glyap.estimate");
  }
}
