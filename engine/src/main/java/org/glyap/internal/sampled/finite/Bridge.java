package org.glyap.internal.sampled.finite;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.math.linear.Logs;
import org.glyap.internal.model.VectorNoise;
import org.glyap.internal.rmc.Particles;
import org.glyap.internal.run.VectorLength;

/**
 * Finds the chance that a path of an equation crossed a level between the two ends of a step. Its
 * log length is taken as a Brownian bridge, which is exact for geometric Brownian motion and of
 * first order otherwise (Gobet, 2000). Not thread-safe.
 */
public final class Bridge {
  /** What happens to a length within a step of this duration. */
  public record Roughness(VectorNoise noise, double timeStep) implements Serializable {}

  private final Roughness roughness;
  private final VectorLength length;
  private final Row[] rows;
  private final double[] particle;
  private final double[] gradient;

  /** The one row that the length weighs, so that a change of its sign is a zero; otherwise −1. */
  private final int onlyRow;

  // At the last end of a step: each log length, its variance in a step, and the only row's sign.
  private final Row logLengths;
  private final Row variances;
  private final Row signs;

  Bridge(Roughness roughness, VectorLength length, Particles particles, int d) {
    this.roughness = roughness;
    this.length = length;
    rows = particles.rows;
    particle = new double[rows.length];
    gradient = new double[d];
    int[] weighed = IntStream.range(0, d).filter(row -> length.weight(row) > 0).toArray();
    onlyRow = weighed.length == 1 ? weighed[0] : -1;
    logLengths = particles.addRow();
    variances = particles.addRow();
    signs = particles.addRow();
  }

  /** Notes that every particle is at the start. */
  void begin() {
    logLengths.fill(0);
    variances.fill(variance(0));
    signs.fill(sign(0));
  }

  /**
   * Returns log₂ of the chance that a particle crossed in its last step, and moves on to that
   * step's end. Both ends must be short of the level.
   */
  double logCrossing(int lane, double logLength, double level) {
    double variance = variance(lane);
    double usual = (variance + variances.get(lane)) / 2;
    double distances = (level - logLengths.get(lane)) * (level - logLength);
    double sign = sign(lane);
    boolean vanished = level < 0 && sign != signs.get(lane);
    logLengths.set(lane, logLength);
    variances.set(lane, variance);
    signs.set(lane, sign);
    return vanished
        ? 0
        : usual > 0 && distances < Double.POSITIVE_INFINITY
            ? -2 * Elementary.LN2 * distances / usual
            : Logs.ZERO;
  }

  private double sign(int lane) {
    return onlyRow < 0 ? 0 : Math.signum(rows[onlyRow].get(lane));
  }

  /** Returns the variance of a step of the length's natural logarithm. */
  private double variance(int lane) {
    if (roughness.noise.isAbsent()) {
      return 0;
    }
    for (int row = 0; row < rows.length; row++) {
      particle[row] = rows[row].get(lane);
    }
    length.logGradient(particle, gradient);
    return roughness.timeStep * roughness.noise.variance(particle, gradient);
  }
}
