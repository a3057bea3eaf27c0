package org.glyap.internal.sampled.exponents;

import java.util.Arrays;
import java.util.stream.IntStream;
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
    for (Row[] image : images) {
      mover.move(kernel, noDraws, image, n);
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
    losses.fill(n, Kernel.padded(n), 0);
    return kernel.largest(losses, Kernel.padded(n));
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

  /** Adds the base-2 log lengths that the last orthonormalising found to some sums in doubles. */
  void addLogs(Kernel kernel, Row[] sums, Row[] out, int n) {
    for (int vector = 0; vector < images.length; vector++) {
      kernel.addWidened(gramSchmidt.logLengths(vector), sums[vector], out[vector], n);
    }
  }
}
