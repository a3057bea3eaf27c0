package org.glyap.internal.model.continuous;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.StateOverflow;

/**
 * How fast a flow changes, along one path whose steps adapt to that. Each figure is a rate, and
 * depends neither on the unit of time nor on those of the variables.
 *
 * @param usual the mean rate of the fastest change
 * @param greatest the greatest such rate
 * @param spread the deviation of the rate at which the drift scales every vector
 * @param sizes the mean magnitude of each entry of the drift, without that scaling
 * @param calmStart the state at which a first stretch of far faster change was over; empty if there
 *     was none
 */
record Pace(double usual, double greatest, double spread, double[] sizes, double[] calmStart)
    implements Serializable {
  /**
   * The change that one step may make, in radians. RK4 then errs by 10⁻⁴ of a rate. It is no round
   * number, so that steps do not keep time with a square wave.
   */
  static final double TURN = 1 / Math.E;

  private static final int STEPS = 512;

  /** The first step, which doubles until the flow limits it, and the longest. */
  private static final double SHORTEST = 1e-18;

  private static final double LONGEST = 1e18;

  /** A rate of change fades by at most this factor in a step, since it may pass through zero. */
  static final double FADING = 0.9;

  /** A start that is faster than the rest of the path by this factor is skipped. */
  private static final double STIFF = 4;

  /** A path whose second half takes this share of its time, or less, has met a singularity. */
  private static final double STALLED = 1e-6;

  /** Follows the path, and refuses one that blows up. */
  static Pace of(StateFormulas formulas) {
    LocalPace local = new LocalPace(formulas.copy());
    int n = formulas.variables().size();
    double[] paces = new double[STEPS];
    double[] times = new double[STEPS];
    double[][] states = new double[STEPS][];
    double[] sizes = new double[formulas.matrix().entries().length];
    double[] scalings = new double[STEPS / 2];
    double[] state = local.start();
    double dt = SHORTEST;
    double time = 0;
    for (int step = 0; step < STEPS; step++) {
      states[step] = state;
      state = local.next(state, dt, step);
      time += dt;
      times[step] = time;
      for (int k = 0; k < n; k++) {
        if (!Double.isFinite(state[k])) {
          throw StateOverflow.atTime(formulas.variables().get(k).name(), time);
        }
      }
      paces[step] = Math.max(local.pace(), step == 0 ? 0 : FADING * paces[step - 1]);
      dt = Math.min(Math.min(2 * dt, LONGEST), TURN / paces[step]);
      if (step >= STEPS / 2) {
        double[] magnitudes = Arrays.stream(local.drift()).map(Math::abs).toArray();
        sizes = Dense.combine(1, sizes, 2.0 / STEPS, magnitudes);
        scalings[step - STEPS / 2] = local.scaling();
      }
    }
    if (time - times[STEPS / 2] <= STALLED * time) {
      throw StateOverflow.atTime(
          formulas.variables().get(fastest(states[STEPS / 2], state, n)).name(), time);
    }
    DoubleSummaryStatistics later = Arrays.stream(paces, STEPS / 2, STEPS).summaryStatistics();
    IntStream stiff =
        IntStream.range(0, STEPS).filter(step -> paces[step] > STIFF * later.getMax());
    int calm = stiff.max().orElse(-1) + 1;
    double[] deviations = Arrays.stream(scalings).map(scaling -> scaling - scalings[0]).toArray();
    double mean = Arrays.stream(deviations).average().orElseThrow();
    return new Pace(
        later.getAverage(),
        Arrays.stream(paces, calm, STEPS).max().orElseThrow(),
        Math.sqrt(
            Math.max(0, Dense.dot(deviations, deviations, 0) / deviations.length - mean * mean)),
        sizes,
        calm == 0 ? new double[0] : Arrays.copyOf(states[calm], n));
  }

  /** The variable whose size has changed by the greatest factor. */
  private static int fastest(double[] before, double[] after, int n) {
    ToDoubleFunction<Integer> change =
        k -> after[k] == before[k] ? 0 : Math.abs(StrictMath.log(Math.abs(after[k] / before[k])));
    return IntStream.range(0, n).boxed().max(Comparator.comparingDouble(change)).orElseThrow();
  }
}
