package org.glyap.cli.plot;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;

/** Where values on a grid change sign, by marching squares. */
final class ZeroContour {
  private ZeroContour() {}

  /** Takes the values by x and then y, with NaN for those that are missing. */
  static List<Line2D> of(double[] xs, double[] ys, double[][] values) {
    List<Line2D> segments = new ArrayList<>();
    for (int i = 0; i + 1 < xs.length; i++) {
      for (int j = 0; j + 1 < ys.length; j++) {
        int[] across = {i, i + 1, i + 1, i, i};
        int[] up = {j, j, j + 1, j + 1, j};
        List<Point2D> crossings = new ArrayList<>();
        for (int side = 0; side < 4; side++) {
          double from = values[across[side]][up[side]];
          double to = values[across[side + 1]][up[side + 1]];
          if ((from < 0 && to >= 0) || (from >= 0 && to < 0)) {
            double share = Double.isFinite(from - to) ? from / (from - to) : 0.5;
            crossings.add(
                new Point2D.Double(
                    (1 - share) * xs[across[side]] + share * xs[across[side + 1]],
                    (1 - share) * ys[up[side]] + share * ys[up[side + 1]]));
          }
        }
        for (int k = 0; k + 1 < crossings.size(); k += 2) {
          segments.add(new Line2D.Double(crossings.get(k), crossings.get(k + 1)));
        }
      }
    }
    return segments;
  }
}
