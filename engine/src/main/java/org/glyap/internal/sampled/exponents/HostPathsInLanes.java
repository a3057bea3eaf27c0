package org.glyap.internal.sampled.exponents;

import java.util.Arrays;
import java.util.concurrent.Executor;
import org.glyap.internal.base.Team;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.model.ExternalMatrices;
import org.glyap.internal.model.transform.GramSchmidt;
import org.glyap.internal.rmc.OutOfRange;
import org.glyap.internal.rmc.SnapshotCursor;

/**
 * A host's small frames, one in each lane. In two and three dimensions a tile is orthonormalised
 * only when one of its frames has grown flat enough to need it. A step that would lose too many
 * digits is done again, from orthonormal frames and in doubles.
 */
final class HostPathsInLanes implements HostFrames {
  /** The paths of a tile. Its frames and their images then stay in the first-level cache. */
  static final int LANES = 256;

  /** A step's sums round this many times, as a power of two. */
  private static final int ROUNDINGS = 2;

  /**
   * The bits that cancellation may take from a vector. TangentsTest pins the digits that these
   * leave.
   *
   * @param usual beyond which a tile is orthonormalised
   * @param most beyond which a step is done again
   * @param fraction that the arithmetic has
   */
  private record Losses(double usual, double most, int fraction) {
    static Losses of(Arithmetic arithmetic) {
      return arithmetic == Arithmetic.SINGLE ? new Losses(5, 14, 23) : new Losses(16, 22, 52);
    }

    /** What rounding may add to a log growth, in a step that lost these bits. */
    double error(double lost) {
      return Math.scalb(
          1.0, (int) Math.ceil(Math.min(lost, GramSchmidt.ALL_LOST)) + ROUNDINGS - fraction - 1);
    }
  }

  private static final Losses OF_DOUBLES = Losses.of(Arithmetic.DOUBLE);

  /**
   * The frames of some paths. A step writes the next ones, which count once every tile has them.
   */
  private final class Paths {
    final int first;
    final int n;
    Row[] frame = tile.rows(vectors * d);
    Row[] nextFrame = tile.rows(vectors * d);

    /** Each vector's base-2 log growth until the tile was last orthonormalised. */
    Row[] logs = tile.inDoubles().rows(vectors);

    Row[] nextLogs = tile.inDoubles().rows(vectors);
    boolean hasNextLogs;
    final double[] errors = new double[vectors];
    final double[] nextErrors = new double[vectors];

    Paths(int first) {
      this.first = first;
      n = Math.min(LANES, size - first);
    }

    void commit() {
      Row[] spent = frame;
      frame = nextFrame;
      nextFrame = spent;
      if (hasNextLogs) {
        spent = logs;
        logs = nextLogs;
        nextLogs = spent;
      }
      for (int vector = 0; vector < vectors; vector++) {
        errors[vector] += nextErrors[vector];
      }
    }
  }

  private final int d;
  private final int vectors;
  private final int size;
  private final Tile tile;
  private final Losses losses;
  private final Paths[] tiles;
  private final Team team;
  private final Team.Stage moving = this::move;

  // Each member of the team has one of each.
  private final FrameWorkspace[] workspaces;
  private final FrameWorkspace[] inDoubles;

  private Kernel kernel = Kernels.SCALAR;

  /**
   * Makes frames of some vectors, of which there must be two or more in two or three dimensions.
   */
  HostPathsInLanes(
      ExternalMatrices matrices,
      int vectors,
      int size,
      Arithmetic arithmetic,
      int threads,
      Executor executor) {
    d = matrices.dimension();
    this.vectors = vectors;
    this.size = size;
    tile = arithmetic.tile(Math.min(size, LANES));
    losses = Losses.of(arithmetic);
    tiles = new Paths[(size - 1) / LANES + 1];
    Arrays.setAll(tiles, index -> new Paths(index * LANES));
    team = new Team(Math.min(threads, tiles.length), tiles.length, executor);
    workspaces = new FrameWorkspace[team.size()];
    Arrays.setAll(workspaces, member -> new FrameWorkspace(matrices, vectors, tile));
    inDoubles = new FrameWorkspace[team.size()];
    Arrays.setAll(
        inDoubles,
        member ->
            arithmetic == Arithmetic.DOUBLE
                ? workspaces[member]
                : new FrameWorkspace(matrices, vectors, tile.inDoubles()));
  }

  /** The bytes of one path: two frames and two sets of sums. */
  static double bytes(int d, int vectors, Arithmetic arithmetic) {
    return 2.0
        * vectors
        * (d * (arithmetic == Arithmetic.SINGLE ? Float.BYTES : Double.BYTES) + Double.BYTES);
  }

