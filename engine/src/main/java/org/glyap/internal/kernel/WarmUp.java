package org.glyap.internal.kernel;

/** Steps a throwaway population until Java has compiled all that its steps run. */
public final class WarmUp {
  /** These cover a first step, and both branches of one that resamples. */
  private static final int FIRST_STEPS = 4;

  /**
   * Steps must have kept their speed for this long. The compiler takes about a tenth of it for a
   * loop.
   */
  private static final long STEADY_NANOS = 400_000_000;

  /** Java compiles a method fully after at most 15,000 calls, and a warm-up step makes four. */
  private static final int LEAST_STEPS = 4000;

  /** A slow population gets only this long to reach {@link #LEAST_STEPS}. */
  private static final long LEAST_STEPS_NANOS = 2_000_000_000L;

  private static final long MOST_NANOS = 10_000_000_000L;

  /**
   * A loop that has lost its compiled form slows many steps in a row by more than this. A busy
   * machine slows single ones.
   */
  private static final int SLOWDOWN = 4;

  private static final int SLOW_STEPS = 8;

  private WarmUp() {}

  /** Returns a size that takes every branch of a population: two whole tiles and its last one. */
  public static int size(int particles) {
    return Math.min(particles, 2 * AliasTable.CAPACITY + particles % AliasTable.CAPACITY);
  }

  /** Takes a few steps, which shows the loops that a step uses. */
  static void begin(Runnable step) {
    for (int i = 0; i < FIRST_STEPS; i++) {
      step.run();
    }
  }

  /** Takes steps until their speed is steady, or the thread is interrupted. */
  public static void settle(Runnable step) {
    long began = System.nanoTime();
    long steadySince = began;
    long fastest = Long.MAX_VALUE / SLOWDOWN;
    int slow = 0;
    for (long now = began, steps = 0;
        now - began < MOST_NANOS
            && !Thread.currentThread().isInterrupted()
            && (now - steadySince < STEADY_NANOS
                || (steps < LEAST_STEPS && now - began < LEAST_STEPS_NANOS));
        steps++) {
      step.run();
      long taken = System.nanoTime() - now;
      now += taken;
      fastest = Math.min(fastest, taken);
      slow = taken > SLOWDOWN * fastest ? slow + 1 : 0;
      steadySince = slow >= SLOW_STEPS ? now : steadySince;
    }
  }
}
