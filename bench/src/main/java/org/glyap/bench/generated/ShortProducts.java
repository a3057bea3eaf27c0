package org.glyap.bench.generated;

import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hipparchus.special.Gamma;

/** Products of a few steps, in which one draw decides the answer. */
final class ShortProducts {
  private ShortProducts() {}

  /** A far tail of a product of one to three scalars. */
  static Optional<Claim> tail(SplittableRandom random) {
    int horizon = random.nextInt(1, 4);
    boolean upper = random.nextBoolean();
    double sigma = Draws.logUniform(0.1, 2, random);
    boolean lognormal = random.nextBoolean();
    double h;
    double chance;
    if (lognormal) {
      double deviation = sigma / Math.sqrt(horizon);
      h = (upper ? 1 : -1) * Draws.rounded(deviation * random.nextDouble(2, 10));
      chance = NormalLaw.above(Math.abs(h) / deviation);
    } else {
      double standard =
          upper
              ? Math.log(random.nextDouble(2, 9) / Math.sqrt(horizon))
              : -random.nextDouble(4, 25) / horizon;
      h = Draws.rounded(Math.log(sigma) + standard);
      chance = NormalLaw.productTail(horizon, horizon * (h - Math.log(sigma)), upper);
    }
    String law = lognormal ? "lognormal" : "normal";
    Request request =
        new Request("distribution", model(new Object[][] {{"u"}}, law + "(0, " + sigma + ")"))
            .with("horizon", horizon)
            .with("h", h)
            .with("tail", upper ? "upper" : "lower");
    return Optional.of(new Claim.Known("short tail: " + law, request, Truth.chance(chance)));
  }

  /** A moment of negative order of the first component alone, which may come near 0. */
  static Optional<Claim> ignoredComponent(SplittableRandom random) {
    boolean steep = random.nextBoolean();
    double q = steep ? -Draws.uniform(1, 3, random) : -Draws.uniform(0.1, 0.9, random);
    int horizon = random.nextInt(1, 9);
    double high = Draws.uniform(1.2, 2.5, random);
    double low = -Draws.uniform(0.2, 1, random);
    return switch (random.nextInt(3)) {
      case 0 -> {
        // The range of u holds 0 and 1, so the last site has a positive density at 0 at any length.
        // Where the moment is finite, only that of one step is known.
        Object[][] chain = {{"u", -1}, {1, 0}};
        yield firstComponent(
            "Anderson chain",
            model(chain, uniform(low, high)),
            steep ? horizon : 1,
            q,
            uniformLogMoment(low, high, q));
      }
      case 1 -> {
        double least = random.nextBoolean() ? low : Draws.logUniform(1e-3, 0.5, random);
        Object[][] feeding = {{"u", 0}, {0.5, Draws.uniform(0.5, 3, random)}};
        yield firstComponent(
            "triangular",
            model(feeding, uniform(least, high)),
            horizon,
            q,
            uniformLogMoment(least, high, q));
      }
      default -> {
        Object[][] turn = {{"cos(u)", "-sin(u)"}, {"sin(u)", "cos(u)"}};
        yield firstComponent(
            "rotation", model(turn, "uniform(0, 2*pi)"), horizon, q, cosineLogMoment(q) / horizon);
      }
    };
  }

  private static Optional<Claim> firstComponent(
      String name, Map<String, ?> model, int horizon, double q, double truth) {
    Request request =
        Request.exponent(model, q)
            .with("horizon", horizon)
            .with("start", 1, 0)
            .with("length", 1, 0);
    return Optional.of(new Claim.Known("ignored component: " + name, request, Truth.exact(truth)));
  }

  private static Map<String, ?> model(Object[][] matrix, String law) {
    return Map.of("matrix", matrix, "random", Map.of("u", law));
  }

  private static String uniform(double low, double high) {
    return "uniform(" + low + ", " + high + ")";
  }

  /** log E|u|^q, for a range whose upper end is positive. */
  private static double uniformLogMoment(double low, double high, double q) {
    if (low < 0 && q <= -1) {
      return Gain.INFINITE;
    }
    double integral =
        q == -1
            ? Math.log(high / low)
            : (Math.pow(high, q + 1) - Math.signum(low) * Math.pow(Math.abs(low), q + 1)) / (q + 1);
    return Math.log(integral / (high - low));
  }

  /** log E|cos θ|^q, for a uniform angle. */
  private static double cosineLogMoment(double q) {
    return q <= -1
        ? Gain.INFINITE
        : Gamma.logGamma((q + 1) / 2) - Gamma.logGamma(q / 2 + 1) - Math.log(Math.PI) / 2;
  }
}
