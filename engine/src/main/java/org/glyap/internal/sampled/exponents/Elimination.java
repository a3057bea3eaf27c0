package org.glyap.internal.sampled.exponents;

import java.util.Arrays;
import org.glyap.internal.base.Team;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.math.linear.PanelMatrix;

/**
 * Parts the vectors of a frame again, by Gaussian elimination with row pivoting: F = LU, and L is
 * the new frame. Like a QR step this only takes earlier vectors from later ones, and L is well
 * conditioned, so the pivots grow at the Lyapunov exponents. It takes a quarter of the operations
 * of Householder's method, and unlike Cholesky QR it does not square the condition number. Not
 * thread-safe.
 *
 * <p>A frame is a list of panels. Each in turn loses its parts along all those before it in one
 * deep product, and is then eliminated within itself.
 */
final class Elimination {
  private static final int WIDTH = PanelMatrix.WIDTH;

  /** Each vector's pivot, in magnitude. */
  final double[] pivots;

  /** The size that each vector had, from which its pivot is what cancellation left. */
  final double[] sizes;

  private final int d;
  private final int k;
  private final int stride;

  /** The finished panels again, row after row, as the product wants them. */
  private final double[] lower;

  private final int lowerStride;

  /** Minus the multiples of the finished vectors in the panel in hand. */
  private final double[] upper;

  /** The rows, with those of the pivots first. */
  private final int[] order;

  private final double[] multiples = new double[WIDTH];

  // The deep product's arguments are fields, so that a run allocates no lambda for them.
  private final Team.RangeWork deepProduct = this::deepProduct;
  private Kernel kernelInHand = Kernels.SCALAR;
  private double[] frameInHand = {};
  private int finished;

  Elimination(int d, int k) {
    this.d = d;
    this.k = k;
    stride = PanelMatrix.stride(d);
    lowerStride = WIDTH * (panels(k) | 1);
    lower = new double[Math.multiplyExact(d, lowerStride)];
    upper = new double[WIDTH * lowerStride];
    order = new int[d];
    pivots = new double[k];
    sizes = new double[WIDTH * panels(k)];
  }

  static int panels(int vectors) {
    return (vectors + WIDTH - 1) / WIDTH;
  }

  /** Replaces a frame by L. The columns past its k vectors are zero, and stay so. */
  void run(Kernel kernel, double[] frame, Team team) {
    Arrays.setAll(order, row -> row);
    Arrays.fill(sizes, 0);
    for (int done = 0; done < k; done += WIDTH) {
      int at = done / WIDTH * stride;

      for (int first = 0; first < done; first += WIDTH) {
        if (first > 0) {
          kernel.addPanelProduct(
              lower, 0, lowerStride, first, order, first, upper, 0, frame, at, WIDTH);
        }
        kernel.solvePanel(
            lower, lowerStride, order, first, upper, WIDTH * first, sizes, done, frame, at, WIDTH);
      }
      if (done > 0) {
        kernelInHand = kernel;
        frameInHand = frame;
        finished = done;
        team.runRanges(d - done, WIDTH, deepProduct);
      }
      for (int vector = done; vector < Math.min(k, done + WIDTH); vector++) {
        eliminate(kernel, frame, at, vector);
      }
      if (done + WIDTH < k) {
        kernel.copyPanel(frame, at, WIDTH, lower, done, lowerStride, d);
      }
    }
  }

  /**
   * Takes the finished vectors out of some rows of the panel in hand, below those of the pivots.
   */
  private void deepProduct(int member, int from, int to) {
    int at = finished / WIDTH * stride;
    kernelInHand.addPanelProduct(
        lower,
        0,
        lowerStride,
        finished,
        order,
        finished + from,
        upper,
        0,
        frameInHand,
        at,
        to - from);
  }

  /** Scales one vector by its pivot, and takes it from the later ones of its panel. */
  private void eliminate(Kernel kernel, double[] frame, int at, int vector) {
    int column = vector % WIDTH;
    int best = largest(frame, at + column, vector);
    int pivotRow = order[best];
    order[best] = order[vector];
    order[vector] = pivotRow;
    int row = at + WIDTH * pivotRow;
    double pivot = frame[row + column];
    pivots[vector] = Math.abs(pivot);
    // A vector of which nothing is left begins again along its pivot's axis.
    double scale = Math.abs(pivot) < Double.MIN_NORMAL ? 0 : 1 / pivot;
    for (int other = 0; other < WIDTH; other++) {
      multiples[other] = other < column ? 0 : other == column ? scale : -scale * frame[row + other];
      if (other >= column) {
        sizes[vector - column + other] += Math.abs(frame[row + other]);
        frame[row + other] = other == column ? 1 : 0;
      }
    }
    kernel.eliminatePanel(multiples, column, order, vector + 1, frame, at, d - vector - 1);
  }

  /** The place in the order, from the first on, of a column's largest entry, to a few digits. */
  private int largest(double[] frame, int column, int first) {
    // Each place rides in the low bits of its magnitude; a branch here would be mispredicted.
    int places = 2 * Integer.highestOneBit(d) - 1;
    int digits = Integer.MAX_VALUE - places;
    int best = 0;
    for (int i = first; i < d; i++) {
      int upperHalf = (int) (Double.doubleToRawLongBits(frame[column + WIDTH * order[i]]) >>> 32);
      best = Math.max(best, upperHalf & digits | i);
    }
    return best & places;
  }
}
