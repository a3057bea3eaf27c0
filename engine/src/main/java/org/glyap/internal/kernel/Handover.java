package org.glyap.internal.kernel;

import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Decides, for the whole JVM, when each loop passes from its scalar form to its vector form.
 *
 * <p>Vector loops are a hundred times slower than scalar ones until C2 has compiled them. Both
 * forms give the same bits, so the scalar one carries a run while short calls warm the other. Each
 * generated loop has two numbers: one for doubles, and then one for floats.
 */
final class Handover {
  static final int LOOPS = 2 * WarmUpCalls.COUNT;

  /** A JVM that computes fewer lanes than this is faster if it never loads the Vector API. */
  private static final long SCALAR_ONLY_LANES = 2_000_000_000L;

  /** These warm-up calls make C2 compile a loop; later ones only look whether it has finished. */
  private static final int EAGER_WARM_UPS = 1200;

  /**
   * Before this many calls the scalar form may be interpreted too, and lose to a cold vector form.
   */
  private static final int UNJUDGED_WARM_UPS = EAGER_WARM_UPS / 2;

  /** The lanes between two looks at a loop that waits for the compiler: 32 whole tiles. */
  private static final int LAZY_LANES = 32 << 10;

  /** A loop that is still slow after this many warm-up calls has no fast form on this processor. */
  private static final int MOST_WARM_UPS = 30_000;

  /**
   * A call of fewer lanes is counted only by chance, and then as this many. Threads that wrote to a
   * shared counter at every short call would take twice as long.
   */
  private static final int COUNTED_LANES = 512;

  private static final int WINS_NEEDED = 4;

  private final Contest[] generated = new Contest[LOOPS];
  private final ReentrantLock turn = new ReentrantLock();
  private final Map<Arithmetic, WarmUpCalls> data = new EnumMap<>(Arithmetic.class);
  private long lanes;
  private volatile boolean worthWarming;

  Handover() {
    for (int loop = 0; loop < LOOPS; loop++) {
      generated[loop] = new Generated(loop);
    }
  }

  private final class Generated extends Contest {
    private final int loop;

    Generated(int loop) {
      this.loop = loop;
    }

    @Override
    long time(Kernel kernel, int round) {
      return data.computeIfAbsent(
              loop % 2 == 0 ? Arithmetic.DOUBLE : Arithmetic.SINGLE, WarmUpCalls::new)
          .time(kernel, loop / 2, round);
    }
  }

  /** The contest of a generated loop. */
  Contest contest(int loop) {
    return generated[loop];
  }

  void expectLongRun() {
    worthWarming = true;
  }

  /** Counts the lanes of a scalar call, and tells whether the total now repays a warm-up. */
  boolean isWorthWarming(int n) {
    if (!worthWarming) {
      lanes += n;
      if (lanes > SCALAR_ONLY_LANES) {
        worthWarming = true;
      }
    }
    return worthWarming;
  }

  /** Whether a loop has had its calls, and is waiting for the compiler. */
  boolean isWaiting(Contest loop) {
    return loop.warmUps >= EAGER_WARM_UPS;
  }

  /** Warms a loop a little on the thread that has just called it, unless another is warming. */
  void warmOnCaller(Contest loop, int n) {
    if (n < COUNTED_LANES && ThreadLocalRandom.current().nextInt(COUNTED_LANES) >= n) {
      return;
    }
    int counted = Math.max(n, COUNTED_LANES);
    if (!loop.isDue(counted) || !isWorthWarming(counted)) {
      return;
    }
    loop.waited += counted;
    if ((!isWaiting(loop) || loop.waited >= LAZY_LANES) && turn.tryLock()) {
      try {
        loop.waited = 0;
        timeBothForms(loop);
      } finally {
        turn.unlock();
      }
    }
  }

  /** Makes one warm-up call. It sleeps while another thread is making one. */
  void warm(Contest loop) {
    turn.lock();
    try {
      timeBothForms(loop);
    } finally {
      turn.unlock();
    }
  }

  private void timeBothForms(Contest loop) {
    Kernel best = Kernels.best();
    int round = loop.warmUps++;
    // A cold loop loses by far more than this, and a warm one may barely win at this length.
    boolean won = loop.time(best, round) < 1.5 * loop.time(Kernels.SCALAR, round);
    loop.wins = won && round >= UNJUDGED_WARM_UPS ? loop.wins + 1 : 0;
    if (loop.wins >= WINS_NEEDED || round >= MOST_WARM_UPS) {
      loop.winner = won ? best : Kernels.SCALAR;
    }
  }
}
