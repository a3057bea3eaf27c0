package org.glyap.internal.sampled.exponents;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import org.glyap.internal.base.Memory;
import org.glyap.internal.base.Threads;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.ExternalMatrices;
import org.glyap.internal.model.transform.Frames;
import org.glyap.internal.rmc.SnapshotCursor;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.run.PrecisionChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Series;
import org.glyap.internal.run.Settings;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.StreamMean;
import org.jspecify.annotations.Nullable;

/**
 * The Lyapunov exponents of a host's stream of matrices: its {@link HostFrames}, and a series in
 * bounded memory of their mean log growths. Not thread-safe.
 */
public final class StreamedSpectrum {
  /** From this dimension on a frame's own vectors fill the lanes better than many paths do. */
  private static final int LARGE = 12;

  /** Fewer paths than this leave the lanes so empty that only the smallest frames gain by them. */
  private static final int MANY_PATHS = 32;

  /**
   * With fewer multiplications than this for each thread, sharing a step costs more than it saves.
   */
  private static final double WORK_PER_THREAD = 2e5;

  private final int d;
  private final int count;
  private final int size;
  private final long givenBurnIn;
  private final double[] start;
  private final HostFrames frames;

  /** The mean over the paths of each vector's natural log growth. */
  private final Series series;

  /** Those means from the start until the series last took a cell, or the burn-in ended. */
  private final double[] recorded;

  // What the last reading found. The paths' own logs are in base 2.
  private final double[][] logs;
  private final double[] errors;
  private final double[] means;
  private int usable;

  private final double[] cell;
  private long burnIn;
  private long steps;

  /**
   * Starts a frame for each of some paths, or refuses what does not fit in memory.
   *
   * @param host the executor whose threads may share the steps; null for none
   */
  public StreamedSpectrum(
      ExternalMatrices matrices, int count, int size, Settings settings, @Nullable Executor host) {
    d = matrices.dimension();
    this.count = count;
    this.size = size;
    givenBurnIn = settings.sizes().burnIn();
    // One more vector is followed, since its gap from the last one bounds the start's effect.
    int k = Math.min(d, count + 1);
    Arithmetic arithmetic =
        settings.precision() == PrecisionChoice.SINGLE ? Arithmetic.SINGLE : Arithmetic.DOUBLE;
    boolean inLanes = hasPathsInLanes(d, size);
    double bytes =
        inLanes ? HostPathsInLanes.bytes(d, k, arithmetic) : HostVectorsInLanes.bytes(d, k, size);
    Memory.require((bytes + Double.BYTES * k) * size, need(d, size), Memory.remedy(size));
    double[] first = Starts.unit(settings.sampling().start(), d);
    start = Frames.of(matrices, k, true, false).vectors(first);
    Executor executor = host != null ? host : Threads.OWN;
    int threads =
        host == null
            ? 1
            : (int)
                Math.max(
                    1, Math.min(settings.threads(), (double) size * d * d * k / WORK_PER_THREAD));
    frames =
        inLanes
            ? new HostPathsInLanes(matrices, k, size, arithmetic, threads, executor)
            : new HostVectorsInLanes(matrices, k, size, threads, executor);
    series = new Series(StreamMean.CELLS, k, 1);
    recorded = new double[k];
    logs = new double[k][size];
    errors = new double[k];
    means = new double[k];
    cell = new double[k];
    restart();
  }

  /** How a refusal for lack of memory begins. */
  public static String need(int d, int size) {
    return "tangents with d = " + d + " and K = " + size + " need";
  }

  private static boolean hasPathsInLanes(int d, int size) {
    return d < LARGE && (d <= 3 || size >= MANY_PATHS);
  }

  /** A number of paths that runs all the loops that this many do, at less cost. */
  public static int warmUpSize(int d, int size) {
    return hasPathsInLanes(d, size)
        ? Math.min(size, HostPathsInLanes.LANES + size % HostPathsInLanes.LANES)
        : 1;
  }

  /** The arithmetic in which the frames move. */
  public Arithmetic arithmetic() {
    return frames.arithmetic();
  }

  /** Goes back to the start, and forgets every step. */
  public void restart() {
    frames.restart(start);
    series.clear();
    Arrays.fill(recorded, 0);
    burnIn = givenBurnIn;
    steps = 0;
  }

  /** Moves every path by the host's present matrices, or refuses them and changes nothing. */
  public void step(Kernel kernel) {
    frames.step(kernel);
    steps++;
    if (steps == burnIn || unrecorded() == series.room()) {
      read(kernel);
      addUnrecorded(series);
      System.arraycopy(means, 0, recorded, 0, means.length);
    }
  }

  /** The steps after the burn-in that the series has not yet taken. */
  private long unrecorded() {
    return steps - Math.max(0, burnIn) - series.length();
  }

  private void addUnrecorded(Series target) {
    if (unrecorded() > 0) {
      for (int vector = 0; vector < cell.length; vector++) {
        cell[vector] = means[vector] - recorded[vector];
      }
      target.add(cell, unrecorded());
    }
  }

  /** Finds every path's log growths, and their means over the paths. */
  private void read(Kernel kernel) {
    frames.read(kernel, logs, errors);
    usable = logs.length;
    for (int vector = 0; vector < logs.length; vector++) {
      double sum = Dense.sum(logs[vector], size);
      usable = Double.isFinite(sum) ? usable : Math.min(usable, vector);
      means[vector] = vector < usable ? sum / size * Elementary.LN2 : 0;
    }
  }

  /** Writes each path's natural log growth since the start, with a row for each exponent. */
  public void logGrowths(Kernel kernel, double[][] out) {
    read(kernel);
    for (int vector = 0; vector < count; vector++) {
      for (int path = 0; path < size; path++) {
        // A volume that is flat stays so in more dimensions.
        if (vector > 0 && logs[vector - 1][path] == Double.NEGATIVE_INFINITY) {
          logs[vector][path] = Double.NEGATIVE_INFINITY;
        }
        out[vector][path] = steps == 0 ? 0 : logs[vector][path] * Elementary.LN2;
      }
    }
  }

  /** The exponents from the steps so far, largest first. */
  public List<Result> exponents(Kernel kernel) {
    read(kernel);
    Series soFar = series.withoutFirst(0);
    addUnrecorded(soFar);
    double[][] natural =
        Arrays.stream(logs).map(row -> Dense.times(Elementary.LN2, row)).toArray(double[][]::new);
    return new StreamReader(
            soFar, natural, errors, usable, steps, burnIn != Sizes.AUTOMATIC, arithmetic())
        .exponents(count);
  }

  /** Shows a cursor all that the paths and their series hold. */
  public void visit(SnapshotCursor cursor) {
    burnIn = cursor.whole(burnIn);
    steps = cursor.whole(steps);
    cursor.numbers(recorded);
    series.visit(cursor);
    frames.visit(cursor);
  }
}
