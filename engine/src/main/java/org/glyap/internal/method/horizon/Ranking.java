package org.glyap.internal.method.horizon;

import java.util.Arrays;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.mover.Draws;
import org.glyap.internal.mover.StreamDraws;

/**
 * Draws that follow a lattice along the particles' ranks. Neighbours in length then get draws that
 * are far apart, and each draw is still uniform (L'Ecuyer, Lécot and Tuffin, 2008). Not
 * thread-safe.
 */
final class Ranking implements Draws {
  /** The steps of the first draws: the golden section, and the roots of 2, 3 and 7. */
  private static final double[] STEPS = {
    0.6180339887498949, 0.41421356237309515, 0.7320508075688772, 0.6457513110645907
  };

  /** Keeps a number strictly between 0 and 1. */
  private static final double MARGIN = 0x1p-44;

  /** The buckets cover so many deviations on each side of the mean. */
  private static final double REACH = 4;

  /** The particles, from the shortest. */
  final int[] order;

  private final Row ranks;
  private final Row tileRanks;
  private final int[] buckets;
  private final int[] starts;
  private final StreamDraws independent = new StreamDraws();
  private long stream;

  Ranking(int size, Tile tile) {
    order = new int[size];
    buckets = new int[size];
    starts = new int[size / 2 + 2];
    ranks = Arithmetic.DOUBLE.tile(size).row();
    tileRanks = tile.row();
  }

  /** Takes the particles as they lie. */
  void keep() {
    for (int lane = 0; lane < order.length; lane++) {
      order[lane] = lane;
      ranks.doubles()[lane] = lane;
    }
  }

  /** Sorts into buckets of about two. Particles of weight zero go last. */
  void sort(double[] keys, double[] logWeights) {
    double sum = 0;
    double squares = 0;
    // A sample of the keys is enough to place the buckets.
    int stride = 1 + order.length / 256;
    int count = 0;
    for (int lane = 0; lane < order.length; lane += stride, count++) {
      sum += keys[lane] - keys[0];
      squares += (keys[lane] - keys[0]) * (keys[lane] - keys[0]);
    }
    double deviation = Math.sqrt(Math.max(0, squares / count - sum * sum / count / count)) + MARGIN;
    double low = keys[0] + sum / count - REACH * deviation;
    int last = starts.length - 2;
    double scale = last / (2 * REACH * deviation);
    Arrays.fill(starts, 0);
    for (int lane = 0; lane < order.length; lane++) {
      int bucket =
          logWeights[lane] == Logs.ZERO
              ? last
              : Math.max(0, Math.min(last, (int) ((keys[lane] - low) * scale)));
      buckets[lane] = bucket;
      starts[bucket + 1]++;
    }
    for (int bucket = 0; bucket < last; bucket++) {
      starts[bucket + 1] += starts[bucket];
    }
    double[] places = ranks.doubles();
    for (int lane = 0; lane < order.length; lane++) {
      int rank = starts[buckets[lane]]++;
      order[rank] = lane;
      places[lane] = rank;
    }
  }

  /** Points at the n particles from an offset on, in the stream of one step. */
  void seek(long other, int offset, int n) {
    stream = other;
    independent.seek(other, offset, order.length);
    ranks.copyTo(offset, tileRanks, 0, n);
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
