package org.glyap.internal.facts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.glyap.internal.base.Clock;
import org.glyap.internal.math.formula.Range;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Dynamics;
import org.glyap.internal.model.StatePath;

/** The values that the variables of a state took on a few paths. */
final class StateSample {
  private static final int PATHS = 4;
  private static final double OPERATIONS = 1e6;
  private static final int LEAST_STEPS = 256;
  private static final int MOST_STEPS = 4096;

  /** A variable with no more values than this, such as a regime, is taken one value at a time. */
  private static final int MOST_LEVELS = 32;

  /** Draws this far into a tail find the values that the paths were too short to reach. */
  private static final double[] EXTREMES = {1e-12, 1e-6, 1e-3};

  private static final int KICKS = 12;

  private final List<double[]> states = new ArrayList<>();
  private final List<NavigableSet<Double>> levels = new ArrayList<>();

  /**
   * Follows a few paths, and keeps their states after the first quarter.
   *
   * @throws Stopped if the clock runs out first
   */
  StateSample(Dynamics dynamics, Season season, Clock clock) {
    int steps =
        (int)
            Math.max(LEAST_STEPS, Math.min(MOST_STEPS, OPERATIONS / PATHS / dynamics.operations()));
    for (int seed = 0; seed < PATHS; seed++) {
      StatePath path = dynamics.path(seed, clock);
      season.place(seed, 0, path::set);
      path.advance(steps / 4);
      for (int step = steps / 4; step < steps; step++) {
        states.add(path.advance(1).state());
      }
    }
    StatePath spare = dynamics.path(0, clock);
    for (int k = 0; k < dynamics.size(); k++) {
      levels.add(levels(spare, k));
    }
  }

  private NavigableSet<Double> levels(StatePath spare, int k) {
    NavigableSet<Double> values = new TreeSet<>();
    Deque<double[]> open = new ArrayDeque<>(states);
    while (!open.isEmpty() && values.size() <= MOST_LEVELS) {
      double[] state = open.remove();
      if (values.add(state[k] + 0.0)) {
        for (int kick = 0; kick < KICKS; kick++) {
          double tail = EXTREMES[kick % EXTREMES.length];
          open.add(spare.at(state).kick(kick / 2, kick % 2 == 0 ? tail : 1 - tail).state());
        }
      }
    }
    return values.size() <= MOST_LEVELS && values.stream().allMatch(Double::isFinite)
        ? values
        : new TreeSet<>();
  }

  /** Returns every value that a variable takes; none unless they are few. */
  List<Double> levels(int k) {
    return List.copyOf(levels.get(k));
  }

  Range range(int k) {
    DoubleSummaryStatistics values =
        states.stream().mapToDouble(state -> state[k]).summaryStatistics();
    return Range.of(values.getMin(), values.getMax());
  }

  double mean(int k) {
    return states.stream().mapToDouble(state -> state[k]).average().orElseThrow();
  }

  double deviation(int k) {
    return Math.sqrt(Dense.variance(states.stream().mapToDouble(state -> state[k]).toArray()));
  }
}
