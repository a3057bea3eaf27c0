package org.glyap.internal.model.mover;

import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.rmc.Draws;

/**
 * Standard normal numbers for a tile, two from each radius and angle (Box and Muller). That is a
 * third cheaper than a quantile for each. They must be asked for in order, from 0.
 */
public final class NormalPairs {
  private final Row radii;
  private final Row angles;

  public NormalPairs(Tile tile) {
    radii = tile.row();
    angles = tile.row();
  }

  /** Returns how many uniform draws the given count of normal numbers needs. */
  public static int draws(int count) {
    return count + count % 2;
  }

  /** Writes each lane's number, times a deviation. */
  public void next(Kernel kernel, Draws draws, int index, double deviation, Row out, int n) {
    if (index % 2 == 0) {
      draws.uniform(kernel, index, radii, n);
      kernel.log2Ordinary(-2 * Elementary.LN2, radii, radii, n);
      kernel.sqrt(radii, radii, n);
      if (index % 4 == 0) {
        draws.uniform(kernel, index + 1, angles, n);
      } else {
        draws.secondAngle(kernel, index + 1, angles, angles, n);
      }
    }
    kernel.sine(deviation, 1, angles, index % 2 * 0.25, out, n);
    kernel.multiply(1, out, radii, 0, out, n);
  }
}
