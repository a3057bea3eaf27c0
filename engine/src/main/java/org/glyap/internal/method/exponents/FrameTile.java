package org.glyap.internal.method.exponents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.method.Monitor;
import org.glyap.internal.mover.StreamDraws;
import org.glyap.internal.transform.Frames;

/** Some frames, with running sums of their blocks of base-2 log stretches. Not thread-safe. */
final class FrameTile {
  /** The times that {@link #slowing} compares span this many doublings. */
  private static final int DOUBLINGS = 4;

  final int n;
  private final long stride;
  private final Frames.FrameMover mover;
  private final StreamDraws draws = new StreamDraws();
  private final int leap;
  private final long burnIn;
  private final long block;
  private final Row[] rows;
  private final Row[] sums;
  private final Row[] current;
  private final Row[] previous;
  private final Row[] firsts;
  private final Row[] squares;
  private final Row[] neighbours;

  /** The sums from the very first step, and their values at the last few powers of two. */
  private final Row[] totals;

  private final List<double[][]> history = new ArrayList<>();
  private long stream;
  private long steps;
  private long blocks;

  /**
   * Frames at their start.
   *
   * @param leap the steps that one move of the model stands for; it divides the block
   * @param watched whether to keep what {@link #slowing} needs
   */
  FrameTile(
      Frames model,
      Arithmetic arithmetic,
      int leap,
      double[] start,
      int n,
      long seed,
      long burnIn,
      long block,
      boolean watched) {

    this.leap = leap;
    stride = (long) n * model.draws();
    this.n = n;
    this.burnIn = burnIn;
    this.block = block;
    stream = seed;
    Tile tile = arithmetic.tile(n);
    mover = model.mover(tile);
    double[] first = model.particle(start);
    rows = tile.rows(first.length);
    for (int row = 0; row < rows.length; row++) {
      rows[row].fill(first[row]);
    }
    sums = tile.inDoubles().rows(model.k());
    current = tile.inDoubles().rows(model.k());
    previous = tile.inDoubles().rows(model.k());
    firsts = tile.inDoubles().rows(model.k());
    squares = tile.inDoubles().rows(model.k());
    neighbours = tile.inDoubles().rows(model.k());
    totals = tile.inDoubles().rows(watched ? model.k() : 0);
  }

  /** Goes on to so many blocks, and tells whether it got there. It takes one step at least. */
  boolean run(Kernel kernel, long target, Monitor monitor) {
    while (blocks == 0 && steps < burnIn && !monitor.mustStop()) {
      step(kernel);
    }
    double share = 1.0 / (target - blocks);
    while (blocks < target && (blocks == 0 || !monitor.mustStop()) && addBlock(kernel, monitor)) {
      monitor.advance(share);
    }
    return blocks == target;
  }

  private void step(Kernel kernel) {
    draws.seek(stream, 0, n);
    stream = SplitMix.skip(stream, stride);
    mover.move(kernel, draws, rows, n);
    steps += leap;
    for (int j = 0; j < totals.length; j++) {
      kernel.addWidened(mover.logStretches(j), totals[j], totals[j], n);
    }
    if (totals.length > 0 && Long.bitCount(steps) == 1) {
      history.add(
          0, Arrays.stream(totals).map(total -> total.doubles().clone()).toArray(double[][]::new));
      history.subList(Math.min(history.size(), DOUBLINGS + 1), history.size()).clear();
    }
  }

  /**
   * A block that is cut short is dropped, but stays in {@link #current} in case it is the first.
   */
  private boolean addBlock(Kernel kernel, Monitor monitor) {
    for (long step = 0; step < block; step += leap) {
      step(kernel);
      for (int j = 0; j < sums.length; j++) {
        if (step == 0) {
          kernel.widen(mover.logStretches(j), current[j], n);
        } else {
          kernel.addWidened(mover.logStretches(j), current[j], current[j], n);
        }
      }
      if (step + leap < block
          && ((step + leap) % (16L * leap) == 0 || blocks == 0)
          && monitor.mustStop()) {
        double scale = (double) block / (step + leap);
        for (Row partial : current) {
          kernel.affine(scale, partial, 0, partial, n);
        }
        return false;
      }
    }
    for (int j = 0; j < sums.length; j++) {
      kernel.add(current[j], sums[j], sums[j], n);
      kernel.addProduct(1, current[j], current[j], squares[j], n);
      kernel.addProduct(1, current[j], previous[j], neighbours[j], n);
      current[j].copyTo(previous[j], n);
      if (blocks == 0) {
        current[j].copyTo(firsts[j], n);
      }
    }
    blocks++;
    return true;
  }

  long measured() {
    return blocks * block;
  }

  long work() {
    return steps * n;
  }

  /** One frame's mean log stretch of one vector. */
  double rate(int j, int lane) {
    return blocks == 0 ? current[j].get(lane) / block : sums[j].get(lane) / measured();
  }

  /** How much one frame's rate up to a quarter of the time exceeds its rate from then on. */
  double slowing(int j, int lane) {
    if (history.size() <= DOUBLINGS) {
      return 0;
    }
    double time = Long.highestOneBit(steps);
    double quarter = history.get(2)[j][lane];
    return (quarter - history.get(4)[j][lane]) / (3 * time / 16)
        - (history.get(0)[j][lane] - quarter) / (3 * time / 4);
  }

  /** One frame's variance for a step: a block's, plus twice its covariance with the next. */
  double variance(int j, int lane, double rate) {
    double mean = rate * block;
    double sum = sums[j].get(lane);
    double own = (squares[j].get(lane) - 2 * mean * sum) / blocks + mean * mean;
    double shared =
        neighbours[j].get(lane) - mean * (2 * sum - firsts[j].get(lane) - previous[j].get(lane));
    return (blocks < 2 ? own : own + 2 * (shared / (blocks - 1) + mean * mean)) / block;
  }
}
