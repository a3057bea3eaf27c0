package org.glyap.internal.exact.asymptote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.run.Goal;

/** Runs the paper's iteration w ← sup_A (log‖Ax‖ + w(Ax)) − κ, for d ≤ 3, on ever finer grids. */
final class NormIteration {
  /** After this many steps each is averaged with the last, or a periodic optimum would cycle. */
  private static final int PLAIN_STEPS = 6;

  private static final int STEPS_PER_ROUND = 24;
  private static final int MOST_ROUNDS = 30;
  private static final int WALKS = 8;
  private static final double NANOS_PER_IMAGE = 12;
  private static final int IMAGES_BETWEEN_POLLS = 1 << 14;

  private final Bracket bracket;
  private final List<double[]> positions;
  private final List<double[]> matrices = new ArrayList<>();
  private final int d;
  private GridNorm norm;
  private int steps;
  private double work;

  /** The matrices that were the best somewhere in the last sweep. */
  private int[] active = {};

  NormIteration(Bracket bracket, List<double[]> positions) {
    this.bracket = bracket;
    this.positions = positions;
    d = bracket.support.d;
    positions.forEach(position -> matrices.add(scaled(position)));
    norm = new GridNorm(d, d == 3 ? 16 : positions.size() > 10_000 ? 64 : 512);
  }

  private double[] scaled(double[] position) {
    return Dense.times(StrictMath.exp(-bracket.normBound), bracket.support.matrix(position));
  }

  /** Takes exactly {@code count} steps on the first grid. */
  void iterate(long count, Clock clock) {
    for (long step = 0; step < count; step++) {
      fullSweep(clock);
    }
    findCycles();
  }

  /** Iterates and refines until the bracket meets the goal, or can shrink no more. */
  void converge(Goal goal, Clock clock) {
    do {
      double before = Double.POSITIVE_INFINITY;
      for (int round = 0; round < MOST_ROUNDS && work < goal.work(); round++) {
        double upper = fullSweep(clock);
        findCycles();
        // Stop when the bound no longer falls on this grid, but only after w has had two rounds.
        if (round > 1
            && (bracket.width() <= goal.tolerance() || before - upper < 0.05 * bracket.width())) {
          break;
        }
        before = upper;
        for (int step = 0; step < STEPS_PER_ROUND; step++) {
          sweep(active, clock);
        }
      }
      clock.part(0.2).progress().advance(1);
    } while (bracket.width() > goal.tolerance() && refine(goal));
  }

  private boolean refine(Goal goal) {
    double nodes = 4.0 * norm.values.length;
    if (d == 1
        || nodes > 4e6
        || work + 3 * nodes * (matrices.size() + STEPS_PER_ROUND * active.length) * NANOS_PER_IMAGE
            > goal.work()) {
      return false;
    }
    norm = norm.resampled(norm.side * (d == 2 ? 4 : 2));
    return true;
  }

  /** Returns the norm, on a grid that is cheap enough to try on many matrices. */
  GridNorm coarseNorm() {
    return norm.resampled(Math.min(norm.side, d == 2 ? 256 : 16));
  }

  ToDoubleFunction<double[]> logarithm() {
    return norm.logarithm();
  }

  private double fullSweep(Clock clock) {
    double upper = sweep(IntStream.range(0, matrices.size()).toArray(), clock);
    bracket.high = Math.min(bracket.high, upper);
    return upper;
  }

  /** Takes one step over some matrices, and returns the norm's greatest log growth under them. */
  private double sweep(int[] candidates, Clock clock) {
    double[] next = new double[norm.values.length];
    BitSet chosen = new BitSet();
    double[] image = new double[d];
    double growth = 0;
    for (int node = 0; node < next.length; node++) {
      if (node % (1 + IMAGES_BETWEEN_POLLS / candidates.length) == 0) {
        clock.check();
      }
      int best = best(candidates, norm.point(node), image);
      chosen.set(best);
      next[node] = norm.at(image);
      growth = Math.max(growth, next[node] / norm.values[node]);
    }
    double share = steps++ < PLAIN_STEPS ? 1 : 0.5;
    double peak = Math.max(Double.MIN_NORMAL, Norms.largest(next));
    Arrays.setAll(
        norm.values,
        node -> Math.max(1e-200, share * next[node] / peak + (1 - share) * norm.values[node]));
    active = candidates.length == matrices.size() ? chosen.stream().toArray() : active;
    work += NANOS_PER_IMAGE * next.length * (candidates.length + 3);
    return StrictMath.log(growth) + bracket.normBound;
  }

  /** Returns the matrix that takes x furthest in the norm, and writes its image of x. */
  private int best(int[] candidates, double[] x, double[] image) {
    int best = candidates[0];
    double top = -1;
    for (int candidate : candidates) {
      Dense.apply(matrices.get(candidate), 0, x, image);
      double value = norm.at(image);
      // Rounding must not make many equal matrices active.
      if (value > top * (1 + 1e-14)) {
        top = value;
        best = candidate;
      }
    }
    Dense.apply(matrices.get(best), 0, x, image);
    return best;
  }

  /** Walks greedily from a few directions, and tries the end of each walk as a cycle. */
  private void findCycles() {
    List<double[]> before = bracket.cycle;
    for (int walk = 0; walk < WALKS; walk++) {
      double[] x = Starts.generic(d, walk, false);
      List<double[]> path = new ArrayList<>();
      for (int step = 0; step < 4 * Bracket.LONGEST; step++) {
        path.add(positions.get(best(active, x.clone(), x)));
        Norms.normalise(x);
      }
      for (int length = 1; length <= Bracket.LONGEST; length++) {
        bracket.offer(path.subList(path.size() - length, path.size()));
      }
    }
    if (bracket.support.isContinuous() && (!bracket.cycle.equals(before) || steps <= 1)) {
      bracket.offer(bracket.support.polish(bracket.cycle, bracket.support::growth));
      for (double[] position : bracket.cycle) {
        positions.add(position);
        matrices.add(scaled(position));
      }
      // A bound over the old matrices does not cover the new ones.
      bracket.high = bracket.normBound;
    }
  }
}
