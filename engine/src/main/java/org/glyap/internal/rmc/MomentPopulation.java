package org.glyap.internal.rmc;

import java.util.concurrent.Executor;
import org.glyap.internal.base.Clock;

/** A population whose steps multiply to an unbiased estimate of a moment. Not thread-safe. */
public interface MomentPopulation {
  /**
   * Takes a step, and returns the logarithm of the factor by which the estimate grew. After an
   * infinite value the population has ended.
   */
  double step();

  /** Gives one row of the state this value in every particle, before the first step. */
  void set(int row, double value);

  /** Rounds each component of each vector to the digits of a float, if the population can. */
  default void roundVectors() {}

  /** The effective sample size of the last step's weights. */
  double effectiveSize();

  /** The logarithm of the last step's largest weight; NaN if the weights span several steps. */
  double logPeak();

  /**
   * Makes a step check the clock after each run of this many tiles, and throw {@link Stopped} if
   * the work must stop.
   */
  void watch(Clock clock, int tiles);

  /**
   * Lets this many threads share each later step, if the population can use them; 1 releases them.
   */
  default void useThreads(int threads, Executor executor) {}
}
