package org.glyap.internal.kernel;

/** The counter and mixing function behind {@link java.util.SplittableRandom}. */
public final class SplitMix {
  /** The counter's increment. */
  public static final long GAMMA = 0x9e3779b97f4a7c15L;

  private SplitMix() {}

  /** Returns the state of a stream after the given number of draws. */
  public static long skip(long state, long draws) {
    return state + GAMMA * draws;
  }

  /** The value that a stream gives next. */
  public static long next(long state) {
    return Elementary.mix(state + GAMMA);
  }

  /** The seed of an unrelated stream, named by a key. */
  public static long child(long seed, long key) {
    return next(next(seed) ^ next(~key));
  }
}
