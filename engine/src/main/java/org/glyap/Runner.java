package org.glyap;

import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;

/**
 * Runs the independent populations of {@code rmc}, {@code guided}, {@code naive} and breadth-first
 * {@code perm} somewhere else, such as on a cluster. Each is a plain value that gives the same bits
 * in any JVM with the same release of glyap. It can be serialised unless the ensemble holds Java
 * code that cannot. A time limit does not reach it.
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
