package org.glyap.internal.model;

import java.util.BitSet;
import java.util.List;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.numeric.Starts;

/** Follows a few paths of a state, to see how it forgets. */
final class StateProbe {
  private static final int PATHS = 8;
  private static final double WORK = 1e6;
  private static final double NUDGE = 1e-9;

  /** A nudge that grows by more than this in one step has crossed a jump. */
  private static final double JUMP = 1e5;

  /** Over a whole path, no power of time grows by e to this power. */
  private static final double EXPONENTIAL = 12;

  /** The steps in which copies of a path must part, if resampling is to have a choice. */
  private static final int PARTING = 16;

  /**
   * How a state magnifies small changes.
   *
   * @param rate its own Lyapunov exponent; 0 unless that is plainly positive
   * @param variables those that take part
   */
  record Chaos(double rate, BitSet variables) {}

  /**
   * What paths keep of their past.
   *
   * @param meet whether paths with the same draws come together
   * @param stuck the variables in which paths differ, but copies of one path do not
   * @param metastable the other places where those that meet can rest
   */
  record Habits(boolean meet, List<String> stuck, MetastableStates metastable) {}

  private final Dynamics dynamics;
  private final int size;
  private final int steps;

  StateProbe(Dynamics dynamics) {
    this.dynamics = dynamics;
    size = dynamics.size();
    steps = (int) Math.max(256, Math.min(2048, WORK / PATHS / dynamics.operations()));
  }

  private double[] step(double[] state, long path, int step) {
    return dynamics.checked(dynamics.next(state, SplitMix.child(path, step)), step);
  }

  private double[] follow(double[] state, long path, int count) {
    for (int step = 1; step <= count; step++) {
      state = step(state, path, step);
    }
    return state;
  }

  Chaos chaos() {
    double[] state = dynamics.start(0);
    double[] direction = Starts.generic(size, 1, false);
    double[] shares = new double[size];
    double growth = 0;
    for (int step = 1; step <= steps; step++) {
      double nudge = NUDGE * (1e-3 + Dense.largest(state));
      double[] reference =
          dynamics.next(Dense.combine(1, state, nudge, direction), SplitMix.child(0, step));
      state = step(state, 0, step);
      double[] gap = Dense.times(1 / nudge, Dense.combine(1, reference, -1, state));
      if (Dense.largest(gap) == 0) {
        growth = 0;
        direction = Starts.generic(size, step, false);
      } else if (Dense.largest(gap) < JUMP) {
        growth += Dense.normalise(gap) * Elementary.LN2;
        direction = gap;
        for (int k = 0; 2 * step > steps && k < size; k++) {
          shares[k] += Math.abs(gap[k]);
        }
      }
    }
    BitSet variables = new BitSet();
    for (int k = 0; k < size; k++) {
      variables.set(k, growth > EXPONENTIAL && shares[k] > 1e-6 * steps);
    }
    return new Chaos(variables.isEmpty() ? 0 : growth / steps, variables);
  }

  Habits habits() {
    BitSet apart = new BitSet();
    double[] diversity = new double[size];
    double[] parting = new double[size];
    double[] previous = follow(dynamics.start(-1), -1, steps);
    for (int path = 0; path < PATHS; path++) {
      double[] end = followPair(path, apart);
      double[] first = follow(end, 2 * PATHS + path, PARTING);
      double[] second = follow(end, 3 * PATHS + path, PARTING);
      for (int k = 0; k < size; k++) {
        diversity[k] += Math.abs(end[k] - previous[k]);
        parting[k] += Math.abs(first[k] - second[k]);
      }
      previous = end;
    }
    BitSet meeting = (BitSet) apart.clone();
    meeting.flip(0, size);
    return new Habits(
        apart.isEmpty(),
        apart.stream()
            .filter(k -> parting[k] < 1e-3 * diversity[k])
            .mapToObj(dynamics::name)
            .toList(),
        new MetastableStates(dynamics, previous, meeting, steps));
  }

  /** Gives a path's draws to an older one too, and marks the variables that come no closer. */
  private double[] followPair(int path, BitSet apart) {
    double[] state = dynamics.start(path);
    double[] older = follow(dynamics.start(PATHS + path), PATHS + path, PARTING + path);
    double[][] gaps = new double[4][size];
    double[] largest = new double[size];
    for (int step = 1; step <= steps; step++) {
      state = step(state, path, step);
      older = step(older, path, step);
      double[] quarter = gaps[4 * (step - 1) / steps];
      for (int k = 0; k < size; k++) {
        quarter[k] = Math.max(quarter[k], Math.abs(state[k] - older[k]));
        largest[k] = Math.max(largest[k], Math.abs(state[k]));
      }
    }
    for (int k = 0; k < size; k++) {
      if (gaps[3][k] > Math.max(1e-9 * largest[k], 0.99 * gaps[1][k])) {
        apart.set(k);
      }
    }
    return state;
  }
}
