package org.glyap.internal.method.montecarlo;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.glyap.internal.ensemble.Draws;
import org.glyap.internal.ensemble.Model;
import org.glyap.internal.ensemble.Starts;
import org.glyap.internal.ensemble.StreamDraws;
import org.glyap.internal.ensemble.Trait;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.population.Propagator;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.text.Caution;
import org.glyap.internal.text.Numbers;

/**
 * Measures how long a product remembers its start. Pairs of vectors, one the start and the other
 * generic, go through the same matrices; the gap between their log lengths stops changing once the
 * start is forgotten. What is left of that change bounds the bias of a run.
 */
public final class Forgetting {
  private static final int PAIRS = 32;

  /** The start is forgotten when a doubling of time adds this small a share to the gap. */
  private static final double SETTLED = 1e-3;

  private static final long LEAST_BURN_IN = 16;
  private static final double ROUNDING = 1e-14;

  /** The gaps at time 0, then at times 1, 2, 4 and so on. */
  private final List<double[]> gaps = new ArrayList<>();

  private boolean settled;

  /** Follows the pairs until they settle, or for about {@code limit} steps. */
  public Forgetting(Job job, long limit) {
    Model model = job.model();
    double[] start = job.start();
    boolean positive = model.has(Trait.NON_NEGATIVE) && Dense.isNonNegative(start);
    double[][] first = new double[model.rows()][PAIRS];
    double[][] second = new double[model.rows()][PAIRS];
    for (int lane = 0; lane < PAIRS; lane++) {
      place(model.particle(start), first, lane);
      place(model.particle(Starts.generic(model.dimension(), lane + 1, positive)), second, lane);
    }
    Propagator propagator = new Propagator(model, PAIRS);
    StreamDraws draws = new StreamDraws();
    long stream = SplitMix.child(job.settings().seed(), -1);
    // The only way to find other states is to let the model reach them.
    for (int step = 1; model.rows() > model.dimension() && step <= LEAST_BURN_IN; step++) {
      draws.seek(SplitMix.child(stream, step), 0, PAIRS);
      advance(propagator, draws, second);
    }
    double[] gap = new double[PAIRS];
    double[] logs = new double[PAIRS];
    gaps.add(gap.clone());
    for (long step = 1;
        !settled && time(gaps.size() - 1) < limit && (step == 1 || !job.monitor().mustStop());
        step++) {
      draws.seek(SplitMix.skip(stream, step * PAIRS * model.draws()), 0, PAIRS);
      System.arraycopy(advance(propagator, draws, first), 0, logs, 0, PAIRS);
      double[] others = advance(propagator, draws, second);
      for (int lane = 0; lane < PAIRS; lane++) {
        double change = (logs[lane] - others[lane]) * Elementary.LN2;
        gap[lane] += Double.isFinite(change) ? change : 0;
      }
      if (Long.bitCount(step) == 1) {
        gaps.add(gap.clone());
        boolean still = changeSince(gaps.size() - 2) <= SETTLED * changeSince(0) + ROUNDING * step;
        settled = step >= LEAST_BURN_IN && (still || model.has(Trait.FAST_MIXING));
      }
    }
    if (settled && model.has(Trait.FAST_MIXING)) {
      // The laws have met, though the paths have not.
      Collections.fill(gaps.subList(4, gaps.size()), gaps.get(4));
    }
  }

  /** The warning for an interval that was widened by this much. */
  static Caution unforgotten(double bias, long burnIn) {
    return new Caution(
        "start-not-forgotten",
        "the run may still depend on its start vector, and the interval is widened by "
            + Numbers.rough(bias)
            + " for that; raise the burn-in (now "
            + burnIn
            + ") or N");
  }

  /** Whether the start was forgotten in the steps that were followed. */
  boolean isSettled() {
    return settled;
  }

  private static void place(double[] particle, double[][] rows, int lane) {
    for (int row = 0; row < rows.length; row++) {
      rows[row][lane] = particle[row];
    }
  }

  private static double[] advance(Propagator propagator, Draws draws, double[][] rows) {
    propagator.load(rows, 0, PAIRS);
    return propagator.advance(Kernels.SCALAR, draws, 1, rows, 0, PAIRS);
  }

  private static long time(int checkpoint) {
    return checkpoint == 0 ? 0 : 1L << (checkpoint - 1);
  }

  /** The root mean square of the gaps' change from a checkpoint to the end. */
  private double changeSince(int checkpoint) {
    double[] last = gaps.get(gaps.size() - 1);
    double squares = 0;
    for (int lane = 0; lane < PAIRS; lane++) {
      double change = last[lane] - gaps.get(checkpoint)[lane];
      squares += change * change;
    }
    return Math.sqrt(squares / PAIRS);
  }

  /** The steps that were followed: enough to forget the start, if that is possible. */
  public long burnIn() {
    return time(gaps.size() - 1);
  }

  /** About the number of steps over which a run is correlated. */
  public double memory() {
    return burnIn() / 8.0;
  }

  /** How far the start may move a mean log stretch over so many steps after this burn-in. */
  public double bias(long burnIn, long steps) {
    int last = gaps.size() - 1;
    int checkpoint = Math.min(last, Long.SIZE - Long.numberOfLeadingZeros(burnIn));
    double seen = changeSince(checkpoint) / steps;
    if (settled) {
      return seen;
    }
    return Math.max(seen, changeSince(last - 1) / (time(last) - time(last - 1)));
  }
}
