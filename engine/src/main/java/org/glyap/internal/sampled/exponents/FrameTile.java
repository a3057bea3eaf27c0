package org.glyap.internal.sampled.exponents;

import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.model.transform.Frames;
import org.glyap.internal.model.transform.MultiStep;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.rmc.StreamDraws;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Settings;

/** A tile of orthonormal frames as a replicate. Its length counts the steps of whole blocks. */
final class FrameTile implements Replicate<FrameSums> {
  /**
   * What the tiles of a run share.
   *
   * @param interval the steps between two normalisations; it divides the burn-in and the block
   * @param watched whether to keep what {@link FrameSums#slowing} and a {@link CommonMode} need
   * @param origin the step from which the slowing counts
   */
  record Factory(
      Frames model,
      Settings settings,
      Arithmetic arithmetic,
      FrameSizes sizes,
      int interval,
      boolean watched,
      long origin)
      implements Replicate.Factory<FrameSums> {
    @Override
    public Replicate<FrameSums> start(int index) {
      return new FrameTile(this, index);
    }
  }

  private final Factory run;
  private final Kernel kernel;
  private final int n;
  private final long stride;
  private final Frames.FrameMover mover;
  private final StreamDraws draws = new StreamDraws();
  private final Row[] rows;

  /** Each vector's sum over the block so far. */
  private final Row[] current;

  /** Its sum from the very first step. */
  private final Row[] totals;

  private final FrameSums sums;
  private long stream;
  private long stepsInBlock;

  private FrameTile(Factory run, int index) {
    this.run = run;
    Frames model = run.model;
    n = Math.min(run.sizes.lanes(), run.sizes.frames() - index * run.sizes.lanes());
    KernelChoice choice = run.settings.kernel();
    boolean scalar = choice == KernelChoice.AUTO && !gainsFromVectors(model, run.interval);
    kernel = (scalar ? KernelChoice.SCALAR : choice).resolve();
    stride = (long) n * model.draws();
    stream = SplitMix.child(run.settings.seed(), index);
    Tile tile = run.arithmetic.tile(n);
    mover = model.mover(tile);
    rows = tile.rows(model.rows());
    Row.fill(model.particle(Starts.unit(run.settings.sampling().start(), model.dimension())), rows);
    for (int lane = 0; lane < n; lane++) {
      int own = lane;
      int frame = index * run.sizes.lanes() + lane;
      run.sizes.season().place(frame, model.dimension(), (row, value) -> rows[row].set(own, value));
    }
    current = tile.inDoubles().rows(model.k());
    totals = tile.inDoubles().rows(run.watched ? model.k() : 0);
    sums = new FrameSums(model.k(), n, run.sizes.block(), run.origin);
  }

  /** Vectors take at most a sixth off products that are looked up, and need a second to warm up. */
  static boolean gainsFromVectors(Frames model, int interval) {
    return interval == 1 || !MultiStep.isListed(model.base());
  }

  @Override
  public void advance(Clock clock) {
    draws.seek(stream, 0, n);
    stream = SplitMix.skip(stream, stride);
    mover.move(kernel, draws, rows, n);
    sums.steps += run.interval;
    for (int j = 0; j < totals.length; j++) {
      kernel.addWidened(mover.logStretches(j), totals[j], totals[j], n);
    }
    if (run.watched && Long.bitCount(Math.max(0, sums.steps - sums.origin)) == 1) {
      sums.remember(totals);
    }
    if (sums.steps > run.sizes.burnIn()) {
      measure();
    }
  }

  private void measure() {
    for (int j = 0; j < current.length; j++) {
      if (stepsInBlock == 0) {
        kernel.widen(mover.logStretches(j), current[j], n);
      } else {
        kernel.addWidened(mover.logStretches(j), current[j], current[j], n);
      }
    }
    stepsInBlock += run.interval;
    if (run.watched) {
      sums.watchCommonMode(current, stepsInBlock);
    }
    if (stepsInBlock == run.sizes.block()) {
      sums.add(kernel, current);
      stepsInBlock = 0;
    }
  }

  @Override
  public long length() {
    return sums.steps - stepsInBlock;
  }

  @Override
  public FrameSums record() {
    return sums;
  }
}
