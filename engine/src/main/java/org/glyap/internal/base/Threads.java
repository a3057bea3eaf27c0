package org.glyap.internal.base;

import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Where helper threads come from, and how their failures reach the caller. */
public final class Threads {
  /** An idle thread waits this long for a task, so that a host is soon left with none of ours. */
  private static final long IDLE_MILLIS = 200;

  /** The daemon threads that serve when the host gives no executor. */
  public static final Executor OWN =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_MILLIS,
          TimeUnit.MILLISECONDS,
          new SynchronousQueue<>(),
          Threads::daemon);

  private Threads() {}

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "glyap-helper");
    thread.setDaemon(true);
    return thread;
  }

  /**
   * Hands a task to an executor, and tells whether that took it. A refusal of any kind is no error,
   * since the caller can do all the work itself.
   */
  public static boolean offer(Executor executor, Runnable task) {
    try {
      executor.execute(task);
      return true;
    } catch (Exception | OutOfMemoryError refusal) {
      // The error is how a system says that it has no more threads.
      return false;
    }
  }

  /**
   * Throws a failure that another thread caught, if there was one. A checked exception, which
   * Kotlin or Scala code may throw, arrives as it would have from the caller's own thread.
   */
  @SuppressWarnings("unchecked") // The cast is erased, so any Throwable passes it.
  static <E extends Throwable> void rethrow(@Nullable Throwable failure) throws E {
    if (failure != null) {
      throw (E) failure;
    }
  }
}
