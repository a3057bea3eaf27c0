package org.glyap.internal.sampled.exponents;

import java.util.Arrays;
import org.glyap.internal.base.Team;
import org.glyap.internal.base.Threads;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.math.linear.PanelMatrix;
import org.glyap.internal.math.linear.SparseMatrix;
import org.glyap.internal.math.linear.SparsePattern;
import org.glyap.internal.model.continuous.FlowPaths;
import org.glyap.internal.model.continuous.Stages;

/**
 * The many vectors of one path of a flow, in the lanes of panels. The entries of the drift are then
 * scalars, and a stage is a sparse product. Not thread-safe.
 */
final class PanelTangents implements FlowPaths.Frame {
  private static final int WIDTH = PanelMatrix.WIDTH;

  /** The steps between two eliminations. Each parts the vectors' lengths by a few bits at most. */
  private static final int SPACING = 3;

  private final int vectors;
  private final int stride;
  private final SparseMatrix drift;
  private final Stages stages;
  private final Elimination elimination;
  private final Team team = new Team(1, 1, Threads.OWN);
  private final double[] squares = new double[2];
  private long steps;

  /** Takes the places of the drift's entries, and the first vectors one after another. */
  PanelTangents(int d, int vectors, int[] filled, double[] first) {
    this.vectors = vectors;
    stride = PanelMatrix.stride(d);
    drift =
        new SparseMatrix(new SparsePattern(d, d, Arrays.stream(filled).asLongStream().toArray()));
    stages = new Stages(Math.multiplyExact(Elimination.panels(vectors), stride));
    elimination = new Elimination(d, vectors);
    for (int i = 0; i < first.length; i++) {
      stages.start.set(i / d / WIDTH * stride + i % d * WIDTH + i / d % WIDTH, first[i]);
    }
  }

  @Override
  public void stage(Kernel kernel, int stage, double[] entries) {
    for (int e = 0; e < entries.length; e++) {
      drift.set(e, entries[e]);
    }
    double[] point = stages.point(kernel, stage).doubles();
    for (int at = 0; at < Elimination.panels(vectors) * stride; at += stride) {
      drift.multiply(kernel, point, at, stages.slope(stage).doubles(), at);
    }
  }

  /** Each vector's largest entry was 1 when it was last eliminated. */
  @Override
  public double[] finish(Kernel kernel) {
    stages.finish(kernel);
    double[] fifth = stages.fifthOrderError.doubles();
    double[] third = stages.thirdOrderError.doubles();
    double ofFifth = 0;
    double ofThird = 0;
    // Four terms at a time keep the additions from waiting for each other.
    for (int i = 0; i < fifth.length; i += 4) {
      ofFifth += squares(fifth, i);
      ofThird += squares(third, i);
    }
    squares[0] = ofFifth / vectors;
    squares[1] = ofThird / vectors;
    return squares;
  }

  private static double squares(double[] x, int i) {
    return (x[i] * x[i] + x[i + 1] * x[i + 1]) + (x[i + 2] * x[i + 2] + x[i + 3] * x[i + 3]);
  }

  @Override
  public void accept(Kernel kernel, double[] logs) {
    stages.start.exchange(stages.end);
    if (++steps % SPACING == 0) {
      elimination.run(kernel, stages.start.doubles(), team);
      for (int j = 0; j < vectors; j++) {
        logs[j] += Elementary.LN2 * Elementary.log2(elimination.pivots[j]);
      }
    }
  }
}
