package org.glyap.bench.generated;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.glyap.Ensemble;

/**
 * A scalar that a state steers, with its answers; NaN stands for one that is not known. In discrete
 * time it is the factor of a step, and in continuous time a rate of growth.
 *
 * @param variables declares what the formula uses. In continuous time, rates are multiplied by the
 *     parameter {@code speed}.
 * @param logMoment ℓ(q) at speed 1, infinite where it diverges
 */
public record Gain(
    String kind,
    boolean continuous,
    UnaryOperator<Ensemble.Builder> variables,
    String formula,
    DoubleUnaryOperator logMoment,
    double meanLog) {
  static final double INFINITE = Double.POSITIVE_INFINITY;

  /** One of every family. */
  public static Gain draw(SplittableRandom random) {
    return random.nextInt(5) < 3 ? MapGains.draw(random) : FlowGains.draw(random);
  }

  /** A number whose logarithm is uniform between those of two others. */
  static double between(double low, double high, SplittableRandom random) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  /** The product with an independent gain of the same kind of time, whose names are others. */
  Gain times(Gain other) {
    return new Gain(
        kind + " beside " + other.kind,
        continuous,
        builder -> other.variables.apply(variables.apply(builder)),
        "(" + formula + (continuous ? ") + (" : ")*(") + other.formula + ")",
        q -> logMoment.applyAsDouble(q) + other.logMoment.applyAsDouble(q),
        meanLog + other.meanLog);
  }
}
