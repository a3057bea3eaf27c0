package org.glyap.internal.facts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Dynamics;
import org.glyap.internal.model.State;
import org.glyap.internal.model.StatePath;
import org.jspecify.annotations.Nullable;

/**
 * Measures how long a state whose paths never meet takes to explore its range, as a wandering phase
 * or a chaotic orbit does. It has done so when its means over time agree between paths, and between
 * stretches of time.
 *
 * @param steps the steps after which the means agreed
 * @param restless the name of a variable whose means never agreed
 */
record Equilibration(long steps, @Nullable String restless) {
  static final Equilibration AT_ONCE = new Equilibration(0, null);

  private static final int PATHS = 4;
  private static final int FIRST_STEPS = 512;
  private static final double MOST_OPERATIONS = 4e7;

  /**
   * This share of a signal's variance may lie between its means: about 20 correlation times each.
   */
  private static final double BETWEEN = 0.1;

  /**
   * Follows a few paths, for twice as long each time, until their means agree.
   *
   * @throws Stopped if the clock runs out first
   */
  static Equilibration of(State state, Season season, Clock clock) {
    BitSet all = new BitSet();
    all.set(0, state.dynamics().size());
    Signals signals = new Signals(state, all, clock);
    Dynamics dynamics = signals.dynamics;
    List<StatePath> paths =
        IntStream.range(0, PATHS).mapToObj(seed -> dynamics.path(seed, clock)).toList();
    long done = 0;
    for (long steps = FIRST_STEPS; ; steps *= 2) {
      long window = season.covering(steps / 4);
      // For each signal, its mean and its mean square in two windows of each path.
      double[][][] moments = new double[signals.count][2][2 * PATHS];
      long end = Math.max(done, steps / 2) + 2 * window;
      for (int path = 0; path < PATHS; path++) {
        for (long step = done; step < end; step++) {
          paths.get(path).advance(1);
          for (int signal = 0; step >= end - 2 * window && signal < signals.count; signal++) {
            double value = signals.value(paths.get(path), signal);
            int cell = 2 * path + (step < end - window ? 0 : 1);
            moments[signal][0][cell] += value / window;
            moments[signal][1][cell] += value * value / window;
          }
        }
      }
      done = end;
      int unlike =
          IntStream.range(0, signals.count)
              .filter(signal -> !agree(moments[signal][0], moments[signal][1]))
              .findFirst()
              .orElse(-1);
      if (unlike < 0 || 2.0 * done * PATHS * dynamics.operations() > MOST_OPERATIONS) {
        return unlike < 0
            ? new Equilibration(steps, null)
            : new Equilibration(0, signals.source(unlike));
      }
    }
  }

  private static boolean agree(double[] means, double[] squares) {
    double mean = Arrays.stream(means).average().orElseThrow();
    double square = Arrays.stream(squares).average().orElseThrow();
    return Dense.variance(means) <= BETWEEN * (square - mean * mean) + 1e-12 * square;
  }
}
