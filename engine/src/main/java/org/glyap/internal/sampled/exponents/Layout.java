package org.glyap.internal.sampled.exponents;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.glyap.internal.base.Note;
import org.glyap.internal.run.Plan;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Result;

/**
 * How frames lie in memory and take their steps, and so how the error of an exponent is measured.
 *
 * @param <R> what one replicate has seen
 */
interface Layout<R extends Layout.Growths> {
  /** The log growths that one replicate has seen. */
  interface Growths extends Serializable {
    /** The steps that count. */
    long measured();

    /** The steps after the planned burn-in that do not count either. */
    default long dropped() {
      return 0;
    }

    /** The number of exponents before the first that a matrix flattened, if it keeps count. */
    default int usable() {
      return Integer.MAX_VALUE;
    }

    /** The steps of all its frames together. */
    long work();
  }

  /**
   * The replicates that count, with the least of their burn-ins and of their measured steps.
   *
   * @param usable the least over every replicate, since one flattened vector settles its exponent
   * @param complete false if the clock stopped them
   */
  record Sample<R>(List<R> replicates, long burnIn, long steps, int usable, boolean complete) {}

  Plan plan();

  Replicate.Factory<R> factory();

  /** The number of frames in all the replicates. */
  default int frames() {
    return plan().replicates();
  }

  /** The exponent of a rank, with its variance; none if a matrix flattened its vector. */
  Optional<Result> exponent(int rank, Sample<R> sample);

  /** What each answer should say of how it was found. */
  default List<Note> notes() {
    return List.of();
  }

  /** A layout of more frames to begin again with, if these first answers call for one. */
  default Optional<Layout<R>> widened(List<Result> wanted) {
    return Optional.empty();
  }
}
