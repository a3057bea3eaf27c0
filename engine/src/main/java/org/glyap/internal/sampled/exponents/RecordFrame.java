package org.glyap.internal.sampled.exponents;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Team;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.DenseMatrix;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.math.linear.PanelMatrix;
import org.glyap.internal.model.mover.MatrixSource;

/**
 * One large frame on its way through a recorded product. It gives the growths of a QR step at every
 * matrix, to rounding. Not thread-safe.
 */
public final class RecordFrame {
  /** The value is a definite number, so rounding is kept far below any interval. */
  private static final double ROUNDING = 1e-8;

  private final PanelFrame run;
  private final Team team = new Team(1, 1, Team.OWN_THREADS);

  /** Takes an orthonormal frame of k vectors, one after another. */
  public RecordFrame(Matrices record, int k, IntToDoubleFunction start) {
    run = new PanelFrame(new InOrder(record), record.d(), k, ROUNDING, 0, start);
  }

  /** Whether this beats Gram–Schmidt on a frame that lies across lanes. */
  public static boolean suits(int d, int k) {
    return d >= PanelMatrix.WIDTH && k >= PanelMatrix.WIDTH / 2;
  }

  /**
   * Goes on to this step, and returns each vector's natural log growth so far; −∞ once a matrix has
   * flattened it.
   */
  public double[] growthAt(long step, Kernel kernel, Clock clock) {
    while (run.steps < step) {
      clock.check();
      run.approach(step, kernel, team);
    }
    double[] growth = Dense.times(Elementary.LN2, run.orthogonalLogs());
    Arrays.fill(growth, run.flattened, growth.length, Double.NEGATIVE_INFINITY);
    return growth;
  }

  /** A bound on what rounding has added to each of those. */
  public double[] rounding() {
    return run.errors.clone();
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