  @Override
  public Arithmetic arithmetic() {
    return tile.arithmetic();
  }

  @Override
  public void step(Kernel used) {
    kernel = used;
    team.run(moving);
    for (Paths paths : tiles) {
      paths.commit();
    }
  }

  private void move(int member, int index) {
    Paths paths = tiles[index];
    FrameWorkspace work = workspaces[member];
    work.load(paths.frame, paths.n);
    work.multiply(kernel, paths.first, paths.n);
    paths.hasNextLogs = true;
    boolean done;
    try {
      done =
          FrameWorkspace.measuresLoss(d)
              ? keepOrOrthonormalise(work, paths)
              : orthonormalise(work, paths);
    } catch (OutOfRange ofFloats) {
      done = false;
    }
    if (!done) {
      moveWithCare(inDoubles[member], paths);
    }
  }

  /** Makes the images the next frames, unless that would lose too many digits. */
  private boolean keepOrOrthonormalise(FrameWorkspace work, Paths paths) {
    double loss = work.loss(kernel, paths.n);
    if (loss > losses.most) {
      return false;
    }
    if (loss > losses.usual) {
      // In floats the worst lane's error would swamp an interval, so their mean is worth a pass.
      loss = tile.arithmetic() == Arithmetic.SINGLE ? work.meanLoss(kernel, loss, paths.n) : loss;
      work.orthonormaliseUnmeasured(kernel, paths.nextFrame, paths.n);
      work.addLogs(kernel, paths.logs, paths.nextLogs, paths.n);
    } else {
      work.keep(paths.nextFrame);
      paths.hasNextLogs = false;
    }
    Arrays.fill(paths.nextErrors, losses.error(loss));
    paths.nextErrors[0] = losses.error(0);
    return true;
  }

  /** Orthonormalises the images into the next frames, and tells whether that kept digits enough. */
  private boolean orthonormalise(FrameWorkspace work, Paths paths) {
    double[] lost = paths.nextErrors;
    work.orthonormalise(kernel, paths.nextFrame, lost, paths.n);
    boolean kept = lost[vectors - 1] <= losses.most;
    work.addLogs(kernel, paths.logs, paths.nextLogs, paths.n);
    for (int vector = 0; vector < vectors; vector++) {
      paths.nextErrors[vector] = losses.error(lost[vector]);
    }
    return kept;
  }

  private void moveWithCare(FrameWorkspace work, Paths paths) {
    double[] lost = paths.nextErrors;
    work.load(paths.frame, paths.n);
    work.orthonormaliseUnmeasured(kernel, work.spare, paths.n);
    work.addLogs(kernel, paths.logs, paths.nextLogs, paths.n);
    work.load(work.spare, paths.n);
    work.multiply(kernel, paths.first, paths.n);
    work.orthonormalise(kernel, work.spare, lost, paths.n);
    work.addLogs(kernel, paths.nextLogs, paths.nextLogs, paths.n);
    for (int row = 0; row < work.spare.length; row++) {
      work.spare[row].copyTo(paths.nextFrame[row], paths.n);
    }
    for (int vector = 0; vector < vectors; vector++) {
      paths.nextErrors[vector] = OF_DOUBLES.error(lost[vector]) + losses.error(0);
    }
  }

  @Override
  public void read(Kernel used, double[][] logs, double[] errors) {
    FrameWorkspace work = inDoubles[0];
    Arrays.fill(errors, 0);
    for (Paths paths : tiles) {
      // Between steps, nextLogs is scratch space.
      work.load(paths.frame, paths.n);
      work.orthonormaliseUnmeasured(used, work.spare, paths.n);
      work.addLogs(used, paths.logs, paths.nextLogs, paths.n);
      for (int vector = 0; vector < vectors; vector++) {
        System.arraycopy(paths.nextLogs[vector].doubles(), 0, logs[vector], paths.first, paths.n);
        errors[vector] += paths.errors[vector] * paths.n / size;
      }
    }
  }

  @Override
  public void restart(double[] start) {
    for (Paths paths : tiles) {
      Row.fill(start, paths.frame);
      for (Row sums : paths.logs) {
        sums.fill(0);
      }
      Arrays.fill(paths.errors, 0);
    }
  }

  @Override
  public void visit(SnapshotCursor cursor) {
    for (Paths paths : tiles) {
      for (Row row : paths.frame) {
        cursor.row(row, paths.n);
      }
      for (Row sums : paths.logs) {
        cursor.row(sums, paths.n);
      }
      cursor.numbers(paths.errors);
    }
  }
}
