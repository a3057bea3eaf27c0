package org.glyap.internal.base;

/** Checks of users' values, which name the value that fails. */
public final class Require {
  private Require() {}

  /** Refuses NaN and infinity. */
  public static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw refusal(name, "a finite number", value);
    }
    return value;
  }

  /** Refuses all but finite numbers above zero. */
  public static double positive(String name, double value) {
    if (!(finite(name, value) > 0)) {
      throw refusal(name, "positive", value);
    }
    return value;
  }

  /** Refuses all but finite numbers from zero up. */
  public static double nonNegative(String name, double value) {
    if (finite(name, value) < 0) {
      throw refusal(name, "zero or positive", value);
    }
    return value;
  }

  /** Refuses numbers outside a closed range. */
  public static double between(String name, double value, double low, double high) {
    if (!(value >= low && value <= high)) {
      throw refusal(name, "between " + Numbers.brief(low) + " and " + Numbers.brief(high), value);
    }
    return value;
  }

  /** Refuses all but the integers of a closed range. */
  public static long whole(String name, double value, long low, long high) {
    if (!(value >= low && value <= high && value == Math.rint(value))) {
      throw refusal(name, "a whole number from " + low + " to " + high, value);
    }
    return (long) value;
  }

  private static IllegalArgumentException refusal(String name, String wanted, double value) {
    return new IllegalArgumentException(
        name + " must be " + wanted + ", but is " + Numbers.brief(value));
  }
}
