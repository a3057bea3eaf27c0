package org.glyap.internal.sampled.exponents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;

/**
 * What some frames have seen: running sums over blocks of steps of their base-2 log stretches. Each
 * array has a row for each vector of a frame, and a lane for each frame. Not thread-safe.
 */
final class FrameSums implements ExponentReader.Growths {
  /** The times that {@link #slowing} compares span this many doublings. */
  private static final int DOUBLINGS = 4;

  final int frames;
  private final long block;
  private final double[][] sums;
  private final double[][] firsts;
  private final double[][] lasts;
  private final double[][] squares;
  private final double[][] neighbours;

  /** The sums from the very first step at the last few powers of two, the latest first. */
  private final List<double[][]> history = new ArrayList<>();

  final CommonMode commonMode;

  private long blocks;

  /** The steps that were taken, burn-in included. */
  long steps;

  /** The step from which {@link #slowing} counts the time. */
  final long origin;

  FrameSums(int vectors, int frames, long block, long origin) {
    this.origin = origin;
    this.frames = frames;
    this.block = block;
    commonMode = new CommonMode(vectors, frames);
    int lanes = Kernel.padded(frames);
    sums = new double[vectors][lanes];
    firsts = new double[vectors][lanes];
    lasts = new double[vectors][lanes];
    squares = new double[vectors][lanes];
    neighbours = new double[vectors][lanes];
  }

  /** Takes each vector's sum over one block. */
  void add(Kernel kernel, Row[] current) {
    for (int j = 0; j < sums.length; j++) {
      Row sum = new Row(sums[j]);
      Row last = new Row(lasts[j]);
      kernel.add(current[j], sum, sum, frames);
      kernel.addProduct(1, current[j], current[j], new Row(squares[j]), frames);
      kernel.addProduct(1, current[j], last, new Row(neighbours[j]), frames);
      current[j].copyTo(last, frames);
      if (blocks == 0) {
        current[j].copyTo(new Row(firsts[j]), frames);
      }
    }
    blocks++;
  }

  /**
   * Takes each vector's sum from the first step, when the steps from the origin are a power of two.
   */
  void remember(Row[] totals) {
    history.add(
        0, Arrays.stream(totals).map(total -> total.doubles().clone()).toArray(double[][]::new));
    history.subList(Math.min(history.size(), DOUBLINGS + 1), history.size()).clear();
  }

  /** Takes each vector's sum over the steps of the block so far. */
  void watchCommonMode(Row[] current, long stepsInBlock) {
    if (commonMode.isDue(measured() + stepsInBlock)) {
      commonMode.read(measured() + stepsInBlock, sums, current);
    }
  }

  @Override
  public long work() {
    return steps * frames;
  }

  @Override
  public long measured() {
    return blocks * block;
  }

  /** One frame's mean natural log stretch of one vector. */
  double rate(int j, int lane) {
    return sums[j][lane] / measured() * Elementary.LN2;
  }

  /** How much one frame's rate from n/16 to n/4 exceeds its rate from there to n. */
  double slowing(int j, int lane) {
    if (history.size() <= DOUBLINGS) {
      return 0;
    }
    double time = Long.highestOneBit(steps - origin);
    double quarter = history.get(2)[j][lane];
    return ((quarter - history.get(4)[j][lane]) / (3 * time / 16)
            - (history.get(0)[j][lane] - quarter) / (3 * time / 4))
        * Elementary.LN2;
  }

  /** One frame's variance for a step about a rate, if its blocks were independent. */
  double blockVariance(int j, int lane, double rate) {
    double mean = rate / Elementary.LN2 * block;
    return ((squares[j][lane] - 2 * mean * sums[j][lane]) / blocks + mean * mean)
        / block
        * Elementary.LN2
        * Elementary.LN2;
  }

  /**
   * One frame's variance for a step about a rate: a block's, plus twice its covariance with the
   * next.
   */
  double variance(int j, int lane, double rate) {
    double mean = rate / Elementary.LN2 * block;
    double sum = sums[j][lane];

    double shared = neighbours[j][lane] - mean * (2 * sum - firsts[j][lane] - lasts[j][lane]);
    return blockVariance(j, lane, rate)
        + (blocks < 2 ? 0 : 2 * (shared / (blocks - 1) + mean * mean))
            / block
            * Elementary.LN2
            * Elementary.LN2;
  }
}
