package org.glyap.bench.generated;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;

/** Random numbers of three digits, as a user would write them, which keep a command short. */
final class Draws {
  private static final MathContext DIGITS = new MathContext(3);

  private Draws() {}

  static double rounded(double number) {
    return new BigDecimal(number, DIGITS).doubleValue();
  }

  static double uniform(double low, double high, SplittableRandom random) {
    return rounded(random.nextDouble(low, high));
  }

  static double logUniform(double low, double high, SplittableRandom random) {
    return rounded(Gain.between(low, high, random));
  }

  static int sign(SplittableRandom random) {
    return random.nextBoolean() ? 1 : -1;
  }

  static <T> T oneOf(List<T> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** A positive order of a moment, which is seldom whole. */
  static double order(SplittableRandom random) {
    return random.nextInt(8) == 0 ? random.nextInt(1, 5) : uniform(0.3, 6, random);
  }
}
