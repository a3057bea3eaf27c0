package org.glyap.internal.sampled.exponents;

import java.io.Serializable;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Team;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Series;
import org.glyap.internal.run.Settings;

/** One large frame as a replicate. Its length counts the steps that its series has taken. */
final class LongFrame implements Replicate<LongFrame.Seen> {
  /** The cells of a series. A frame must be eliminated at the end of each. */
  static final int CELLS = 128;

  private static final int MOST_THREADS = 16;

  /**
   * What a frame has seen.
   *
   * @param growth a column of natural log stretches for each exponent
   * @param rounding a bound on what rounding has added to each rate
   * @param usable the number of exponents before the first that a single matrix flattened
   */
  record Seen(Series growth, double[] rounding, int usable, long steps) implements Serializable {}

  /**
   * What the frames of a run share.
   *
   * @param parts the real vectors of each exponent: two if the matrices are complex
   * @param shareable whether a step is so long that threads gain by sharing it
   */
  record Factory(
      MatrixModel model,
      Settings settings,
      int exponents,
      int parts,
      long burnIn,
      long firstCell,
      boolean shareable)
      implements Replicate.Factory<Seen> {
    @Override
    public Replicate<Seen> start(int index) {
      return new LongFrame(this, index);
    }
  }

  private final Factory run;
  private final PanelFrame frame;
  private final Series growth;
  private Team team = new Team(1, 1, Team.OWN_THREADS);

  /** Each exponent's log growth when the series last took a cell. */
  private double[] before;

  private LongFrame(Factory run, int index) {
    this.run = run;
    frame =
        new PanelFrame(
            run.model,
            run.parts * run.exponents,
            run.settings.tolerance(),
            SplitMix.child(run.settings.seed(), index));
    growth = new Series(CELLS, run.exponents, run.firstCell);
    before = new double[run.exponents];
  }

  @Override
  public void advance(Clock clock) {
    boolean measuring = frame.steps >= run.burnIn;
    long end = run.burnIn + (measuring ? growth.length() + growth.room() : 0);
    frame.approach(end, run.settings.kernel().resolve(), team);
    if (frame.steps == end) {
      double[] now = byExponent(frame.logs, Elementary.LN2);
      if (measuring) {
        growth.add(Dense.combine(1, now, -1, before), growth.room());
      }
      before = now;
    }
  }

  /** A multiple of the mean over the real vectors of each exponent. */
  private double[] byExponent(double[] values, double factor) {
    return IntStream.range(0, run.exponents)
        .mapToDouble(j -> factor * (values[run.parts * j] + values[run.parts * (j + 1) - 1]) / 2)
        .toArray();
  }

  @Override
  public long length() {
    return Math.min(frame.steps, run.burnIn) + growth.length();
  }

  @Override
  public Seen record() {
    return new Seen(
        growth,
        byExponent(frame.errors, 1.0 / Math.max(1, frame.steps)),
        frame.flattened / run.parts,
        frame.steps);
  }

  @Override
  public void useThreads(int threads, Executor executor) {
    int size = run.shareable ? Math.min(MOST_THREADS, threads) : 1;
    if (size != team.size()) {
      team.close();
      team = new Team(size, size, executor);
    }
  }

  @Override
  public void pause() {
    useThreads(1, Team.OWN_THREADS);
  }
}
