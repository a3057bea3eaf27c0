package org.glyap.internal.kernel;

/** The counter and mixing function behind {@link java.util.SplittableRandom}. */
public final class SplitMix {
  /** The counter's increment. */
  public static final long GAMMA = 0x9e3779b97f4a7c15L;

  static final long FIRST_MULTIPLIER = 0xbf58476d1ce4e5b9L;
  static final long SECOND_MULTIPLIER = 0x94d049bb133111ebL;

  /** Subtracting this from a number in [1, 2) is exact, and centres it in its cell of 2⁻⁵². */
  static final double ALMOST_ONE = 1 - 0x1p-53;

  private SplitMix() {}

  /** The state of a stream after so many draws. */
  public static long skip(long state, long draws) {
    return state + GAMMA * draws;
  }

  /** The value that a stream gives next. */
  public static long next(long state) {
    long z = state + GAMMA;
    z = (z ^ (z >>> 30)) * FIRST_MULTIPLIER;
    z = (z ^ (z >>> 27)) * SECOND_MULTIPLIER;
    return z ^ (z >>> 31);
  }

  /** The seed of an unrelated stream, named by a key. */
  public static long child(long seed, long key) {
    return next(next(seed) ^ next(~key));
  }

  /** Maps the top 52 bits into (0, 1), never onto an end. */
  public static double uniform(long bits) {
    return Double.longBitsToDouble((bits >>> 12) | Coefficients.ONE_BITS) - ALMOST_ONE;
  }
}
