package org.glyap.internal.sampled.exponents;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.run.Plan;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Result;

/**
 * How frames lie in memory and take their steps, and so how the error of an exponent is measured.
 *
 * @param <R> what one replicate has seen
 */
interface Layout<R extends ExponentReader.Growths> extends ExponentReader<R> {
  Plan plan();

  Replicate.Factory<R> factory();

  @Override
  default int frames() {
    return plan().replicates();
  }

  /** A layout of more frames to begin again with, if these first answers call for one. */
  default Optional<Layout<R>> widened(List<Result> wanted) {
    return Optional.empty();
  }
}
