package org.glyap.internal.sampled.exponents;

import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Complexes;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.DenseMatrix;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.math.linear.PanelMatrix;
import org.glyap.internal.model.mover.MatrixSource;
import org.glyap.internal.rmc.Starts;

/**
 * A frame on its way through a recorded product. It gives the growths of a QR step at every matrix,
 * to rounding. A second frame follows from another start, until the two have met.
 */
final class RecordFrame extends LongFrame {
  /** The value is a definite number, so rounding is kept far below any interval. */
  static final double ROUNDING = 1e-8;

  /** Two frames whose growths over a cell differ by less than this have met. */
  private static final double MET = 1e-6;

  private final PanelFrame second;

  /** How far the first frame's log growths were ahead of the second's, when last compared. */
  private double[] leads = new double[startEffects.length];

  private boolean met;

  /** Takes two orthonormal frames, each as one vector after another. */
  RecordFrame(
      Matrices record, double[] first, double[] other, Schedule schedule, KernelChoice kernel) {
    super(frame(record, first), schedule, kernel);
    second = frame(record, other);
  }

  private static PanelFrame frame(Matrices record, double[] vectors) {
    int d = record.d();
    return new PanelFrame(
        new InOrder(record), d, vectors.length / d, ROUNDING, 0, place -> vectors[place]);
  }

  @Override
  double[] logGrowths(Clock clock) {
    if (met) {
      return orthogonalLogs(frame);
    }
    while (second.steps < frame.steps) {
      clock.check();
      second.approach(frame.steps, kernel, team);
    }
    boolean beginning = frame.steps == schedule.burnIn();
    if (beginning) {
      restartFlattened(frame, 2);
      restartFlattened(second, 2 + frame.logs.length);
    }
    double[] logs = orthogonalLogs(frame);
    double[] now = Dense.combine(1, logs, -1, orthogonalLogs(second));
    if (!beginning) {
      double[] changes = Dense.combine(1, now, -1, leads);
      for (int j = 0; j < second.flattened / schedule.parts(); j++) {
        startEffects[j] += changes[j];
      }
      met = Norms.largest(changes) < MET;
    }
    leads = now;
    return logs;
  }

  private double[] orthogonalLogs(PanelFrame either) {
    return byExponent(either.orthogonalLogs(), Elementary.LN2);
  }

  /**
   * Gives each flattened vector a new, generic direction. Elimination left it on an axis, where it
   * could miss the faster directions for good.
   *
   * @param firstIndex which generic direction the first vector would get
   */
  private void restartFlattened(PanelFrame either, int firstIndex) {
    int k = either.logs.length;
    int parts = schedule.parts();
    for (int vector = either.flattened / parts * parts; vector < k; vector += parts) {
      double[] direction = Starts.generic(either.d, firstIndex + vector, false);
      either.put(vector, direction);
      if (parts == 2) {
        either.put(vector + 1, Complexes.turned(direction));
      }
    }
    either.flattened = k;
  }

  /** Views of the matrices, from any step on. */
  private static final class InOrder implements MatrixSource {
    private final Matrices record;
    private final PanelMatrix[] drawn = new PanelMatrix[MOST_STEPS];

    InOrder(Matrices record) {
      this.record = record;
    }

    @Override
    public int capacity() {
      return MOST_STEPS;
    }

    @Override
    public void draw(Kernel kernel, long stream, long first, int steps) {
      int d = record.d();
      for (int step = 0; step < steps; step++) {
        drawn[step] = new DenseMatrix(d, record.entries(), (int) (first + step) * d * d);
      }
    }

    @Override
    public PanelMatrix matrix(int step) {
      return drawn[step];
    }

    @Override
    public double cost() {
      return 0;
    }
  }
}
