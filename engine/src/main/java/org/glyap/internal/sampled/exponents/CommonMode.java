package org.glyap.internal.sampled.exponents;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.run.BatchMeans;

/**
 * The oscillation that the frames of a run share, as those of a forced or a banded chaotic state
 * do. It does not show in their scatter, but moves a rate by its range over the length of the run.
 * Not thread-safe.
 */
final class CommonMode implements Serializable {
  /**
   * A reading comes when the time has grown by this share, so that the readings keep time with no
   * period.
   */
  private static final int SPACING = 32;

  private final DoubleArrayList times = DoubleArrayList.of(0);

  /** For each reading, each vector's sum over the frames of its base-2 log growth. */
  private final List<double[]> sums = new ArrayList<>();

  private final int frames;

  CommonMode(int vectors, int frames) {
    this.frames = frames;
    sums.add(new double[vectors]);
  }

  boolean isDue(long measured) {
    return measured > times.topDouble() * (1 + 1.0 / SPACING);
  }

  /** Takes each frame's growth over the measured steps, as the sum of two parts. */
  void read(long measured, double[][] earlier, Row[] latest) {
    double[] sum = new double[latest.length];
    Arrays.setAll(
        sum,
        j ->
            IntStream.range(0, frames)
                .mapToDouble(lane -> earlier[j][lane] + latest[j].get(lane))
                .sum());
    times.add(measured);
    sums.add(sum);
  }

  /**
   * The bias that the oscillation may add to the rate of one vector. Noise alone spreads the mean
   * of the frames over more than their half-width in one run of a hundred, so only the rest counts.
   *
   * @param rates the scatter of the frames' rates over the measured steps
   */
  static double bias(List<CommonMode> tiles, int vector, BatchMeans rates, long steps) {
    int frames = tiles.stream().mapToInt(tile -> tile.frames).sum();
    int readings = tiles.stream().mapToInt(tile -> tile.sums.size()).min().orElseThrow();
    DoubleSummaryStatistics strays = new DoubleSummaryStatistics();
    for (int i = 0; i < readings; i++) {
      int reading = i;
      double sum = tiles.stream().mapToDouble(tile -> tile.sums.get(reading)[vector]).sum();
      strays.accept(sum * Elementary.LN2 / frames - rates.mean() * tiles.get(0).times.getDouble(i));
    }
    return Math.max(0, (strays.getMax() - strays.getMin()) / steps - rates.halfWidth());
  }
}
