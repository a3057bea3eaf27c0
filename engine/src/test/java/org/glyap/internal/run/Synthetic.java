package org.glyap.internal.run;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Series whose mean and long-run variance are known. */
public final class Synthetic {
  private Synthetic() {}

  public static Series of(int length, IntToDoubleFunction value) {
    Series series = new Series(256);
    IntStream.range(0, length).mapToDouble(value).forEachOrdered(series::add);
    return series;
  }

  /** An autoregression of mean 0, whose long-run variance is (deviation / (1 − rho))². */
  public static IntToDoubleFunction autoregression(long seed, double rho, double deviation) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] last = {deviation * random.nextGaussian() / Math.sqrt(1 - rho * rho)};
    return step -> last[0] = rho * last[0] + deviation * random.nextGaussian();
  }
}
