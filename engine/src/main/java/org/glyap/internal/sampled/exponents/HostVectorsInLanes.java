package org.glyap.internal.sampled.exponents;

import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.base.Team;
import org.glyap.internal.base.Threads;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.math.linear.PanelMatrix;
import org.glyap.internal.math.linear.SlicedMatrix;
import org.glyap.internal.model.ExternalMatrices;
import org.glyap.internal.model.mover.EntryArrays;
import org.glyap.internal.model.mover.MatrixSource;
import org.glyap.internal.rmc.SnapshotCursor;

/**
 * A host's large frames, each with its vectors in the lanes, in doubles. A path holds copies of its
 * last few matrices, so that its {@link PanelFrame} can take them as one segment, and take them
 * again if that loses too many digits.
 */
final class HostVectorsInLanes implements HostFrames {
  /** All the paths together hold matrices of no more bytes than this, unless that is one each. */
  private static final double HELD_BYTES = 32 << 20;

  /** Elimination is a small part of a segment of this many steps, so a longer one gains little. */
  private static final int MOST_HELD = 16;

  /** The matrices that a path has been given, and its frame has not yet taken. */
  private static final class Held implements MatrixSource {
    SlicedMatrix[] matrices;

    /** The step of the first of them. */
    long firstStep;

    private int drawn;

    Held(SlicedMatrix[] matrices) {
      this.matrices = matrices;
    }

    @Override
    public int capacity() {
      return matrices.length;
    }

    @Override
    public void draw(Kernel kernel, long stream, long first, int steps) {
      drawn = (int) (first - firstStep);
    }

    @Override
    public PanelMatrix matrix(int step) {
      return matrices[drawn + step];
    }

    @Override
    public double cost() {
      return 0;
    }
  }

  private record Path(PanelFrame frame, Held held) {}

  private final EntryArrays entries;
  private final int d;
  private final int k;

  /** Where each entry, in row order, lies in a held matrix. */
  private final int[] places;

  private final Path[] paths;

  /** A reading brings this copy of a path up to date, and leaves the path itself behind. */
  private final Path copy;

  private final double[][] units;
  private final double[] growths;
  private final Team team;
  private final Team alone = new Team(1, 1, Threads.OWN);
  private final Team.Stage holding = this::hold;
  private final Team.Stage moving = this::moveIfDue;
  private Kernel kernel = Kernels.SCALAR;
  private long steps;

  HostVectorsInLanes(ExternalMatrices matrices, int k, int size, int threads, Executor executor) {
    entries = matrices.entries();
    d = matrices.dimension();
    this.k = k;
    paths = new Path[size];
    Arrays.setAll(
        paths,
        index ->
            path(
                Stream.generate(() -> new SlicedMatrix(d))
                    .limit(held(d, size))
                    .toArray(SlicedMatrix[]::new)));
    SlicedMatrix any = paths[0].held.matrices[0];
    places = IntStream.range(0, d * d).map(entry -> any.place(entry / d, entry % d)).toArray();
    copy = path(paths[0].held.matrices);
    units = new double[k][d];
    growths = new double[k];
    team = new Team(Math.min(threads, size), size, executor);
  }

  private Path path(SlicedMatrix[] matrices) {
    Held held = new Held(matrices);
    return new Path(new PanelFrame(held, d, k, RecordFrame.ROUNDING, 0, place -> 0), held);
  }

  /** The most matrices that each of some paths holds. */
  static int held(int d, int size) {
    return (int) Math.max(1, Math.min(MOST_HELD, HELD_BYTES / Double.BYTES / d / d / size));
  }

  /** The bytes of one of some paths: its frame, its matrices and its window. */
  static double bytes(int d, int k, int size) {
    return PanelFrame.bytes(d, k) + 8.0 * d * d * held(d, size) + PanelWindow.bytes(d);
  }

  @Override
  public Arithmetic arithmetic() {
    return Arithmetic.DOUBLE;
  }

  @Override
  public void step(Kernel used) {
    kernel = used;
    team.run(holding);
    steps++;
    team.run(moving);
  }

  private void hold(int member, int index) {
    Held held = paths[index].held;
    if (!entries.copy(index, places, held.matrices[(int) (steps - held.firstStep)].slices())) {
      throw new IllegalArgumentException("a matrix has an entry that is not finite");
    }
  }

  private void moveIfDue(int member, int index) {
    Path path = paths[index];
    if (steps - path.held.firstStep >= path.frame.spacing()) {
      catchUp(path, kernel);
    }
  }

  private void catchUp(Path path, Kernel used) {
    while (path.frame.steps < steps) {
      path.frame.approach(steps, used, alone);
    }
    path.held.firstStep = steps;
  }

  @Override
  public void read(Kernel used, double[][] logs, double[] errors) {
    Arrays.fill(errors, 0);
    for (int index = 0; index < paths.length; index++) {
      copy.frame.copy(paths[index].frame);
      copy.held.matrices = paths[index].held.matrices;
      copy.held.firstStep = paths[index].held.firstStep;
      catchUp(copy, used);
      copy.frame.orthogonalLogs(units, growths);
      for (int vector = 0; vector < k; vector++) {
        logs[vector][index] =
            vector < copy.frame.flattened ? growths[vector] : Double.NEGATIVE_INFINITY;
        errors[vector] += copy.frame.errors[vector] / paths.length;
      }
    }
  }

  @Override
  public void restart(double[] vectors) {
    steps = 0;
    for (Path path : paths) {
      path.frame.restart(place -> vectors[place]);
      path.held.firstStep = 0;
    }
  }

  @Override
  public void visit(SnapshotCursor cursor) {
    long before = steps;
    steps = cursor.whole(steps);
    for (Path path : paths) {
      int count = (int) cursor.shape((double) (before - path.held.firstStep));
      path.frame.visit(cursor);
      path.held.firstStep = path.frame.steps;
      for (int matrix = 0; matrix < count; matrix++) {
        double[] slices = path.held.matrices[matrix].slices();
        for (int place : places) {
          slices[place] = cursor.number(slices[place]);
        }
      }
    }
  }
}
