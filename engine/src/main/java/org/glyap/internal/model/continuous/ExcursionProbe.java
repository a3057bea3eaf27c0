package org.glyap.internal.model.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.StatePath;
import org.glyap.internal.model.Variable;

/**
 * Probes how much a path's weight can grow while a flow's state returns from far out. Bounded noise
 * reaches a distance R with a chance of about exp(−cR²) at most, if the flow itself pulls back. So
 * a gain on the way back that grows more slowly than R² makes no moment infinite. Not thread-safe.
 */
public final class ExcursionProbe {
  /** The two distances from the mean that are tried, in standard deviations. */
  private static final double NEAR = 4;

  private static final double FAR = 16;

  /** The gain may grow as this power of the distance, which leaves a wide margin below 2. */
  private static final double POWER = 1.25;

  private static final int MOST_STEPS = 1 << 18;

  /** The steps between two readings of the rate of growth. */
  private static final int READING = 8;

  private final LocalPace local;
  private final int d;
  private final double sign;
  private final double[] means;
  private final double[] deviations;

  /**
   * Takes a flow whose noise is bounded.
   *
   * @param sign the sign of the moment's order
   * @param deviations of each variable about its mean; infinite for one that need not come back
   */
  public ExcursionProbe(
      StateFormulas flow, double sign, double[] means, double[] deviations, Clock clock) {
    StateFormulas copy = flow.copy();
    List<Variable> quiet = new ArrayList<>();
    for (Variable each : copy.variables()) {
      int zero = copy.graph().constant(0);
      quiet.add(new Variable(each.name(), each.input(), each.start(), each.change(), zero));
    }
    local = new LocalPace(new StateFormulas(copy.matrix(), quiet, true, copy.complex()), clock);
    d = flow.matrix().d();
    this.sign = sign;
    this.means = means;
    this.deviations = deviations;
  }

  /**
   * Whether the gain grows slowly enough with the distance, for one variable on one side.
   *
   * @throws Stopped if the clock runs out first
   */
  public boolean gainsLittle(int variable, int side) {
    double near = gain(variable, side, NEAR);
    return Double.isFinite(near)
        && gain(variable, side, FAR) <= StrictMath.pow(FAR / NEAR, POWER) * Math.max(1, near);
  }

  /**
   * A bound on the log weight of order 1, until the state is back at half the distance; infinite if
   * it never is.
   */
  private double gain(int variable, int side, double distance) {
    StatePath path = local.path.at(means);
    path.set(variable, means[variable] + side * distance * deviations[variable]);
    double gain = 0;
    double rate = 0;
    double pace = 0;
    double dt = 0;
    for (int step = 0; step < MOST_STEPS && Double.isFinite(gain); step++) {
      local.step(dt);
      if (step % READING == 0) {

        rate = Math.max(0, growthRate());
      }
      gain += rate * dt;
      if (IntStream.range(0, means.length)
          .allMatch(k -> Math.abs(path.get(k) - means[k]) / deviations[k] < distance / 2)) {
        return gain;
      }
      pace = Math.max(local.pace(), Pace.DECAY * pace);
      dt = Pace.TURN / pace;
    }
    return Double.POSITIVE_INFINITY;
  }

  /**
   * No vector grows faster than under the drift whose entries off the diagonal are made positive.
   */
  private double growthRate() {
    double[] drift = local.drift();
    double shift =
        IntStream.range(0, d).mapToDouble(i -> Math.abs(drift[i * d + i])).max().orElseThrow();
    Arrays.setAll(drift, e -> e % (d + 1) == 0 ? shift + sign * drift[e] : Math.abs(drift[e]));
    return Double.isFinite(Norms.largest(drift))
        ? sign * local.scaling() + StrictMath.exp(Dense.logRadius(drift, d)) - shift
        : Double.POSITIVE_INFINITY;
  }
}
