package org.glyap.internal.sampled.exponents;

import java.io.Serializable;
import java.util.concurrent.Executor;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Team;
import org.glyap.internal.base.Threads;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Series;

/** One frame in panels, as a replicate. Its length counts the steps that its series has taken. */
class LongFrame implements Replicate<LongFrame.Seen> {
  /** The cells of a series. A frame must be eliminated at the end of each. */
  static final int CELLS = 128;

  private static final int MOST_THREADS = 16;

  /**
   * What a frame has seen.
   *
   * @param growth a column of natural log stretches for each exponent
   * @param rounding a bound on what rounding has added to each rate
   * @param startEffects what a frame from another start changed in each log growth, if there was
   *     one
   * @param usable the number of exponents before the first that a single matrix flattened
   */
  record Seen(
      Series growth, double[] rounding, double[] startEffects, int usable, long dropped, long work)
      implements ExponentReader.Growths {
    @Override
    public long measured() {
      return growth.length();
    }
  }

  /**
   * How a frame is followed.
   *
   * @param parts the real vectors of each exponent: two if the matrices are complex
   * @param droppedShare the share of the steps after the burn-in that is left out too
   * @param firstCell the steps in a cell of the series, until that is full
   * @param last the step at which the matrices end
   * @param shareable whether a step is so long that threads gain by sharing it
   */
  record Schedule(
      int parts, long burnIn, double droppedShare, long firstCell, long last, boolean shareable)
      implements Serializable {}

  final PanelFrame frame;
  final Schedule schedule;
  final Kernel kernel;
  final double[] startEffects;
  private final Series growth;
  Team team = new Team(1, 1, Threads.OWN);

  /** Each exponent's log growth when the series last took a cell. */
  private double[] before;

  LongFrame(PanelFrame frame, Schedule schedule, KernelChoice kernel) {
    this.frame = frame;
    this.schedule = schedule;
    this.kernel = kernel.resolve();
    before = new double[frame.logs.length / schedule.parts];
    startEffects = new double[before.length];
    growth = new Series(CELLS, before.length, schedule.firstCell);
  }

  @Override
  public void advance(Clock clock) {
    boolean measuring = frame.steps >= schedule.burnIn;
    long begun = schedule.burnIn + growth.length();
    long end = measuring ? Math.min(schedule.last, begun + growth.room()) : begun;
    frame.approach(end, kernel, team);
    if (frame.steps == end) {
      double[] now = logGrowths(clock);
      if (measuring) {
        growth.add(Dense.combine(1, now, -1, before), end - begun);
      }
      before = now;
    }
  }

  /** Each exponent's natural log growth so far, at the end of the burn-in or of a cell. */
  double[] logGrowths(Clock clock) {
    return byExponent(frame.logs, Elementary.LN2);
  }

  /** A multiple of the mean over the real vectors of each exponent. */
  double[] byExponent(double[] values, double factor) {
    int parts = schedule.parts;
    return Dense.tabulate(
        before.length, j -> factor * (values[parts * j] + values[parts * (j + 1) - 1]) / 2);
  }

  @Override
  public long length() {
    return Math.min(frame.steps, schedule.burnIn) + growth.length();
  }

  @Override
  public boolean hasEnded() {
    return length() == schedule.last;
  }

  @Override
  public Seen record() {
    Series kept = growth.withoutFirst(schedule.droppedShare);
    return new Seen(
        kept,
        byExponent(frame.errors, 1.0 / Math.max(1, frame.steps)),
        startEffects,
        frame.flattened / schedule.parts,
        growth.length() - kept.length(),
        frame.steps);
  }

  @Override
  public void useThreads(int threads, Executor executor) {
    int size = schedule.shareable ? Math.min(MOST_THREADS, threads) : 1;
    if (size != team.size()) {
      team.close();
      team = new Team(size, size, executor);
    }
  }

  @Override
  public void pause() {
    useThreads(1, Threads.OWN);
  }
}
