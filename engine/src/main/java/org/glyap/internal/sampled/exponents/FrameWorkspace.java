package org.glyap.internal.sampled.exponents;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.model.ExternalMatrices;
import org.glyap.internal.model.transform.GramSchmidt;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;
import org.glyap.internal.rmc.StreamDraws;

/**
 * One thread's room to move a tile of frames by a host's matrices. A frame is loaded into the
 * images, multiplied there, and then either kept as it is or orthonormalised.
 */
final class FrameWorkspace {
  private final int d;
  private final Row[][] images;

  /** The same rows, vector after vector. */
  private final Row[] flat;

  private final Mover mover;
  private final GramSchmidt gramSchmidt;
  private final Row losses;
  private final long[] sums = new long[2];
  private final Draws noDraws = new StreamDraws();

  /** A frame for a caller to orthonormalise into. */
  final Row[] spare;

  FrameWorkspace(ExternalMatrices matrices, int k, Tile tile) {
    d = matrices.dimension();
    images = new Row[k][];
    Arrays.setAll(images, vector -> tile.rows(d));
    flat = Arrays.stream(images).flatMap(Arrays::stream).toArray(Row[]::new);
    mover = matrices.mover(tile);
    gramSchmidt =
        new GramSchmidt(d, IntStream.range(0, k).map(vector -> vector * d).toArray(), false, tile);
    losses = tile.row();
    spare = tile.rows(k * d);
  }

  /**
   * Whether {@link #loss} serves this dimension. Beyond it, a volume costs about as much as
   * orthonormalising.
   */
  static boolean measuresLoss(int d) {
    return d == 2 || d == 3;
  }

  /** Copies n frames of either arithmetic into the images. */
  void load(Row[] frame, int n) {
    for (int row = 0; row < frame.length; row++) {
      frame[row].copyTo(images[row / d][row % d], n);
    }
  }

  /** Multiplies the images by the matrices of n paths, from the first on. */
  void multiply(Kernel kernel, int firstPath, int n) {
    mover.locate(firstPath);
    mover.move(kernel, noDraws, images[0], n);
    for (int vector = 1; vector < images.length; vector++) {
      mover.moveAgain(kernel, noDraws, images[vector], n);
    }
  }

  /** A bound on the bits that orthonormalising the images would lose in any lane. */
  double loss(Kernel kernel, int n) {
    if (d == 2) {
      kernel.frameLoss2x2(flat, losses, n);
    } else if (images.length == 2) {
      kernel.frameLoss3x2(flat, losses, n);
    } else {
      kernel.frameLoss3x3(flat, losses, n);
    }
    losses.fill(n, Kernel.padded(n), Double.NEGATIVE_INFINITY);
    return Math.max(0, kernel.largest(losses, Kernel.padded(n)));
  }

  /**
   * log₂ of the mean over the lanes of 2 to their losses, given the {@link #loss} that was just
   * found.
   */
  double meanLoss(Kernel kernel, double most, int n) {
    kernel.weigh(losses, most, losses, 0, sums, Kernel.padded(n));
    return most + Elementary.log2(sums[0] * losses.arithmetic().weightUnit() / n);
  }

  /** Makes the images a frame as they are, with no copy. */
  void keep(Row[] frame) {
    for (int row = 0; row < frame.length; row++) {
      frame[row].exchange(flat[row]);
    }
  }

  /**
   * Orthonormalises the images into a frame.
   *
   * @param lost receives the most bits that each vector, or one before it, lost in any lane
   */
  void orthonormalise(Kernel kernel, Row[] frame, double[] lost, int n) {
    double most = 0;
    for (int vector = 0; vector < images.length; vector++) {
      most = Math.max(most, gramSchmidt.add(kernel, vector, images[vector], frame, n));
      lost[vector] = most;
    }
  }

  /** Orthonormalises into a frame images whose {@link #loss} is known to be moderate. */
  void orthonormaliseUnmeasured(Kernel kernel, Row[] frame, int n) {
    for (int vector = 0; vector < images.length; vector++) {
      gramSchmidt.addUnmeasured(kernel, vector, images[vector], frame, n);
    }
  }

  /**
   * Adds the base-2 log lengths that the last orthonormalising found to earlier ones, in doubles.
   */
  void addLogs(Kernel kernel, Row[] before, Row[] out, int n) {
    for (int vector = 0; vector < images.length; vector++) {
      kernel.addWidened(gramSchmidt.logLengths(vector), before[vector], out[vector], n);
    }
  }
}
