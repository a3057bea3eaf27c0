package org.glyap.internal.mover;

import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Op;

/**
 * Standard normal numbers for a tile, two from each radius and angle (Box and Muller). That is a
 * third cheaper than a quantile for each. They must be asked for in order, from 0.
 */
public final class NormalPairs {
  private final double[] radii;
  private final double[] angles;

  public NormalPairs(int length) {
    radii = new double[length];
    angles = new double[length];
  }

  /** The draws that so many numbers take. */
  public static int draws(int count) {
    return count + count % 2;
  }

  /** Writes each lane's number, times a deviation. */
  public void next(Kernel kernel, Draws draws, int index, double deviation, double[] out, int n) {
    if (index % 2 == 0) {
      draws.uniform(kernel, index, radii, n);
      kernel.map(Op.LOG2_ORDINARY, radii, radii, -2 * Elementary.LN2, 0, n);
      kernel.map(Op.SQRT, radii, radii, 0, 0, n);
      if (index % 4 == 0) {
        draws.uniform(kernel, index + 1, angles, n);
      } else {
        draws.secondAngle(kernel, index + 1, angles, angles, n);
      }
    }
    kernel.map(Op.SINE, angles, angles, out, 1, index % 2 * 0.25, deviation, n);
    kernel.map(Op.MULTIPLY, out, radii, out, 1, 0, 0, n);
  }
}
