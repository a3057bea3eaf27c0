package org.glyap.internal.rmc;

import java.util.List;
import java.util.function.Supplier;

/**
 * How a {@link TunedPopulation} departs from the paper's: its draws, its order and its stages.
 *
 * @param draws makes each thread's source of random numbers
 * @param ordered whether particles are put in order of direction as they are resampled; this needs
 *     the systematic scheme and the promise {@code WEIGHTED}
 * @param stages steps that act in turn in place of the whole, with resampling between; or none
 * @param promise what the caller needs of each step
 */
public record Guidance(
    Supplier<TileDraws> draws, boolean ordered, List<? extends Step> stages, Promise promise) {
  /** What each step must give its caller. A weaker promise allows a faster step. */
  public enum Promise {
    /** Only the long-run growth counts, after a burn-in. Any norm gives that. */
    LIMIT,
    /** Each step gives the growth of true lengths, and nobody reads a particle. */
    GROWTH,
    /** Each step gives the growth of true lengths, and leaves the particles in their rows. */
    LENGTHS,
    /** Each step gives the growth of true lengths, or fails and changes nothing. */
    REVOCABLE,
    /** Each step gives the growth of true lengths, times the weights that its draws owe. */
    WEIGHTED
  }

  /** Whether only the growth is read, and never a particle's vector. */
  boolean hidesVectors() {
    return !ordered && stages.isEmpty() && (promise == Promise.LIMIT || promise == Promise.GROWTH);
  }

  /** The paper's own way: independent draws, and particles in no order. */
  public static Guidance none(Promise promise) {
    return new Guidance(StreamDraws::new, false, List.of(), promise);
  }
}
