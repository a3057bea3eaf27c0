package org.glyap.bench.generated;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/** Derivatives by a parameter that lies near a kink: the end of a chance's range, or a crossing. */
final class NearKinks {
  private NearKinks() {}

  /** By the chance of a catastrophe. The weather is independent of it, and so drops out. */
  static Optional<Claim> extremeChance(SplittableRandom random) {
    double rare = Draws.logUniform(1e-6, 1e-2, random);
    double p = random.nextBoolean() ? rare : 1 - rare;
    double low = Draws.logUniform(0.01, 0.7, random);
    double high = Draws.uniform(1, 1.5, random);
    double q =
        random.nextBoolean()
            ? 0
            : random.nextInt(4) == 0
                ? -Draws.uniform(0.2, 1, random)
                : Draws.uniform(0.3, 3, random);
    boolean compared = random.nextBoolean();
    String factor = "if(%s, %s, %s)*exp(x)".formatted(compared ? "u < p" : "u", low, high);
    double lowPower = Math.pow(low, q);
    double highPower = Math.pow(high, q);
    return claim(
        "chance near " + Math.round(p),
        weathered(
            new Object[][] {{factor}}, compared ? "uniform(0, 1)" : "bernoulli(p)", p, random),
        q,
        q == 0
            ? Math.log(low / high)
            : (lowPower - highPower) / (p * lowPower + (1 - p) * highPower));
  }

  /**
   * By the growth of a patch that feeds another. The exponent is the greater of the two patches'.
   */
  static Optional<Claim> crossing(SplittableRandom random) {
    double q = random.nextBoolean() ? 0 : Draws.uniform(0.3, 3, random);
    double lead = Draws.sign(random) * Draws.logUniform(1e-4, 0.1, random);
    // The second patch may have a noise of its own, which moves the crossing of a moment.
    double sigma = random.nextBoolean() ? 0 : Draws.uniform(0.05, 0.3, random);
    double p = Math.exp(q * sigma * sigma / 2 + lead);
    Object[][] matrix = {
      {"p*exp(x)", 0}, {0.1, sigma == 0 ? "exp(x)" : "exp(x + " + sigma + "*u)"}
    };
    return claim(
        "crossing at " + lead,
        weathered(matrix, "normal(0, 1)", p, random),
        q,
        lead > 0 ? (q == 0 ? 1 : q) / p : 0);
  }

  /** A model in the parameter p, a draw u, and a weather x that may be a state. */
  private static Map<String, Object> weathered(
      Object[][] matrix, String law, double p, SplittableRandom random) {
    Map<String, Object> keys =
        new HashMap<>(
            Map.of(
                "matrix",
                matrix,
                "parameters",
                Map.of("p", p),
                "random",
                Map.of("u", law, "z", "normal(0, 1)")));
    if (random.nextBoolean()) {
      String next = Draws.uniform(0.2, 0.8, random) + "*x + 0.1*z";
      keys.put("state", Map.of("x", Map.of("start", 0, "next", next)));
    } else {
      keys.put("derived", Map.of("x", "0.1*z"));
    }
    return keys;
  }

  private static Optional<Claim> claim(
      String name, Map<String, Object> model, double q, double slope) {
    Request request = new Request("sensitivity", model);
    return Optional.of(
        new Claim.Known(
            "derivative: " + name + (model.containsKey("state") ? ", with a state" : ""),
            q == 0 ? request : request.with("q", q),
            Truth.exact(slope)));
  }
}
