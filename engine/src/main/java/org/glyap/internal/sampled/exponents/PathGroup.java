package org.glyap.internal.sampled.exponents;

import java.io.Serializable;
import java.util.List;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Workers;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.run.PathMeans;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Series;
import org.glyap.internal.run.Settings;

/** Some long paths that take their steps together, as a replicate. It keeps a series for each. */
abstract class PathGroup implements Replicate<PathGroup.Seen> {
  // The first columns of a series. Each exponent's natural log growth follows, then each watched
  // variable.
  static final int TIME = 0;
  static final int LOCAL_ERROR = 1;
  static final int STIFF_STEPS = 2;
  static final int REVIVALS = 3;
  static final int FIRST_LOG = 4;

  /** A state that moves by under this share in a leg is at rest, or in a cycle. */
  private static final double STILL = 1e-10;

  /**
   * What some paths have seen after any burn-in that was planned.
   *
   * @param dropped the first steps of each series, which count as a burn-in too
   * @param end the moving variables of the first path, after its last leg
   * @param atRest whether that leg left the watched ones where they were
   * @param swings how far each of those moved in a leg, on average
   */
  record Seen(
      List<Series> paths, long dropped, long work, double[] end, boolean atRest, double[] swings)
      implements ExponentReader.Growths {
    @Override
    public long measured() {
      return paths.get(0).length() - dropped;
    }
  }

  /**
   * What the groups of a run share.
   *
   * @param lanes the paths of a full group
   * @param leg the steps between two readings; it divides the burn-in
   * @param watched the moving variables whose means are kept
   * @param parts the real vectors of each exponent: two if the matrices are complex
   */
  record Shape(
      Settings settings,
      int paths,
      int lanes,
      int exponents,
      int parts,
      int leg,
      long burnIn,
      int[] watched)
      implements Serializable {
    int columns() {
      return FIRST_LOG + exponents + watched.length;
    }
  }

  final Shape shape;
  final int lanes;
  final long seed;
  final Kernel kernel;
  long steps;
  private final List<Series> paths;
  private final double[] sums;

  /** The first path's watched variables after the last leg. */
  private final double[] latest;

  private final double[] travelled;
  private boolean atRest;

  PathGroup(Shape shape, int index) {
    this.shape = shape;
    lanes = Math.min(shape.lanes, shape.paths - index * shape.lanes);
    seed = SplitMix.child(shape.settings.seed(), index);
    kernel = shape.settings.kernel().resolve();
    paths =
        Workers.inTurn(
            lanes, lane -> new Series(2 * PathMeans.BATCHES, shape.columns(), shape.leg));
    sums = new double[shape.columns()];
    latest = new double[shape.watched.length];
    travelled = latest.clone();
  }

  /** Takes the steps of one leg. */
  abstract void move(Clock clock);

  /** Writes one path's sums over that leg, up to the last log growth. */
  abstract void read(int lane, double[] columns);

  /** The number of moving variables. */
  abstract int moving();

  /** One of a path's moving variables. */
  abstract double variable(int lane, int index);

  @Override
  public final void advance(Clock clock) {
    move(clock);
    steps += shape.leg;
    atRest = latest.length > 0;
    for (int i = 0; i < latest.length; i++) {
      double value = variable(0, shape.watched[i]);
      atRest &= Math.abs(value - latest[i]) <= STILL * Math.abs(value);
      travelled[i] += steps > shape.leg ? Math.abs(value - latest[i]) : 0;
      latest[i] = value;
    }
    for (int lane = 0; lane < lanes; lane++) {
      read(lane, sums);
      for (int i = 0; i < shape.watched.length; i++) {
        sums[FIRST_LOG + shape.exponents + i] = variable(lane, shape.watched[i]) * sums[TIME];
      }
      if (steps > shape.burnIn) {
        paths.get(lane).add(sums, shape.leg);
      }
    }
  }

  @Override
  public final long length() {
    return steps;
  }

  @Override
  public final Seen record() {
    boolean planned = shape.burnIn > 0 || shape.settings.sizes().burnIn() == 0;
    return new Seen(
        paths,
        planned ? 0 : paths.get(0).length() * PathMeans.LEAST_DROPPED / PathMeans.BATCHES,
        steps * lanes,
        Dense.tabulate(moving(), k -> variable(0, k)),
        atRest,
        Dense.times((double) shape.leg / Math.max(1, steps), travelled));
  }
}
