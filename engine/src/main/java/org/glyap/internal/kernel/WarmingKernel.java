package org.glyap.internal.kernel;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Hands each loop from the scalar twin to the vector one once that is the faster.
 *
 * <p>Vector loops are a hundred times slower than scalar ones until C2 has compiled them. The twins
 * give the same bits, so the scalar one carries the run while short drills warm the other. Its
 * counters race, which can only move the moment of a handover.
 */
final class WarmingKernel extends WarmingLoops implements Kernel {
  /** A JVM that handles fewer lanes than this is better off never touching the Vector API. */
  private static final long SCALAR_ONLY_LANES = 120_000_000;

  /** Enough drills for C2 to be asked; later ones only look whether it has finished. */
  private static final int EAGER_DRILLS = 1200;

  private static final int LAZY_PERIOD = 32;

  /** A loop that is still slow after so many drills has no fast form on this processor. */
  private static final int MOST_DRILLS = 30_000;

  private static final int WINS_NEEDED = 4;

  private final @Nullable Kernel[] settled = new Kernel[Drills.COUNT];
  private final int[] calls = new int[Drills.COUNT];
  private final int[] drillsDone = new int[Drills.COUNT];
  private final int[] wins = new int[Drills.COUNT];
  private final AtomicBoolean drilling = new AtomicBoolean();
  private @Nullable Drills drills;
  private long lanes;
  private volatile boolean worthWarming;

  void expectLongRun() {
    worthWarming = true;
  }

  @Override
  Kernel twin(int loop, int n) {
    Kernel kernel = settled[loop];
    return kernel != null ? kernel : warm(loop, n);
  }

  private Kernel warm(int loop, int n) {
    if (!worthWarming) {
      lanes += n;
      if (lanes > SCALAR_ONLY_LANES) {
        worthWarming = true;
      }
    } else if ((drillsDone[loop] < EAGER_DRILLS || ++calls[loop] % LAZY_PERIOD == 0)
        && !drilling.getAndSet(true)) {
      try {
        drill(loop);
      } finally {
        drilling.set(false);
      }
    }
    return Kernels.SCALAR;
  }

  private void drill(int loop) {
    Kernel best = Kernels.best();
    if (drills == null) {
      drills = new Drills();
    }
    int round = drillsDone[loop]++;
    // A cold loop loses by far more than this, and a warm one may barely win at this length.
    boolean won = drills.time(best, loop, round) < 1.5 * drills.time(Kernels.SCALAR, loop, round);
    wins[loop] = won ? wins[loop] + 1 : 0;
    if (wins[loop] >= WINS_NEEDED || round >= MOST_DRILLS) {
      settled[loop] = won ? best : Kernels.SCALAR;
    }
  }

  @Override
  public String name() {
    return Kernels.best().name();
  }

  @Override
  public double largest(double[] x, int n) {
    return twin(Drills.LARGEST, n).largest(x, n);
  }

  @Override
  public void spread(int[] marks, int base, int[] out, int at, int n) {
    twin(Drills.SPREAD, n).spread(marks, base, out, at, n);
  }
}
