package org.glyap.internal.rmc;

import java.util.List;
import java.util.function.Supplier;

/**
 * How a population departs from the paper's.
 *
 * @param draws makes each thread's source of random numbers
 * @param ordered whether particles are put in order of direction as they are resampled
 * @param stages steps that act in turn in place of the whole, with resampling between; or none
 * @param promise what the caller needs of each step
 */
public record Guidance(
    Supplier<TileDraws> draws, boolean ordered, List<? extends Step> stages, Promise promise) {
  /** What each step must give. The less is promised, the faster a step can be. */
  public enum Promise {
    /** Only the long-run growth counts, after a burn-in. Any norm gives that. */
    LIMIT,
    /** Each step gives the growth of true lengths. */
    LENGTHS,
    /** The same, and a step that fails changes nothing. */
    REVOCABLE,
    /** True lengths, times the weights of the draws themselves. */
    WEIGHTED
  }

  /** Independent draws, in no order. */
  public static Guidance none(Promise promise) {
    return new Guidance(StreamDraws::new, false, List.of(), promise);
  }
}
