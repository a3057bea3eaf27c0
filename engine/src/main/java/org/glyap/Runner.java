package org.glyap;

import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;

/**
 * Runs the independent replicates of a sampling method somewhere else, such as on a cluster. Each
 * is a plain value that gives the same bits in any JVM with the same release of glyap. It can be
 * serialised unless the ensemble holds Java code that cannot; of an ensemble with Java code, only
 * the populations of {@code rmc}, {@code guided}, {@code naive} and breadth-first {@code perm} are
 * handed over.
 *
 * <p>A replicate returns what it has at the call's time limit, by the clock of the machine that it
 * is on. In the caller's JVM it also sees a cancellation; elsewhere that is the runner's to see.
 */
public interface Runner {
  /**
   * Calls {@code get} on each replicate. Many threads may call this at once.
   *
   * @param <T> the engine's own type
   * @return what each gave, in order; once the call is cancelled, only those that finished
   */
  <T extends Serializable & Supplier<Serializable>> List<Serializable> run(List<T> replicates);
}
