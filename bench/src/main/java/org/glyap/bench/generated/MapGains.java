package org.glyap.bench.generated;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.glyap.Ensemble;

/** The families of {@link Gain} in discrete time. */
public final class MapGains {
  private MapGains() {}

  static Gain draw(SplittableRandom random) {
    double rho =
        random.nextBoolean() ? random.nextDouble(-0.8, 0.8) : 1 - Gain.between(0.02, 0.3, random);
    return switch (random.nextInt(12)) {
      case 0 -> autoregression(rho, random.nextDouble(0.05, 0.4));
      case 1 -> exponentialShocks(Math.abs(rho), Gain.between(1.5, 30, random));
      case 2 -> squared(rho, Gain.between(1.2, 40, random));
      case 3 -> delayed(Scalar.draw(random));
      case 4 -> independent(Scalar.draw(random)).times(autoregression(rho, 0.1));
      case 5 ->
          regimes(
                  Gain.between(0.003, 0.5, random),
                  Gain.between(0.02, 1, random),
                  random.nextDouble(0.9, 1.05))
              .times(independent(Scalar.draw(random)));
      case 6 -> wave(period(random), random.nextDouble(0.001, 0.3), random.nextDouble(0.01, 0.2));
      case 7 ->
          summer(
                  random.nextInt(2, 20_000),
                  random.nextDouble(0.05, 0.95),
                  random.nextDouble(0.001, 0.1))
              .times(autoregression(rho, 0.1));
      case 8 -> tent(random.nextDouble(0.1, 0.9));
      case 9 -> wanderingPhase(random.nextDouble(-1, 1), Gain.between(0.03, 2, random));
      case 10 -> throughZero(rho, random.nextDouble(0.1, 0.4));
      default -> heavyShocks(rho, random.nextDouble(3, 12));
    };
  }

  private static double period(SplittableRandom random) {
    double period = Gain.between(2.5, 30_000, random);
    return random.nextBoolean() ? Math.ceil(period) : period;
  }

  private static Gain of(
      String kind,
      UnaryOperator<Ensemble.Builder> variables,
      String formula,
      DoubleUnaryOperator logMoment,
      double meanLog) {
    return new Gain(kind, false, variables, formula, logMoment, meanLog);
  }

  /** A draw that the matrix uses at once. */
  public static Gain independent(Scalar a) {
    return of(
        a.kind(),
        builder -> {
          a.laws().forEach(builder::random);
          return builder;
        },
        a.formula(),
        a.logMoment(),
        a.meanLog());
  }

  /** The same draw, a step later. */
  public static Gain delayed(Scalar a) {
    Gain now = independent(a);
    return of(
        "delayed " + a.kind(),
        builder -> now.variables().apply(builder).state("last", "1", a.formula()),
        "last",
        a.logMoment(),
        a.meanLog());
  }

  /**
   * The exponential of a Gaussian autoregression, whose long sums have this deviation for each
   * step.
   */
  public static Gain autoregression(double rho, double deviation) {
    return of(
        "autoregression " + rho,
        builder ->
            builder
                .random("z", "normal(0, " + deviation * (1 - rho) + ")")
                .state("s", "0", rho + "*s + z"),
        "exp(s)",
        q -> Math.pow(q * deviation, 2) / 2,
        0);
  }

  private static Gain exponentialShocks(double rho, double index) {
    return of(
        "exponential shocks " + rho + ", index " + index,
        builder ->
            builder
                .random("z", "exponential(" + index / (1 - rho) + ")")
                .state("s", "0", rho + "*s + z"),
        "exp(s)",
        q -> q >= index ? Gain.INFINITE : -Math.log(1 - q / index),
        1 / index);
  }

  /** Szegő's formula for the square of a Gaussian autoregression. */
  private static Gain squared(double rho, double index) {
    double variance = Math.pow(1 - Math.abs(rho), 2) / (2 * index);
    return of(
        "squared autoregression " + rho + ", index " + index,
        builder ->
            builder
                .random("z", "normal(0, " + Math.sqrt(variance) + ")")
                .state("s", "0", rho + "*s + z"),
        "exp(s^2)",
        q -> {
          double a = 1 + rho * rho - 2 * q * variance;
          return q > index
              ? Gain.INFINITE
              : -Math.log((a + Math.sqrt(a * a - 4 * rho * rho)) / 2) / 2;
        },
        variance / (1 - rho * rho));
  }

  private static Gain regimes(double enter, double leave, double factor) {
    double[][] chances = {{1 - enter, enter}, {leave, 1 - leave}};
    return of(
        "regimes " + enter + ", " + leave,
        builder ->
            builder
                .random("u", "uniform(0, 1)")
                .state("s", "0", "if(s, u > " + leave + ", u < " + enter + ")"),
        "if(s, " + factor + ", 1)",
        q -> Linear.logMoment(chances, (from, to) -> to == 1 ? factor : 1, q),
        Math.log(factor) * enter / (enter + leave));
  }

  /** A season in the growth and in its noise. */
  private static Gain wave(double period, double swing, double deviation) {
    return of(
        "wave " + period,
        builder ->
            builder
                .random("z", "normal(0, " + deviation + ")")
                .derived("phase", "2*pi*t/" + period),
        "exp(" + swing + "*cos(phase) + (1 + sin(phase)/2)*z)",
        q -> Math.pow(q * deviation, 2) / 2 * 9 / 8,
        0);
  }

  private static Gain summer(int period, double share, double rate) {
    double days = Math.ceil(share * period);
    double mean = rate * (2 * days / period - 1);
    return of(
        "summer " + period,
        UnaryOperator.identity(),
        "exp(if(mod(t, " + period + ") < " + days + ", 1, -1)*" + rate + ")",
        q -> q * mean,
        mean);
  }

  private static Gain tent(double peak) {
    String left = "s < " + peak;
    return of(
        "tent " + peak,
        builder ->
            builder.state(
                "s", "0.3141", "if(" + left + ", s/" + peak + ", (1 - s)/" + (1 - peak) + ")"),
        "1/if(" + left + ", " + peak + ", " + (1 - peak) + ")",
        q -> Double.NaN,
        -peak * Math.log(peak) - (1 - peak) * Math.log(1 - peak));
  }

  /** The phase ends up uniform, and the mean of log(2 + cos) is then known. */
  private static Gain wanderingPhase(double turn, double deviation) {
    return of(
        "wandering phase " + turn + ", " + deviation,
        builder ->
            builder.random("z", "normal(" + turn + ", " + deviation + ")").state("s", "0", "s + z"),
        "2 + cos(s)",
        q -> Double.NaN,
        Math.log(1 + Math.sqrt(3) / 2));
  }

  private static Gain throughZero(double rho, double deviation) {
    return of(
        "through zero " + rho,
        builder ->
            builder
                .random("z", "normal(0, " + deviation * Math.sqrt(1 - rho * rho) + ")")
                .state("s", "0", rho + "*s + z"),
        "1 + s",
        q -> q <= -1 ? Gain.INFINITE : Double.NaN,
        Double.NaN);
  }

  /** A shock of size S lasts log S steps, so it multiplies by more than any power of S. */
  private static Gain heavyShocks(double rho, double freedom) {
    return of(
        "heavy shocks " + rho,
        builder ->
            builder.random("z", "student(" + freedom + ")").state("s", "0", rho + "*s + z/20"),
        "1 + s^2",
        q -> q > 0 ? Gain.INFINITE : Double.NaN,
        Double.NaN);
  }
}
