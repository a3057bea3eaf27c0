package org.glyap.internal.kernel;

import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Decides, for the whole JVM, when each loop passes from its scalar form to its vector form.
 *
 * <p>Vector loops are a hundred times slower than scalar ones until C2 has compiled them. Both
 * forms give the same bits, so the scalar one carries a run while short calls warm the other. Each
 * loop has two numbers: one for doubles, and then one for floats. The counters race, which can only
 * move the moment of a handover.
 */
final class Handover {
  static final int LOOPS = 2 * WarmUpCalls.COUNT;

  /** A JVM that computes fewer lanes than this is faster if it never loads the Vector API. */
  private static final long SCALAR_ONLY_LANES = 400_000_000;

  /** These warm-up calls make C2 compile a loop; later ones only look whether it has finished. */
  private static final int EAGER_WARM_UPS = 1200;

  /**
   * Before this many calls the scalar form may be interpreted too, and lose to a cold vector form.
   */
  private static final int UNJUDGED_WARM_UPS = EAGER_WARM_UPS / 2;

  private static final int LAZY_PERIOD = 32;

  /** A loop that is still slow after this many warm-up calls has no fast form on this processor. */
  private static final int MOST_WARM_UPS = 30_000;

  private static final int WINS_NEEDED = 4;

  private final @Nullable Kernel[] settled = new Kernel[LOOPS];
  private final int[] calls = new int[LOOPS];
  private final int[] warmUps = new int[LOOPS];
  private final int[] wins = new int[LOOPS];
  private final ReentrantLock turn = new ReentrantLock();
  private final Map<Arithmetic, WarmUpCalls> data = new EnumMap<>(Arithmetic.class);
  private long lanes;
  private volatile boolean worthWarming;

  /** Returns the kernel that a loop has been handed over to, or null if that is still open. */
  @Nullable Kernel kernelFor(int loop) {
    return settled[loop];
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
  boolean isWaiting(int loop) {
    return warmUps[loop] >= EAGER_WARM_UPS;
  }

  /** Warms a loop a little on the thread that has just called it, unless another is warming. */
  void warmOnCaller(int loop, int n) {
    if (isWorthWarming(n)
        && (!isWaiting(loop) || ++calls[loop] % LAZY_PERIOD == 0)
        && turn.tryLock()) {
      try {
        timeBothForms(loop);
      } finally {
        turn.unlock();
      }
    }
  }

  /** Makes one warm-up call. It sleeps while another thread is making one. */
  void warm(int loop) {
    turn.lock();
    try {
      timeBothForms(loop);
    } finally {
      turn.unlock();
    }
  }

  private void timeBothForms(int loop) {
    Kernel best = Kernels.best();
    WarmUpCalls warmUpCalls =
        data.computeIfAbsent(
            loop % 2 == 0 ? Arithmetic.DOUBLE : Arithmetic.SINGLE, WarmUpCalls::new);
    int round = warmUps[loop]++;
    // A cold loop loses by far more than this, and a warm one may barely win at this length.
    boolean won =
        warmUpCalls.time(best, loop / 2, round)
            < 1.5 * warmUpCalls.time(Kernels.SCALAR, loop / 2, round);
    wins[loop] = won && round >= UNJUDGED_WARM_UPS ? wins[loop] + 1 : 0;
    if (wins[loop] >= WINS_NEEDED || round >= MOST_WARM_UPS) {
      settled[loop] = won ? best : Kernels.SCALAR;
    }
  }
}
