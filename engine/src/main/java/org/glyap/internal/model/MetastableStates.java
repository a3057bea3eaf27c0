package org.glyap.internal.model;

import java.util.BitSet;
import java.util.Optional;
import org.glyap.internal.kernel.SplitMix;
import org.hipparchus.special.Erf;

/**
 * Looks for other regions in which a state can stay for a long time. A path gets a streak of
 * extreme draws, and then those of its reference. If the two stay apart, runs of ordinary length
 * may never see where it went.
 */
final class MetastableStates {
  /** The draws of a streak add up to this many deviations, which has a chance of 10⁻¹². */
  private static final double DEVIATIONS = 7.03;

  /** The lengths of the streaks. They are odd, so that a switch ends on its other side. */
  private static final int[] STREAKS = {1, 3, 9, 27};

  private final Dynamics dynamics;
  private final BitSet watched;
  private final int steps;
  private int variable = -1;
  private long away;
  private int returns;

  /**
   * Tries each streak from a usual state.
   *
   * @param watched the variables in which ordinary paths come together
   */
  MetastableStates(Dynamics dynamics, StatePath usual, BitSet watched, int steps) {
    this.dynamics = dynamics;
    this.watched = watched;
    this.steps = steps;
    for (int trial = 0; trial < 4 * STREAKS.length && !watched.isEmpty(); trial++) {
      int streak = STREAKS[trial / 4];
      double tail = Erf.erfc(DEVIATIONS / Math.sqrt(2 * streak)) / 2;
      long seed = SplitMix.child(-2, trial);
      StatePath reference = usual.fork(~seed);
      StatePath kicked = usual.fork(seed);
      for (int step = 0; step < streak; step++) {
        reference.tryStep();
        kicked.kick(trial / 2, trial % 2 == 0 ? tail : 1 - tail);
      }
      follow(reference.fork(seed), kicked);
    }
  }

  /** The steps after which a path has seen every place that it soon leaves; 0 if there is one. */
  long settling() {
    return variable < 0 || trap().isPresent() ? 0 : 4 * away / returns;
  }

  /** A variable that stayed in another place for longer than the probe could wait. */
  Optional<String> trap() {
    return away > (long) returns * steps ? Optional.of(dynamics.name(variable)) : Optional.empty();
  }

  private void follow(StatePath reference, StatePath kicked) {
    double[][] gaps = new double[4][dynamics.size()];
    for (int step = 0; step < steps; step++) {
      reference.tryStep();
      boolean overflowed = kicked.tryStep() >= 0;
      double[] quarter = gaps[4 * step / steps];
      boolean met = true;
      for (int k = watched.nextSetBit(0); k >= 0; k = watched.nextSetBit(k + 1)) {
        double gap = Math.abs(reference.get(k) - kicked.get(k));
        quarter[k] = Math.max(quarter[k], gap > 1e-9 * Math.abs(reference.get(k)) ? gap : 0);
        met &= gap <= 1e-9 * Math.abs(reference.get(k));
      }
      // A run that overflows says so itself.
      if (met || overflowed) {
        return;
      }
    }
    for (int k = watched.nextSetBit(0); k >= 0; k = watched.nextSetBit(k + 1)) {
      if (gaps[3][k] > 0.99 * gaps[1][k] && reference.get(k) != kicked.get(k)) {
        variable = k;
        awaitReturn(kicked, reference.get(k));
        return;
      }
    }
  }

  private void awaitReturn(StatePath path, double home) {
    double there = path.get(variable);
    for (int step = 0; step < 2 * steps; step++) {
      path.tryStep();
      away++;
      if (Math.abs(path.get(variable) - home) < Math.abs(path.get(variable) - there)) {
        returns++;
        return;
      }
    }
  }
}
