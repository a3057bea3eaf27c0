package org.glyap.internal.base;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs independent tasks on the threads of one call. Tasks may start tasks of their own. */
public final class Workers implements AutoCloseable {
  private final int threads;

  private final @Nullable RemoteRunner remote;
  private final AtomicInteger waiting = new AtomicInteger();
  private final @Nullable Executor host;

  /** Counts the threads that the call may still take from the user's executor. */
  private final Semaphore vacancies;

  private @Nullable ForkJoinPool pool;

  public Workers(int threads, @Nullable RemoteRunner remote) {
    this(threads, remote, null);
  }

  /** Takes threads from {@code host}, the user's executor, or starts its own if that is null. */
  public Workers(int threads, @Nullable RemoteRunner remote, @Nullable Executor host) {
    this.host = host;
    vacancies = new Semaphore(threads - 1);
    this.remote = remote;
    this.threads = threads;
  }

  /** Returns the user's runner, if replicates are to run there and not on these threads. */
  public Optional<RemoteRunner> remote() {
    return Optional.ofNullable(remote);
  }

  public int threads() {
    return threads;
  }

  /** Returns the executor from which a {@link Team} takes its helper threads. */
  public Executor helpers() {
    return host != null ? host : Team.OWN_THREADS;
  }

  /** The threads that the calling task may use for itself, without starving the others. */
  public int spare() {
    return Math.max(1, threads / Math.max(1, waiting.get()));
  }

  /**
   * Runs long tasks, and returns their results in order. A failure stops the others through the
   * clock that they are given, and is thrown. Nothing else of the call is stopped, since the caller
   * may handle it.
   */
  public <T> List<T> map(Clock clock, int count, BiFunction<Integer, Clock, T> task) {
    AtomicBoolean failed = new AtomicBoolean();
    Clock shared = clock.abandonedWhen(failed::get);
    return map(count, index -> task.apply(index, shared), () -> failed.set(true));
  }

  /** Returns the results of short tasks in order. A failure is thrown, and no more tasks begin. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    return map(count, task, () -> {});
  }

  private <T> List<T> map(int count, IntFunction<T> task, Runnable onFailure) {
    if (threads == 1 || count == 1) {
      return inTurn(count, task);
    }
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    AtomicInteger next = new AtomicInteger();
    Semaphore finished = new Semaphore(0);
    int nested = (host != null ? waiting.get() > 0 : isInside()) ? 1 : 0;
    waiting.addAndGet(count - nested);
    Runnable loop =
        () -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            try {
              if (failure.get() == null) {
                results.set(i, task.apply(i));
              }
            } catch (RuntimeException | Error e) {
              failure.compareAndSet(null, e);
              onFailure.run();
            }
            waiting.decrementAndGet();
            finished.release();
          }
        };
    if (host != null) {
      runBeside(host, Math.min(count, threads) - 1, loop);
      finished.acquireUninterruptibly(count);
    } else {
      runAll(Math.min(count, threads), loop);
    }
    waiting.addAndGet(nested);
    rethrow(failure.get());
    return inTurn(count, results::get);
  }

  /** Runs tasks one after another on the calling thread, and returns their results in order. */
  public static <T> List<T> inTurn(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      results.add(task.apply(i));
    }
    return results;
  }

  /** Throws a failure that another thread caught, if there was one. */
  public static void rethrow(@Nullable Throwable failure) {
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure instanceof Error error) {
      throw error;
    }
  }

  /**
   * The caller works too, and waits only for tasks that have begun, so a busy executor cannot block
   * it.
   */
  private void runBeside(Executor executor, int helpers, Runnable loop) {
    Runnable visit =
        () -> {
          if (vacancies.tryAcquire()) {
            loop.run();
            vacancies.release();
          }
        };
    try {
      for (int i = 0; i < helpers; i++) {
        executor.execute(visit);
      }
    } catch (RejectedExecutionException busy) {
      // What no helper takes is left for the caller.
    }
    loop.run();
  }

  private void runAll(int copies, Runnable loop) {
    List<ForkJoinTask<?>> tasks = new ArrayList<>();
    for (int i = 0; i < copies; i++) {
      tasks.add(ForkJoinTask.adapt(loop));
    }
    if (isInside()) {
      ForkJoinTask.invokeAll(tasks);
    } else {
      tasks.forEach(pool()::execute);
      tasks.forEach(ForkJoinTask::join);
    }
  }

  private boolean isInside() {
    return ForkJoinTask.getPool() == pool();
  }

  private synchronized ForkJoinPool pool() {
    if (pool == null) {
      // No spare threads for those that wait: each would hold a population of its own.
      pool =
          new ForkJoinPool(
              threads,
              ForkJoinPool.defaultForkJoinWorkerThreadFactory,
              null,
              false,
              0,
              threads,
              1,
              full -> true,
              1,
              TimeUnit.MINUTES);
    }
    return pool;
  }

  @Override
  public synchronized void close() {
    if (pool != null) {
      pool.shutdown();
    }
  }
}
