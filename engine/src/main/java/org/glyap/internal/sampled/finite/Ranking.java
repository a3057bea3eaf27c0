package org.glyap.internal.sampled.finite;

import java.util.Arrays;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Logs;
import org.glyap.internal.rmc.DirectionCells;
import org.glyap.internal.rmc.Ordering;
import org.glyap.internal.rmc.StreamDraws;
import org.glyap.internal.rmc.TileDraws;
import org.jspecify.annotations.Nullable;

/**
 * Draws that follow a lattice along the particles' ranks. Neighbours in length and direction then
 * get draws that are far apart, and each draw is still uniform (L'Ecuyer, Lécot and Tuffin, 2008).
 * Not thread-safe.
 */
final class Ranking implements TileDraws {
  /** The lattice's step for each of the first draws: from the golden section, √2, √3 and √7. */
  private static final double[] STEPS = {
    0.6180339887498949, 0.41421356237309515, 0.7320508075688772, 0.6457513110645907
  };

  /** Keeps a number strictly between 0 and 1. */
  private static final double MARGIN = 0x1p-44;

  /** The number of deviations that the buckets cover on each side of the mean. */
  private static final double REACH = 3;

  final Ordering ordering;

  private final Row ranks;
  private final Row tileRanks;
  private final char[] buckets;
  private final StreamDraws independent = new StreamDraws();
  private final int bands;
  private final @Nullable DirectionCells cells;
  private final char[] directions;
  private final Row lanes;

  /** Whether each rank is its lane, so that the order is out of date. */
  private boolean kept;

  private long stream;

  /** Ranks by length, and if d is 2 or 3 by direction within bands of length. */
  Ranking(int size, int d, Tile tile) {
    int most = Math.min(size / 2, Character.MAX_VALUE) + 1;
    // The future depends more smoothly on the length than on the direction, so bands can be few.
    bands = d == 0 ? most : Integer.highestOneBit((int) StrictMath.pow(size, 1.0 / (d + 1)));
    cells = d == 0 ? null : new DirectionCells(d, 2 * most / bands - 1);
    directions = new char[d == 0 ? 0 : size];
    ordering = new Ordering(size, bands * (cells == null ? 1 : cells.count()));
    buckets = ordering.cells;
    ranks = Arithmetic.DOUBLE.tile(size).row();
    tileRanks = tile.row();
    lanes = Arithmetic.DOUBLE.tile(size).row();
    Arrays.setAll(lanes.doubles(), lane -> lane);
  }

  /** Gives each particle its lane as its rank. */
  void keep() {
    kept = true;
  }

  /** Sorts into buckets of about two, given the particles' rows and log lengths. */
  void sort(Row[] rows, double[] keys, double[] logWeights) {
    bucketLengths(keys, logWeights);
    if (cells != null) {
      cells.locate(rows, 0, buckets.length, directions);
      int count = cells.count();
      for (int lane = 0; lane < buckets.length; lane++) {
        buckets[lane] = (char) (buckets[lane] * count + directions[lane]);
      }
    }
    ordering.sort();
  }

  /** Gives each particle its rank in the last sort. */
  void rank() {
    double[] places = ranks.doubles();
    for (int rank = 0; rank < buckets.length; rank++) {
      places[ordering.order[rank]] = rank;
    }
    kept = false;
  }

  /** Puts each particle in a band by its length. Those of weight zero go last. */
  private void bucketLengths(double[] keys, double[] logWeights) {
    double sum = 0;
    double squares = 0;
    // A sample of the keys is enough to place the buckets.
    int stride = 1 + buckets.length / 256;
    int count = 0;
    for (int lane = 0; lane < buckets.length; lane += stride, count++) {
      sum += keys[lane] - keys[0];
      squares += (keys[lane] - keys[0]) * (keys[lane] - keys[0]);
    }
    double deviation = Math.sqrt(Math.max(0, squares / count - sum * sum / count / count)) + MARGIN;
    double low = keys[0] + sum / count - REACH * deviation;
    int last = bands - 1;
    double scale = bands / (2 * REACH * deviation);
    for (int lane = 0; lane < buckets.length; lane++) {
      int band = Math.max(0, Math.min(last, (int) ((keys[lane] - low) * scale)));
      buckets[lane] = (char) (logWeights[lane] == Logs.ZERO ? last : band);
    }
  }

  @Override
  public void seek(long other, int offset, int size) {
    stream = other;
    independent.seek(other, offset, size);
    (kept ? lanes : ranks)
        .copyTo(offset, tileRanks, 0, Math.min(tileRanks.length(), size - offset));
  }

  @Override
  public void uniform(Kernel kernel, int draw, Row out, int n) {
    if (draw >= STEPS.length) {
      independent.uniform(kernel, draw, out, n);
      return;
    }
    kernel.affine(
        STEPS[draw], tileRanks, Elementary.fraction(SplitMix.child(stream, draw)), out, n);
    kernel.wrap(1, out, out, n);
    kernel.affine(1 - 2 * MARGIN, out, MARGIN, out, n);
  }
}
