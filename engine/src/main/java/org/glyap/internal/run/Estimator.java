package org.glyap.internal.run;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.glyap.internal.model.Capability;

/**
 * A sampling method, as the {@link Driver} sees it. It says how to make replicates, and what their
 * records mean. It has no loop, and reads no tolerance or clock to decide when to stop.
 *
 * @param <R> the record of one replicate
 */
public interface Estimator<R extends Serializable> {
  Plan plan();

  Replicate.Factory<R> factory();

  /**
   * A result for each row, with its error budget.
   *
   * @param records of the replicates that have begun; at least one
   * @param complete false if the clock stopped them, so that their lengths may differ
   * @throws Stopped if they were stopped before they held anything
   */
  List<Result> assess(List<R> records, boolean complete);

  /** The first row that must meet a tolerance. */
  default int firstWanted() {
    return 0;
  }

  /**
   * Returns an estimator of a better size to start again with, if the first results call for it.
   */
  default Optional<Estimator<R>> resized(List<R> records, List<Result> results) {
    return Optional.empty();
  }

  /** Whether its replicates may go to the user's runner, which may serialise them. */
  default boolean travels(Job job) {
    return !Capability.isCode(job.model());
  }
}
