package org.glyap.internal.sampled.exponents;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.glyap.internal.base.Note;
import org.glyap.internal.run.Result;

/**
 * How an exponent and its error are read from what some frames have seen.
 *
 * @param <R> what one replicate has seen
 */
interface ExponentReader<R extends ExponentReader.Growths> {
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

  /** The number of frames in all the replicates. */
  int frames();

  /** The exponent of a rank, with any variance; none if a matrix flattened its vector. */
  Optional<Result> exponent(int rank, Sample<R> sample);

  /** What each answer should say of how it was found. */
  default List<Note> notes() {
    return List.of();
  }
}
