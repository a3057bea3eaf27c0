package org.glyap.bench.generated;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.glyap.Ensemble;

/** The families of {@link Gain} in continuous time. Noise is in Itô's sense. */
public final class FlowGains {
  private static final int PANELS = 4000;

  private FlowGains() {}

  /** One of every family. */
  public static Gain draw(SplittableRandom random) {
    double time = Gain.between(0.3, 3, random);
    return switch (random.nextInt(9)) {
      case 0 -> process(random.nextDouble(0.05, 0.3) / time, time);
      case 1 -> squaredProcess(Gain.between(1.2, 40, random), time);
      case 2 -> exponentialProcess(random.nextDouble(0.1, 0.5), time);
      case 3 -> logistic(random.nextDouble(0.2, 0.9));
      case 4 -> limitCycle(Gain.between(0.2, 3, random), Gain.between(0.3, 5, random));
      case 5 -> forced(Gain.between(0.003, 10, random)).times(process(0.1 / time, time));
      case 6 -> boundedNoise(random.nextDouble(0, 3), Gain.between(0.2, 2, random));
      case 7 -> langevin(random.nextDouble(-1, 1.2), random.nextDouble(0.7, 1.3));
      default -> forced(Gain.between(0.003, 10, random));
    };
  }

  private static Gain of(
      String kind,
      UnaryOperator<Ensemble.Builder> variables,
      String formula,
      DoubleUnaryOperator logMoment,
      double meanLog) {
    return new Gain(kind, true, variables, formula, logMoment, meanLog);
  }

  private static Ensemble.Builder flow(
      Ensemble.Builder builder, String name, double start, String rate, String noise) {
    return builder.flow(
        name, Double.toString(start), "speed*(" + rate + ")", "sqrt(speed)*(" + noise + ")");
  }

  private static UnaryOperator<Ensemble.Builder> ou(double deviation, double time) {
    return builder -> builder.process("s", "ou(" + deviation + ", " + time + "/speed)");
  }

  private static Gain process(double deviation, double time) {
    return of("process", ou(deviation, time), "s", q -> Math.pow(q * deviation, 2) * time, 0);
  }

  /** The ground state of a harmonic oscillator. */
  private static Gain squaredProcess(double index, double time) {
    double variance = 1 / (4 * index * time);
    return of(
        "squared process, index " + index,
        ou(Math.sqrt(variance), time),
        "s^2",
        q -> q > index ? Gain.INFINITE : (1 - Math.sqrt(1 - q / index)) / (2 * time),
        variance);
  }

  private static Gain exponentialProcess(double deviation, double time) {
    return of(
        "exponential process",
        ou(deviation, time),
        "0.2*exp(s)",
        q -> q > 0 ? Gain.INFINITE : Double.NaN,
        0.2 * Math.exp(deviation * deviation / 2));
  }

  /**
   * The population's logarithm changes by (1 − s − σ²/2)dt + σ dW and stays bounded, which gives
   * every moment of s's integral.
   */
  private static Gain logistic(double sigma) {
    double mean = 1 - sigma * sigma / 2;
    return of(
        "logistic " + sigma,
        builder -> flow(builder, "s", 1, "s - s^2", sigma + "*s"),
        "s/4",
        q -> q / 4 * mean + Math.pow(q / 4 * sigma, 2) / 2,
        mean / 4);
  }

  private static Gain limitCycle(double growth, double turn) {
    String radial = "(" + growth + " - s^2 - v^2)";
    return of(
        "limit cycle",
        builder ->
            flow(
                flow(builder, "s", 0.1, radial + "*s - " + turn + "*v", "0"),
                "v",
                0,
                radial + "*v + " + turn + "*s",
                "0"),
        "s^2",
        q -> q * growth / 2,
        growth / 2);
  }

  private static Gain forced(double frequency) {
    return of(
        "forcing " + frequency,
        UnaryOperator.identity(),
        "0.5*cos(" + frequency + "*speed*t)^2",
        q -> q / 4,
        0.25);
  }

  private static Gain boundedNoise(double turn, double sigma) {
    return of(
        "bounded noise " + turn + ", " + sigma,
        builder -> flow(builder, "s", 0, Double.toString(turn), Double.toString(sigma)),
        "cos(s)^2",
        q -> Double.NaN,
        0.5);
  }

  /** The slope of the force, in Boltzmann's law. */
  private static Gain langevin(double depth, double sigma) {
    double mass = 0;
    double squares = 0;
    for (int i = -PANELS; i <= PANELS; i++) {
      double x = 6.0 * i / PANELS;
      double weight = Math.exp((depth * x * x - x * x * x * x / 2) / (sigma * sigma));
      mass += weight;
      squares += x * x * weight;
    }
    return of(
        "Langevin " + depth,
        builder -> flow(builder, "s", 1, depth + "*s - s^3", Double.toString(sigma)),
        depth + " - 3*s^2",
        q -> Double.NaN,
        depth - 3 * squares / mass);
  }
}
