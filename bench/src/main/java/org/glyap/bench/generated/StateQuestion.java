package org.glyap.bench.generated;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Options;

/**
 * Something to ask of a generated model with a state: ℓ(q), λ, or a derivative of either.
 *
 * @param turning whether the gain multiplies a turn of the plane, in a sheared basis, so that no
 *     reduction finds it
 * @param speed how many times faster than its usual self a flow runs
 * @param zero where a parameter's zero is moved to; NaN unless the question is a derivative by it
 * @param bystander whether the model also has a state that the matrix ignores
 */
public record StateQuestion(
    Gain gain, double q, boolean turning, double speed, double zero, boolean bystander)
    implements Posed {
  private static final double[] ORDERS = {0, 0, 0, 2, 2, 1, 0.5, 3.3, -0.4, -1, -2.5};

  /** The parameter acts through a bump of this width, and lies one width from its top. */
  private static final double WIDTH = 0.3;

  /** A question whose answer is known. */
  public static StateQuestion draw(SplittableRandom random) {
    Gain gain = Gain.draw(random);
    StateQuestion question = about(gain, random);
    boolean derivative = random.nextInt(10) == 0 && Double.isFinite(question.truth());
    return new StateQuestion(
        gain,
        question.q,
        random.nextBoolean(),
        gain.continuous() ? Gain.between(1e-4, 1e4, random) : 1,
        derivative ? random.nextInt(2) * Gain.between(1, 1e4, random) : Double.NaN,
        random.nextInt(4) == 0);
  }

  /** A question about a gain as it stands. */
  public static StateQuestion about(Gain gain, SplittableRandom random) {
    return Stream.generate(
            () ->
                new StateQuestion(
                    gain, ORDERS[random.nextInt(ORDERS.length)], false, 1, Double.NaN, false))
        .filter(question -> !Double.isNaN(question.truth()))
        .findFirst()
        .orElseThrow();
  }

  private boolean isDerivative() {
    return !Double.isNaN(zero);
  }

  @Override
  public double truth() {
    double slope = -2 / WIDTH / Math.E;
    return speed
        * (isDerivative()
            ? slope * (q == 0 ? 1 : q)
            : q == 0 ? gain.meanLog() : gain.logMoment().applyAsDouble(q));
  }

  private Ensemble ensemble(double parameter) {
    Ensemble.Builder builder =
        gain.variables().apply(Ensemble.builder(turning ? 2 : 1).parameter("speed", speed));
    String bump =
        isDerivative() ? "exp(-((" + parameter + " - " + zero + ")/" + WIDTH + ")^2)" : "0";
    if (gain.continuous()) {
      builder
          .derived("g", "speed*(" + gain.formula() + " + " + bump + ")")
          .derived("c", "g")
          .derived("d", "0.7*speed");
    } else {
      builder
          .derived("g", "(" + gain.formula() + ")*exp(" + bump + ")")
          .random("angle", "normal(1, 0.5)")
          .derived("c", "g*cos(angle)")
          .derived("d", "g*sin(angle)");
    }
    if (bystander) {
      builder =
          gain.continuous()
              ? builder.flow("idle", "0", "speed*idle", "1")
              : builder.random("wild", "cauchy(0, 1)").state("idle", "0", "2*idle + wild");
    }
    String[][] rows =
        turning ? new String[][] {{"c + d", "-2*d"}, {"d", "c - d"}} : new String[][] {{"g"}};
    return gain.continuous() ? builder.ito(rows) : builder.formulas(rows);
  }

  @Override
  public Estimate ask(Options options) {
    Ensemble ensemble = ensemble(zero + WIDTH);
    if (isDerivative()) {
      return Glyap.sensitivity(
              ensemble,
              Map.of("p", zero + WIDTH),
              (name, value) -> ensemble(value),
              q,
              false,
              options)
          .get(0);
    }
    return q == 0
        ? Glyap.lyapunov(ensemble, 1, options).get(0)
        : Glyap.estimate(ensemble, q, options);
  }

  @Override
  public String toString() {
    return gain.kind()
        + (turning ? ", turning" : "")
        + (speed == 1 ? "" : ", at speed " + speed)
        + (bystander ? ", with a bystander" : "")
        + "; "
        + (isDerivative() ? "derivative at " + (zero + WIDTH) + " of " : "")
        + (q == 0 ? "lyapunov" : "q = " + q)
        + "; truth "
        + truth();
  }
}
