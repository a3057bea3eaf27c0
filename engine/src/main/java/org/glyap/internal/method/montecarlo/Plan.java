package org.glyap.internal.method.montecarlo;

import org.glyap.internal.method.Sizes;
import org.glyap.internal.method.forgetting.Forgetting;

/** Fills in the sizes that the user left open. They never depend on the machine. */
final class Plan {

  static final int DEFAULT_PARTICLES = 1 << 13;
  private static final int FEWEST_PARTICLES = 128;
  private static final int DEFAULT_REPLICATES = 4;
  private static final long LEAST_STEPS = 100;

  private Plan() {}

  /** Every size but the burn-in, which {@link #withBurnIn} settles. */
  static Sizes fixed(Sizes given, double cost) {
    int replicates =
        given.replicates() != Sizes.AUTOMATIC
            ? given.replicates()
            : given.areGiven() ? 1 : DEFAULT_REPLICATES;
    double work = ChainRun.DEFAULT_WORK / cost / replicates;
    int particles =
        given.particles() != Sizes.AUTOMATIC
            ? given.particles()
            : Integer.highestOneBit(
                (int) Math.max(64, Math.min(DEFAULT_PARTICLES, work / (4 * LEAST_STEPS))));
    long steps =
        given.steps() != Sizes.AUTOMATIC
            ? given.steps()
            : Math.max(LEAST_STEPS, (long) (work / Math.max(particles, 64)));
    return new Sizes(particles, steps, given.burnIn(), replicates);
  }

  /** Half as much work, in a smaller population; the other half goes into its burn-in. */
  static Sizes longer(Sizes sizes) {
    int particles = Math.max(FEWEST_PARTICLES, sizes.particles() / 16);
    return new Sizes(
        particles,
        sizes.steps() * sizes.particles() / particles / 2,
        sizes.burnIn(),
        sizes.replicates());
  }

  /** The longest burn-in that a run of this size is given unasked. */
  static long longestBurnIn(Sizes sizes, double cost) {
    double affordable = ChainRun.DEFAULT_WORK / cost / Math.max(sizes.particles(), 256);
    return Long.highestOneBit(
        (long)
            Math.max(
                32,
                Math.max(
                    Math.min(2 * sizes.steps(), Math.max(sizes.steps() / 16, 1 << 16)),
                    Math.min(4096, affordable))));
  }

  /** Adds the burn-in, and lengthens a run of open length that a state would outlast. */
  static Sizes withBurnIn(Sizes sizes, Sizes given, Forgetting forgetting) {
    long burnIn = sizes.burnIn() == Sizes.AUTOMATIC ? forgetting.burnIn() : sizes.burnIn();
    long least =
        given.steps() == Sizes.AUTOMATIC ? (long) Math.min(burnIn, 16 * forgetting.lingering()) : 0;
    return new Sizes(sizes.particles(), Math.max(sizes.steps(), least), burnIn, sizes.replicates());
  }
}
