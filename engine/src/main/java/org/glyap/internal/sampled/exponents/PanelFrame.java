package org.glyap.internal.sampled.exponents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.glyap.internal.base.Team;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.PanelMatrix;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.mover.MatrixSource;
import org.glyap.internal.model.transform.GramSchmidt;
import org.glyap.internal.rmc.SnapshotCursor;

/**
 * One frame on its way along one product. It is eliminated only as often as cancellation requires:
 * the spacing follows the digits that the last segment lost, and a segment that lost too many is
 * done again, shorter, with the same matrices. Not thread-safe.
 */
final class PanelFrame {
  private static final int WIDTH = PanelMatrix.WIDTH;

  /** A segment that loses this many more bits than it should is done again. */
  private static final double MARGIN = 8;

  /** Growth or decay by this many bits counts as one lost bit, which keeps a vector in range. */
  private static final double RANGE_BITS = 16;

  /** An image below this size could have pivots too small for a double. */
  private static final double TINY_IMAGE = 0x1p-800;

  /** The power of two by which a frame is scaled, if its image is tiny or overflows. */
  private static final int RESCALING_BITS = 600;

  /** Each vector's base-2 log growth so far. */
  final double[] logs;

  /** A bound on what rounding has added to each log growth. */
  final double[] errors;

  /** The first vector that a single matrix flattened; k if there is none. */
  int flattened;

  long steps;

  /** The bits of a vector that a segment should lose. */
  private final double usualLoss;

  final int d;

  private final int k;
  private final int stride;
  private final MatrixSource source;
  private final long stream;
  private final Elimination elimination;
  private final double[] losses;
  private final List<PanelWindow> windows = new ArrayList<>();
  private double[] frame;
  private double[] image;
  private int spacing;

  // The segment's arguments are fields, so that it allocates no lambda for them.
  private final Team.RangeWork moving = this::movePanels;
  private Kernel kernelInHand = Kernels.SCALAR;
  private int lengthInHand;

  /** Begins at a random frame. */
  static PanelFrame random(MatrixModel model, int k, double tolerance, long seed) {
    long entries = SplitMix.child(seed, 1);
    IntToDoubleFunction start =
        place -> Elementary.fraction(SplitMix.next(SplitMix.skip(entries, place))) - 0.5;
    return new PanelFrame(
        model.source(), model.dimension(), k, tolerance, SplitMix.child(seed, 0), start);
  }

  /** Takes the entries of the first frame, vector after vector. */
  PanelFrame(
      MatrixSource source, int d, int k, double tolerance, long stream, IntToDoubleFunction start) {
    // Rounding then stays below a thirtieth of the tolerance.
    usualLoss = tolerance == 0 ? 36 : Math.max(8, Math.min(36, 46 + Elementary.log2(tolerance)));
    this.d = d;
    this.k = k;
    stride = PanelMatrix.stride(d);
    this.source = source;
    this.stream = stream;
    elimination = new Elimination(d, k);
    logs = new double[k];
    errors = new double[k];
    losses = new double[k];
    frame = new double[Math.multiplyExact(Elimination.panels(k), stride)];
    image = new double[frame.length];
    windows.add(new PanelWindow(d));
    restart(start);
  }

  /** Goes back to the first step, and takes the entries of the frame, vector after vector. */
  void restart(IntToDoubleFunction start) {
    Arrays.fill(logs, 0);
    Arrays.fill(errors, 0);
    flattened = k;
    steps = 0;
    spacing = 1;
    for (int vector = 0; vector < k; vector++) {
      for (int row = 0; row < d; row++) {
        frame[place(vector, row)] = start.applyAsDouble(vector * d + row);
      }
    }
  }

  /** Takes the place of another frame of this shape. */
  void copy(PanelFrame other) {
    System.arraycopy(other.frame, 0, frame, 0, frame.length);
    System.arraycopy(other.logs, 0, logs, 0, k);
    System.arraycopy(other.errors, 0, errors, 0, k);
    flattened = other.flattened;
    steps = other.steps;
    spacing = other.spacing;
  }

  /** Shows a cursor all that the frame holds. */
  void visit(SnapshotCursor cursor) {
    steps = cursor.whole(steps);
    spacing = (int) cursor.whole(spacing);
    flattened = (int) cursor.whole(flattened);
    cursor.numbers(logs);
    cursor.numbers(errors);
    for (int vector = 0; vector < k; vector++) {
      for (int row = 0; row < d; row++) {
        frame[place(vector, row)] = cursor.number(frame[place(vector, row)]);
      }
    }
  }

  /** The steps that the next segment should take. */
  int spacing() {
    return spacing;
  }

