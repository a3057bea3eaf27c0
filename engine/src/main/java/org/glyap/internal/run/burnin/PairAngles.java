package org.glyap.internal.run.burnin;

import java.util.Arrays;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Row;

/**
 * Watches the angles within pairs of vectors that go through the same matrices. They close for good
 * unless two exponents tie. Then they wander, and open again from below the rounding of a double,
 * so the rounding itself raises the top exponent by an amount that no longer run removes.
 */
final class PairAngles {
  /** The steps between readings. */
  static final int PERIOD = 16;

  /** An angle that grows again by eˣ, for this x, shows a tie: otherwise its chance is e⁻ˣ. */
  private static final double REOPENED = 16;

  /** The logarithm of the smallest angle that a double resolves well. */
  private static final double FLOOR = -33;

  private final boolean complex;
  private final double[] last;
  private final double[] least;
  private double reopening;
  private double squares;
  private long readings;

  /** Complex vectors have met when they differ only by a phase. */
  PairAngles(int pairs, boolean complex) {
    this.complex = complex;
    last = new double[pairs];
    least = new double[pairs];
  }

  /** Reads the first d rows of the two unit vectors of each pair. */
  void read(Row[] first, Row[] second, int d) {
    for (int lane = 0; lane < last.length; lane++) {
      double angle =
          Math.max(
              FLOOR, Elementary.log2(squaredDistance(first, second, d, lane)) * Elementary.LN2 / 2);
      if (Math.max(angle, last[lane]) > FLOOR) {
        squares += (angle - last[lane]) * (angle - last[lane]);
        readings++;
      }
      last[lane] = angle;
      least[lane] = Math.min(least[lane], angle);
      reopening = Math.max(reopening, angle - least[lane]);
    }
  }

  /** Returns the squared distance between a pair's vectors, at their closest sign or phase. */
  private double squaredDistance(Row[] first, Row[] second, int d, int lane) {
    double along = 0;
    double across = 0;
    for (int row = 0; row < d; row++) {
      along += first[row].get(lane) * second[row].get(lane);
      across += turned(first, row, lane) * second[row].get(lane);
    }
    double length = across == 0 ? Math.abs(along) : Math.sqrt(along * along + across * across);
    double sum = 0;
    for (int row = 0; row < d; row++) {
      double gap =
          second[row].get(lane)
              - (length == 0
                  ? first[row].get(lane)
                  : along / length * first[row].get(lane)
                      + across / length * turned(first, row, lane));
      sum += gap * gap;
    }
    return sum;
  }

  /** A component of i times a vector. */
  private double turned(Row[] vector, int row, int lane) {
    return !complex ? 0 : row % 2 == 0 ? -vector[row + 1].get(lane) : vector[row - 1].get(lane);
  }

  /** The mean square of the last angles. */
  double spread() {
    return Arrays.stream(last).map(angle -> StrictMath.exp(2 * angle)).average().orElseThrow();
  }

  /**
   * How far rounding may raise the exponent. A walk of variance σ² between walls L apart gains
   * σ²/2L in each step (Derrida and Hilhorst, 1983).
   */
  double roundingBias() {
    return reopening < REOPENED || readings < 8L * last.length
        ? 0
        : squares / readings / PERIOD / (-2 * FLOOR);
  }
}
