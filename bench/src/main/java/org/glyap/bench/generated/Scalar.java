package org.glyap.bench.generated;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;

/**
 * A positive random number, as a formula in x and perhaps a coin b.
 *
 * @param logMoment log E a^q, infinite where it diverges
 * @param fastest log sup a
 */
public record Scalar(
    String kind,
    Map<String, String> laws,
    String formula,
    DoubleUnaryOperator logMoment,
    double meanLog,
    double fastest) {
  private static final double INFINITE = Double.POSITIVE_INFINITY;
  private static final int PANELS = 60_000;

  /** One of many kinds, with random constants. */
  public static Scalar draw(SplittableRandom random) {
    return switch (random.nextInt(10)) {
      case 0 ->
          step(
              random.nextDouble(2, 5),
              Math.pow(10, random.nextDouble(0.5, 2)),
              Math.pow(10, random.nextDouble(0, 3)));
      case 1 ->
          peak(
              random.nextDouble(0.1, 0.9),
              Math.pow(10, random.nextDouble(-3.3, -1)),
              Math.pow(10, random.nextDouble(0, 3)));
      case 2 ->
          jump(Math.pow(10, random.nextDouble(-10, -2)), Math.pow(10, random.nextDouble(-5, 5)));
      case 3 -> lognormal(random.nextDouble(0.1, 2.5));
      case 4 -> gamma(Math.pow(10, random.nextDouble(-1, 1.5)));
      case 5 -> kink(random.nextDouble(-2, 2), random.nextDouble(0.1, 1));
      case 6 -> squared(random.nextDouble(6, 30));
      case 7 -> pareto(random.nextDouble(1.5, 8));
      case 8 ->
          cliff(
              random.nextDouble(2, 4),
              random.nextDouble(5, 60),
              Math.pow(10, random.nextDouble(-6, -1)));
      default -> uniform(Math.pow(10, random.nextDouble(-12, -0.3)));
    };
  }

  private static Scalar step(double at, double steepness, double height) {
    return ofNormal(
        "step",
        "1 + " + height + "*(1 + tanh(" + steepness + "*(x - " + at + ")))",
        x -> 1 + height * (1 + Math.tanh(steepness * (x - at))),
        at,
        Math.log1p(2 * height));
  }

  private static Scalar cliff(double at, double steepness, double floor) {
    return ofNormal(
        "cliff",
        floor + " + 1/(1 + exp(" + steepness + "*(x - " + at + ")))",
        x -> floor + 1 / (1 + Math.exp(steepness * (x - at))),
        at,
        Math.log1p(floor));
  }

  private static Scalar kink(double at, double floor) {
    return ofNormal(
        "kink", floor + " + abs(x - (" + at + "))", x -> floor + Math.abs(x - at), at, INFINITE);
  }

  private static Scalar ofNormal(
      String kind, String formula, DoubleUnaryOperator a, double joint, double fastest) {
    ToDoubleFunction<DoubleUnaryOperator> mean =
        f -> {
          DoubleUnaryOperator weighted =
              x -> f.applyAsDouble(a.applyAsDouble(x)) * Math.exp(-x * x / 2);
          return (simpson(weighted, -14, joint) + simpson(weighted, joint, 14))
              / Math.sqrt(2 * Math.PI);
        };
    return integrated(kind, "normal(0, 1)", formula, mean, fastest);
  }

  private static Scalar peak(double at, double width, double height) {
    DoubleUnaryOperator a = x -> 1 + height * Math.exp(-Math.pow((x - at) / width, 2));
    return integrated(
        "peak",
        "uniform(0, 1)",
        "1 + " + height + "*exp(-((x - " + at + ")/" + width + ")^2)",
        f -> simpson(x -> f.applyAsDouble(a.applyAsDouble(x)), 0, 1),
        Math.log1p(height));
  }

  private static Scalar integrated(
      String kind,
      String law,
      String formula,
      ToDoubleFunction<DoubleUnaryOperator> mean,
      double fastest) {
    return new Scalar(
        kind,
        Map.of("x", law),
        formula,
        q -> Math.log(mean.applyAsDouble(a -> Math.pow(a, q))),
        mean.applyAsDouble(Math::log),
        fastest);
  }

  private static double simpson(DoubleUnaryOperator f, double from, double to) {
    double step = (to - from) / PANELS;
    return IntStream.rangeClosed(0, PANELS)
            .mapToDouble(
                i -> (i % PANELS == 0 ? 1 : 2 + 2 * (i % 2)) * f.applyAsDouble(from + i * step))
            .sum()
        * step
        / 3;
  }

  private static Scalar jump(double p, double size) {
    Scalar base = uniform(0.5);
    return new Scalar(
        "jump",
        new TreeMap<>(Map.of("x", "uniform(0.5, 1)", "b", "bernoulli(" + p + ")")),
        "x*(1 - b) + " + size + "*x*b",
        q -> base.logMoment.applyAsDouble(q) + Math.log(1 - p + p * Math.pow(size, q)),
        base.meanLog + p * Math.log(size),
        Math.max(0, Math.log(size)));
  }

  private static Scalar uniform(double low) {
    return new Scalar(
        "uniform",
        Map.of("x", "uniform(" + low + ", 1)"),
        "x",
        q ->
            Math.log((q == -1 ? -Math.log(low) : (1 - Math.pow(low, q + 1)) / (q + 1)) / (1 - low)),
        -1 - low * Math.log(low) / (1 - low),
        0);
  }

  private static Scalar lognormal(double sigma) {
    return new Scalar(
        "lognormal",
        Map.of("x", "lognormal(0, " + sigma + ")"),
        "x",
        q -> q * q * sigma * sigma / 2,
        0,
        INFINITE);
  }

  private static Scalar gamma(double shape) {
    return new Scalar(
        "gamma",
        Map.of("x", "gamma(" + shape + ", 1)"),
        "x",
        q -> shape + q <= 0 ? INFINITE : Gamma.logGamma(shape + q) - Gamma.logGamma(shape),
        (Gamma.logGamma(shape + 1e-5 * shape) - Gamma.logGamma(shape - 1e-5 * shape))
            / (2e-5 * shape),
        INFINITE);
  }

  private static Scalar squared(double scale) {
    return new Scalar(
        "exp(z²)",
        Map.of("x", "normal(0, 1)"),
        "exp(x^2/" + scale + ")",
        q -> 2 * q >= scale ? INFINITE : -Math.log(1 - 2 * q / scale) / 2,
        1 / scale,
        INFINITE);
  }

  private static Scalar pareto(double index) {
    return new Scalar(
        "Pareto",
        Map.of("x", "exponential(" + index + ")"),
        "exp(x)",
        q -> q >= index ? INFINITE : -Math.log(1 - q / index),
        1 / index,
        INFINITE);
  }
}
