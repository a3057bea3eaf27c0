package org.glyap.internal.run;

import java.io.Serializable;
import java.util.concurrent.Executor;
import org.glyap.internal.base.Clock;

/**
 * One of a run's independent parts. Its bits depend on its seed and its length alone, and not on
 * the targets that it was given on the way. Only one thread may call it at a time.
 *
 * @param <R> what it has seen so far, which is all that an estimate needs
 */
public interface Replicate<R extends Serializable> {
  /** Makes the replicates of a run, in any JVM. */
  interface Factory<R extends Serializable> extends Serializable {
    Replicate<R> start(int index);
  }

  /**
   * Does the least work that can be done alone, such as one step.
   *
   * @throws Stopped if that work is long and the clock ends it. The record still stands.
   */
  void advance(Clock clock);

  /** Returns its length so far, burn-in included, in the units of its {@link Plan}. */
  long length();

  R record();

  /** Whether it can go no further. */
  default boolean hasEnded() {
    return false;
  }

  /** Lets the given number of threads share its next work, if it can use them. */
  default void useThreads(int threads, Executor executor) {}

  /** Frees its threads and its scratch space, until it is advanced again. */
  default void pause() {}
}
