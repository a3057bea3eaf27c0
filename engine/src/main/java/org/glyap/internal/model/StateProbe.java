package org.glyap.internal.model;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.rmc.Starts;

/** Follows a few paths of a state, to see how it forgets. */
final class StateProbe {
  private static final int PATHS = 8;
  private static final double WORK = 1e6;
  private static final int LEAST_STEPS = 256;
  private static final int MOST_STEPS = 2048;

  /** With no noise to part paths, the probe waits longer for weak chaos, by this factor. */
  private static final int PATIENCE = 32;

  private static final double NUDGE = 1e-9;

  /** A nudge that grows by more than this in one step has crossed a jump. */
  private static final double JUMP = 1e5;

  /** Growth by eˣ in a doubling of time, for this x, is exponential: no power of time does that. */
  private static final double EXPONENTIAL = 6;

  /** The steps in which copies of a path must part, if resampling is to have a choice. */
  private static final int PARTING = 16;

  /**
   * How a state magnifies small changes.
   *
   * @param rate its own Lyapunov exponent; 0 unless that is plainly positive
   * @param variables those that take part
   * @param sizes the greatest magnitude of each variable
   */
  record Chaos(double rate, BitSet variables, double[] sizes) {}

  /**
   * What paths keep of their past.
   *
   * @param meet whether paths with the same draws come together
   * @param stuck the variables in which paths differ, but copies of one path do not
   * @param metastable the other places where those that meet can rest
   */
  record Memory(boolean meet, List<String> stuck, MetastableStates metastable) {}

  private final Dynamics dynamics;
  private final Clock clock;
  private final BitSet seasonal;
  private final int size;
  private final int steps;

  StateProbe(Dynamics dynamics, Clock clock) {
    this.clock = clock;
    this.dynamics = dynamics;
    seasonal = dynamics.seasonal();
    size = dynamics.size();
    steps = (int) Math.max(LEAST_STEPS, Math.min(MOST_STEPS, WORK / PATHS / dynamics.operations()));
  }

  Chaos chaos() {
    // The time is never nudged: it has no exponent, and its size would swamp the rest.
    double[] nudged = Dense.tabulate(size, k -> dynamics.increment(k) == 0 ? 1 : 0);
    boolean calm = seasonal.stream().anyMatch(k -> nudged[k] > 0);
    int most = Norms.largest(nudged) == 0 ? 0 : calm ? PATIENCE * steps : steps;
    NudgedPath path = new NudgedPath(nudged);
    double before = 0;
    for (int until = LEAST_STEPS / 2; until <= most; until *= 2) {
      double[] shares = path.followTo(until);
      if (path.growth > 2 * EXPONENTIAL
          && path.growth - before > EXPONENTIAL
          && until >= LEAST_STEPS) {
        BitSet variables = new BitSet();
        for (int k = 0; k < size; k++) {
          variables.set(k, shares[k] > 1e-6 * until);
        }
        return new Chaos(path.growth / until, variables, path.sizes);
      }
      if (calm && until >= LEAST_STEPS && path.growth < Math.min(0, before - 2 * EXPONENTIAL)) {
        // The orbit has been drawn into a stable cycle.
        break;
      }
      before = path.growth;
    }
    return new Chaos(0, new BitSet(), path.sizes);
  }

  /** One path, and the growth of a small change to it. */
  private final class NudgedPath {
    private final double[] nudged;
    private final double[] sizes = new double[size];
    private final StatePath path = dynamics.path(0, clock);
    private final StatePath neighbour = path.fork(0);
    private double[] direction;
    private double growth;
    private int step;

    NudgedPath(double[] nudged) {
      this.nudged = nudged;
      direction = masked(Starts.generic(size, 1, false));
    }

    private double[] masked(double[] values) {
      return Dense.tabulate(size, k -> nudged[k] * values[k]);
    }

    /** Follows the path, and returns how much of the change has lain in each variable. */
    double[] followTo(int until) {
      double[] shares = new double[size];
      double[] gap = new double[size];
      for (; step < until; step++) {
        double largest = 0;
        for (int k = 0; k < size; k++) {
          largest = Math.max(largest, nudged[k] * Math.abs(path.get(k)));
        }
        double nudge = NUDGE * (1e-3 + largest);
        for (int k = 0; k < size; k++) {
          neighbour.set(k, path.get(k) + nudge * direction[k]);
        }
        neighbour.tryStep();
        path.advance(1);
        for (int k = 0; k < size; k++) {
          gap[k] = (neighbour.get(k) - path.get(k)) / nudge;
        }
        if (Norms.largest(gap) == 0) {
          growth = 0;
          direction = masked(Starts.generic(size, step + 1, false));
        } else if (Norms.largest(gap) < JUMP) {
          growth += Norms.normalise(gap) * Elementary.LN2;
          System.arraycopy(gap, 0, direction, 0, size);
        }
        for (int k = 0; k < size; k++) {
          shares[k] += Math.abs(direction[k]);
          sizes[k] = Math.max(sizes[k], Math.abs(path.get(k)));
        }
      }
      return shares;
    }
  }

  Memory memory() {
    BitSet apart = new BitSet();
    double[] diversity = new double[size];
    double[] parting = new double[size];
    StatePath previous = dynamics.path(-1, clock).advance(steps);
    for (int path = 0; path < PATHS; path++) {
      StatePath end = followPair(path, apart);
      StatePath first = end.fork(2 * PATHS + path).advance(PARTING);
      StatePath second = end.fork(3 * PATHS + path).advance(PARTING);
      for (int k = 0; k < size; k++) {
        diversity[k] += Math.abs(end.get(k) - previous.get(k));
        parting[k] += Math.abs(first.get(k) - second.get(k));
      }
      previous = end;
    }
    BitSet meeting = (BitSet) apart.clone();
    meeting.or(seasonal);
    meeting.flip(0, size);
    IntStream close = apart.stream().filter(k -> parting[k] < 1e-3 * diversity[k]);
    List<String> names = close.mapToObj(dynamics::name).toList();
    return new Memory(
        apart.isEmpty(), names, new MetastableStates(dynamics, previous, meeting, steps));
  }

  /**
   * Gives a path's draws and season to an older one too, and marks the variables that come no
   * closer.
   */
  private StatePath followPair(int seed, BitSet apart) {
    StatePath path = dynamics.path(seed, clock);
    StatePath older = dynamics.path(PATHS + seed, clock).advance(PARTING + seed).fork(seed);
    seasonal.stream().forEach(k -> older.set(k, path.get(k)));
    double[][] gaps = new double[4][size];
    double[] largest = new double[size];
    for (int step = 1; step <= steps; step++) {
      path.advance(1);
      older.advance(1);
      double[] quarter = gaps[4 * (step - 1) / steps];
      for (int k = 0; k < size; k++) {
        quarter[k] = Math.max(quarter[k], Math.abs(path.get(k) - older.get(k)));
        largest[k] = Math.max(largest[k], Math.abs(path.get(k)));
      }
    }
    for (int k = 0; k < size; k++) {
      if (gaps[3][k] > Math.max(1e-9 * largest[k], 0.99 * gaps[1][k])) {
        apart.set(k);
      }
    }
    return path;
  }
}
