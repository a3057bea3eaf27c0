package org.glyap.internal.kernel;

import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Hands each loop from the scalar twin to the vector one once that is the faster.
 *
 * <p>Vector loops are a hundred times slower than scalar ones until C2 has compiled them. The twins
 * give the same bits, so the scalar one carries the run while short warm-up calls warm the other.
 * Its counters race, which can only move the moment of a handover.
 */
final class WarmingKernel extends WarmingLoops implements Kernel {
  /** A JVM that handles fewer lanes than this is better off never touching the Vector API. */
  private static final long SCALAR_ONLY_LANES = 400_000_000;

  /** Enough warm-up calls for C2 to be asked; later ones only look whether it has finished. */
  private static final int EAGER_WARM_UPS = 1200;

  private static final int LAZY_PERIOD = 32;

  /** A loop that is still slow after so many warm-up calls has no fast form on this processor. */
  private static final int MOST_WARM_UPS = 30_000;

  private static final int WINS_NEEDED = 4;

  // Each loop has two places in these: one for doubles, and then one for floats.
  private final @Nullable Kernel[] settled = new Kernel[2 * WarmUpCalls.COUNT];
  private final int[] calls = new int[2 * WarmUpCalls.COUNT];
  private final int[] warmUps = new int[2 * WarmUpCalls.COUNT];
  private final int[] wins = new int[2 * WarmUpCalls.COUNT];
  private final AtomicBoolean busy = new AtomicBoolean();
  private final Map<Arithmetic, WarmUpCalls> data = new EnumMap<>(Arithmetic.class);
  private long lanes;
  private volatile boolean worthWarming;

  void expectLongRun() {
    worthWarming = true;
  }

  @Override
  Kernel twin(int number, boolean single, int n) {
    int loop = 2 * number + (single ? 1 : 0);
    Kernel kernel = settled[loop];
    return kernel != null ? kernel : warm(loop, n);
  }

  private Kernel warm(int loop, int n) {
    if (!worthWarming) {
      lanes += n;
      if (lanes > SCALAR_ONLY_LANES) {
        worthWarming = true;
      }
    } else if ((warmUps[loop] < EAGER_WARM_UPS || ++calls[loop] % LAZY_PERIOD == 0)
        && !busy.getAndSet(true)) {
      try {
        warmUp(loop);
      } finally {
        busy.set(false);
      }
    }
    return Kernels.SCALAR;
  }

  private void warmUp(int loop) {
    Kernel best = Kernels.best();
    WarmUpCalls warmUpCalls =
        data.computeIfAbsent(
            loop % 2 == 0 ? Arithmetic.DOUBLE : Arithmetic.SINGLE, WarmUpCalls::new);
    int round = warmUps[loop]++;
    // A cold loop loses by far more than this, and a warm one may barely win at this length.
    boolean won =
        warmUpCalls.time(best, loop / 2, round)
            < 1.5 * warmUpCalls.time(Kernels.SCALAR, loop / 2, round);
    wins[loop] = won ? wins[loop] + 1 : 0;
    if (wins[loop] >= WINS_NEEDED || round >= MOST_WARM_UPS) {
      settled[loop] = won ? best : Kernels.SCALAR;
    }
  }

  @Override
  public String name() {
    return Kernels.best().name();
  }

  @Override
  public double largest(Row x, int n) {
    return twin(WarmUpCalls.LARGEST, x.isSingle(), n).largest(x, n);
  }

  @Override
  public void spread(int[] marks, int base, int[] out, int at, int n) {
    twin(WarmUpCalls.SPREAD, false, n).spread(marks, base, out, at, n);
  }
}