  /** Replaces one vector of the frame. */
  void put(int vector, double[] components) {
    for (int row = 0; row < d; row++) {
      frame[place(vector, row)] = components[row];
    }
  }

  private int place(int vector, int row) {
    return vector / WIDTH * stride + WIDTH * row + vector % WIDTH;
  }

  /**
   * Each vector's base-2 log growth at right angles to those before it, as QR steps would have
   * found it.
   */
  double[] orthogonalLogs() {
    return orthogonalLogs(new double[k][d], new double[k]);
  }

  /**
   * Writes and returns each vector's growth at right angles to those before it, given room for the
   * frame.
   */
  double[] orthogonalLogs(double[][] units, double[] growth) {
    for (int vector = 0; vector < k; vector++) {
      double[] current = units[vector];
      for (int row = 0; row < d; row++) {
        current[row] = frame[place(vector, row)];
      }
      for (int earlier = 0; earlier < vector; earlier++) {
        double part = Dense.dot(current, units[earlier], 0);
        for (int row = 0; row < d; row++) {
          current[row] -= part * units[earlier][row];
        }
      }
      growth[vector] = logs[vector] + Norms.normalise(current);
    }
    return growth;
  }

  /** The memory of a run: three frames. */
  static double bytes(int d, int k) {
    return 24.0 * (d + WIDTH) * (k + WIDTH);
  }

  /**
   * Takes one segment of the way to a later step. The segments are equal, so none is very short.
   */
  void approach(long last, Kernel kernel, Team team) {
    while (windows.size() < team.size()) {
      windows.add(new PanelWindow(d));
    }
    long segments = (last - steps + spacing - 1) / spacing;
    segment((int) ((last - steps + segments - 1) / segments), kernel, team);
  }

  private void segment(int length, Kernel kernel, Team team) {
    source.draw(kernel, stream, steps, length);
    double loss = moveAndEliminate(length, kernel, team);
    if (length > 1 && !(loss <= usualLoss + MARGIN)) {
      spacing = length / 2;
      return;
    }
    double size = Norms.largest(elimination.sizes);
    int scaling = 0;
    if (size < TINY_IMAGE || !Double.isFinite(size)) {
      scaling = size < TINY_IMAGE ? RESCALING_BITS : -RESCALING_BITS;
      for (int i = 0; i < frame.length; i++) {
        frame[i] = Math.scalb(frame[i], scaling);
      }
      moveAndEliminate(length, kernel, team);
    }
    accept(length, scaling);
    double affordable = length * usualLoss / Math.max(1, loss);
    // One hard matrix says little of the next, so the spacing moves a step at a time.
    int change = affordable >= spacing + 1 ? 1 : affordable < spacing - 0.5 ? -1 : 0;
    spacing = Math.max(1, Math.min(source.capacity(), spacing + change));
  }

  /** Finds the image. Returns the most bits that any vector lost, or NaN after an overflow. */
  private double moveAndEliminate(int length, Kernel kernel, Team team) {
    kernelInHand = kernel;
    lengthInHand = length;
    team.runRanges(Elimination.panels(k), 2, moving);
    elimination.run(kernel, image, team);
    double most = 0;
    for (int vector = 0; vector < k; vector++) {
      int size = Math.getExponent(elimination.sizes[vector]);
      int pivot = Math.getExponent(elimination.pivots[vector]);
      if (size > Double.MAX_EXPONENT) {
        return Double.NaN;
      }
      losses[vector] = pivot < Double.MIN_EXPONENT ? Double.POSITIVE_INFINITY : size - pivot;
      most = Math.max(most, Math.max(losses[vector], Math.abs(pivot) / RANGE_BITS));
    }
    return most;
  }

  private void movePanels(int member, int from, int to) {
    windows.get(member).move(kernelInHand, source, lengthInHand, frame, image, from, to);
  }

  private void accept(int length, int scaling) {
    if (!Double.isFinite(Norms.largest(elimination.sizes))) {
      throw new IllegalArgumentException(
          "the matrix of step "
              + (steps + 1)
              + " has an entry that is undefined, or too large for a double");
    }
    double loss = 0;
    for (int vector = 0; vector < flattened; vector++) {
      // A vector inherits the errors of those before it.
      loss = Math.max(loss, losses[vector]);
      if (loss > GramSchmidt.ALL_LOST) {
        flattened = vector;
        break;
      }
      logs[vector] += Elementary.log2(elimination.pivots[vector]) - scaling;
      errors[vector] += Math.scalb(1.0, (int) loss - 50);
    }
    double[] spent = frame;
    frame = image;
    image = spent;
    steps += length;
  }
}
