package org.glyap.internal.model.transform;

import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.rmc.Normaliser;

/**
 * Modified Gram–Schmidt on a tile of frames, one in each lane. It takes the vectors in turn. It
 * owns scratch space: one for a thread.
 */
public final class GramSchmidt {
  /** A vector that loses more bits than this to those before it has kept only rounding. */
  public static final double ALL_LOST = 46;

  private final int d;
  private final int[] firstRows;
  private final boolean complex;
  private final Normaliser normaliser;
  private final Row[] unit;
  private final Row[] logs;
  private final Row projection;
  private final Row largest;

  /**
   * Sizes the scratch space.
   *
   * @param firstRows the row of a frame at which each of its vectors begins
   * @param complex whether the vectors are complex ones, in their real form
   */
  public GramSchmidt(int d, int[] firstRows, boolean complex, Tile tile) {
    this.d = d;
    this.firstRows = firstRows;
    this.complex = complex;
    normaliser = new Normaliser(d, tile);
    unit = new Row[d];
    logs = tile.rows(firstRows.length);
    projection = tile.row();
    largest = tile.row();
  }

  /**
   * log₂ of each lane's length of one vector at right angles to those before it; −∞ if all is lost.
   */
  public Row logLengths(int vector) {
    return logs[vector];
  }

  /**
   * Writes one unit vector of the frames, at right angles to those before it.
   *
   * @param image the vector, in rows that are not the frame's; it is overwritten
   * @return the most bits that cancellation took from any lane
   */
  public double add(Kernel kernel, int vector, Row[] image, Row[] frame, int n) {
    if (vector > 0) {
      // A floor above zero keeps the loss of a zero vector from being NaN.
      largest.fill(largest.isSingle() ? Float.MIN_NORMAL : Double.MIN_NORMAL);
    }
    for (int earlier = 0; earlier < vector; earlier++) {
      for (int turn = 0; turn <= (complex ? 1 : 0); turn++) {
        project(kernel, image, frame, firstRows[earlier], turn, n);
        kernel.abs(1, projection, 0, projection, n);
        kernel.max(projection, largest, largest, n);
      }
    }
    normalise(kernel, vector, image, frame, n);
    return vector == 0 ? 0 : markLost(kernel, logs[vector], n);
  }

  /**
   * Writes one real unit vector as {@link #add} does, for a caller who knows that it loses little.
   */
  public void addUnmeasured(Kernel kernel, int vector, Row[] image, Row[] frame, int n) {
    for (int earlier = 0; earlier < vector; earlier++) {
      project(kernel, image, frame, firstRows[earlier], 0, n);
    }
    normalise(kernel, vector, image, frame, n);
  }

  private void normalise(Kernel kernel, int vector, Row[] image, Row[] frame, int n) {
    System.arraycopy(frame, firstRows[vector], unit, 0, d);
    normaliser.split(kernel, image, 1, unit, 0, logs[vector], n);
  }

  /** Takes out the part along one earlier vector, or for the turn 1 along i times it. */
  private void project(Kernel kernel, Row[] image, Row[] frame, int first, int turn, int n) {
    if (turn == 0 && d == 2) {
      kernel.project2(first, frame, image, projection, n);
      return;
    }
    if (d == 3) {
      kernel.project3(first, frame, image, projection, n);
      return;
    }
    kernel.multiply(1 - 2 * turn, frame[first + turn], image[0], 0, projection, n);
    for (int i = 1; i < d; i++) {
      kernel.addProduct(i % 2 < turn ? -1 : 1, frame[first + (i ^ turn)], image[i], projection, n);
    }
    for (int i = 0; i < d; i++) {
      kernel.addProduct(i % 2 < turn ? 1 : -1, projection, frame[first + (i ^ turn)], image[i], n);
    }
  }

  private double markLost(Kernel kernel, Row logLengths, int n) {
    Row losses = largest;
    kernel.log2Ordinary(1, largest, losses, n);
    kernel.combine(1, losses, -1, logLengths, 0, losses, n);
    losses.fill(n, Kernel.padded(n), 0);
    double most = kernel.largest(losses, Kernel.padded(n));
    for (int lane = 0; most > ALL_LOST && lane < n; lane++) {
      if (losses.get(lane) > ALL_LOST) {
        logLengths.set(lane, Double.NEGATIVE_INFINITY);
      }
    }
    return Math.max(0, most);
  }
}
