package org.glyap.internal.model.continuous;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.StateOverflow;
import org.glyap.internal.model.Variable;

/**
 * How fast a flow changes, along one path whose steps adapt to that. Each figure is a rate, and
 * depends neither on the unit of time nor on those of the variables.
 *
 * @param usual the mean rate of the fastest change
 * @param greatest the greatest such rate
 * @param spread the deviation of the rate at which the drift scales every vector
 * @param sizes the mean magnitude of each entry of the drift, without that scaling
 * @param calmStart the state at which a first stretch of far faster change was over; empty if there
 *     was none, or if it counts
 * @param gap the shortest time between two switches; infinite if there are none
 */
record Pace(
    double usual, double greatest, double spread, double[] sizes, double[] calmStart, double gap)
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

  /** A rate of change decays by at most this factor in a step, since it may pass through zero. */
  static final double DECAY = 0.9;

  /** A start that is faster than the rest of the path by this factor is skipped. */
  private static final double FAST_START = 4;

  /** A path whose second half takes this share of its time, or less, has met a singularity. */
  private static final double STALLED = 1e-6;

  /** Up to a horizon a path takes between these many steps. */
  private static final int LEAST_HORIZON_STEPS = 256;

  private static final int HORIZON_STEPS = 1 << 14;

  /** A variable that was beyond this before it became undefined has blown up. */
  private static final double HUGE = 1e18;

  /** After a switch the steps begin again from this share of the time, to see a narrow peak. */
  private static final double AFTER_SWITCH = 1e-9;

  /** Where a path was after a step, and how fast it changed in that. */
  private record Reading(double time, double[] state, double pace, double scaling) {}

  /**
   * Follows the path, and refuses one that blows up.
   *
   * @param horizon the time up to which every part of the path counts; infinite for the limit
   */
  static Pace of(StateFormulas formulas, double horizon, Clock clock) {
    LocalPace local = new LocalPace(formulas.copy(), clock);
    Switches switches = new Switches(formulas);
    boolean limit = Double.isInfinite(horizon);
    double longest = limit ? LONGEST : horizon / LEAST_HORIZON_STEPS;
    List<Reading> readings = new ArrayList<>(List.of(new Reading(0, local.path.state(), 0, 0)));
    double[] sizes = new double[formulas.matrix().entries().length];
    double dt = SHORTEST;
    double stop = limit ? horizon : Math.min(horizon, switches.after(0));
    for (Reading last = readings.get(0);
        readings.size() <= (limit ? STEPS : HORIZON_STEPS) && last.time < horizon; ) {
      double time = Math.min(last.time + dt, stop);
      int escaped = local.step(time == stop ? stop - last.time : dt);
      if (escaped >= 0) {
        Variable variable = formulas.variables().get(escaped);
        boolean blowsUp =
            !Double.isNaN(local.path.get(escaped)) || Math.abs(last.state[escaped]) > HUGE;
        throw fault(formulas, variable, time, blowsUp);
      }
      last =
          new Reading(
              time, local.path.state(), Math.max(local.pace(), DECAY * last.pace), local.scaling());
      readings.add(last);
      dt =
          time == stop
              ? AFTER_SWITCH * time
              : Math.min(Math.min(2 * dt, longest), TURN / last.pace);
      stop = time == stop ? Math.min(horizon, switches.after(stop)) : stop;
      if (readings.size() > STEPS / 2 + 1 || !limit) {
        local.addSizes(sizes);
      }
    }
    double[] meanSizes = Dense.times(limit ? 2.0 / STEPS : 1.0 / readings.size(), sizes);
    return of(
        formulas,
        readings,
        limit,
        meanSizes,
        switches.gaps(switches.after(0), STEPS / 8, horizon).getMin());
  }

  private static Pace of(
      StateFormulas formulas, List<Reading> readings, boolean limit, double[] sizes, double gap) {
    int n = formulas.variables().size();
    List<Reading> later = readings.subList(readings.size() / 2, readings.size());
    Reading last = later.get(later.size() - 1);
    if (last.time - later.get(0).time <= STALLED * last.time) {
      int k = fastest(later.get(0).state, last.state, n);
      throw fault(
          formulas,
          formulas.variables().get(k),
          last.time,
          Math.abs(last.state[k]) > Math.abs(later.get(0).state[k]));
    }
    DoubleSummaryStatistics paces = later.stream().mapToDouble(Reading::pace).summaryStatistics();
    int calm =
        !limit
            ? 0
            : IntStream.range(0, readings.size())
                .filter(step -> readings.get(step).pace > FAST_START * paces.getMax())
                .max()
                .orElse(0);
    double[] scalings =
        later.stream().mapToDouble(reading -> reading.scaling - last.scaling).toArray();
    return new Pace(
        paces.getAverage(),
        readings.stream().skip(calm + 1).mapToDouble(Reading::pace).max().orElseThrow(),
        Math.sqrt(Dense.variance(scalings)),
        sizes,
        calm == 0 ? new double[0] : Arrays.copyOf(readings.get(calm).state, n),
        gap);
  }

  private static StateOverflow fault(
      StateFormulas formulas, Variable variable, double time, boolean blowsUp) {
    return blowsUp || formulas.graph().isConstant(variable.noise())
        ? StateOverflow.atTime(variable.name(), time, blowsUp)
        : StateOverflow.pastEnd(variable.name(), time);
  }

  /** The variable whose size has changed by the greatest factor. */
  private static int fastest(double[] before, double[] after, int n) {
    ToDoubleFunction<Integer> change =
        k -> after[k] == before[k] ? 0 : Math.abs(StrictMath.log(Math.abs(after[k] / before[k])));
    return IntStream.range(0, n).boxed().max(Comparator.comparingDouble(change)).orElseThrow();
  }
}
