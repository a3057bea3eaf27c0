package org.glyap.internal.base;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs independent tasks on the threads of one call. Tasks may start tasks of their own.
 *
 * <p>The caller always works too, and waits only for tasks that have begun. So an executor that is
 * busy, or never runs anything, cannot block it.
 */
public final class Workers {
  private final int threads;
  private final @Nullable RemoteRunner remote;
  private final Executor executor;
  private final Clock call;

  /** The tasks that are not finished, and are not waiting for tasks of their own. */
  private final AtomicInteger active = new AtomicInteger();

  // This object's lock guards these two, and the counts of each batch.
  private final List<Batch> batches = new ArrayList<>();
  private int helpers;

  /** The tasks of one {@link #map}. Running one of them never throws. */
  private static final class Batch {
    final IntConsumer task;
    final int count;
    int begun;
    int finished;

    Batch(IntConsumer task, int count) {
      this.task = task;
      this.count = count;
    }
  }

  private record Task(Batch batch, int index) {}

  /** Workers on glyap's own threads, for work that has no clock. */
  public Workers(int threads, @Nullable RemoteRunner remote) {
    this(threads, remote, Threads.OWN, Clock.UNLIMITED);
  }

  /** Workers that take their helper threads from an executor, for the call that has this clock. */
  public Workers(int threads, @Nullable RemoteRunner remote, Executor executor, Clock call) {
    this.threads = threads;
    this.remote = remote;
    this.executor = executor;
    this.call = call;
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
    return executor;
  }

  /** The threads that the calling task may use for itself, without starving the others. */
  public int spare() {
    return Math.max(1, threads / Math.max(1, active.get()));
  }

  /**
   * Runs long tasks, and returns their results in order. A failure stops the others through the
   * clock that they are given, and is thrown. Nothing else of the call is stopped, since the caller
   * may handle it.
   */
  public <T> List<T> map(Clock clock, int count, BiFunction<Integer, Clock, T> task) {
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Clock shared = clock.abandonedWhen(() -> failure.get() != null);
    return map(count, index -> task.apply(index, shared), failure);
  }

  /** Returns the results of short tasks in order. A failure is thrown, and no more tasks begin. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    return map(count, task, new AtomicReference<>());
  }

  private <T> List<T> map(
      int count, IntFunction<T> task, AtomicReference<@Nullable Throwable> failure) {
    if (threads == 1 || count <= 1) {
      return inTurn(count, task);
    }
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    IntConsumer guarded =
        index -> {
          try {
            if (failure.get() == null) {
              results.set(index, task.apply(index));
            }
          } catch (Throwable e) {
            failure.compareAndSet(null, e);
          }
          active.decrementAndGet();
        };
    int parent = active.get() > 0 ? 1 : 0;
    active.addAndGet(count - parent);
    complete(new Batch(guarded, count));
    active.addAndGet(parent);
    Threads.rethrow(failure.get());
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

  private void complete(Batch batch) {
    Thread caller = Thread.currentThread();
    for (int wanted = open(batch); wanted > 0; wanted--) {
      if (!Threads.offer(executor, () -> help(caller))) {
        releaseHelper();
      }
    }
    for (Task task = awaitTask(batch); task != null; task = awaitTask(batch)) {
      run(task);
    }
  }

  /** Lets any thread take a batch's tasks, and returns how many more helpers to call. */
  private synchronized int open(Batch batch) {
    batches.add(batch);
    notifyAll();
    int wanted = Math.min(batch.count - 1, threads - 1 - helpers);
    helpers += wanted;
    return wanted;
  }

  private synchronized void releaseHelper() {
    helpers--;
  }

  private void help(Thread caller) {
    if (Thread.currentThread().equals(caller)) {
      // The executor has no other thread to give.
      releaseHelper();
      return;
    }
    for (Task task = takeOrLeave(); task != null; task = takeOrLeave()) {
      run(task);
    }
  }

  private synchronized @Nullable Task takeOrLeave() {
    Task task = take(0);
    if (task == null) {
      releaseHelper();
    }
    return task;
  }

  /** Begins a task of the oldest batch that has one left, from the given batch on. */
  private synchronized @Nullable Task take(int firstBatch) {
    for (Batch batch : batches.subList(firstBatch, batches.size())) {
      if (batch.begun < batch.count) {
        return new Task(batch, batch.begun++);
      }
    }
    return null;
  }

  /**
   * Returns the next task for a batch's owner, or null once the batch is finished. An owner helps
   * with later batches too, but not with earlier ones, whose tasks may be far longer than its own.
   */
  private synchronized @Nullable Task awaitTask(Batch own) {
    boolean interrupted = false;
    try {
      while (own.finished < own.count) {
        Task task = take(batches.indexOf(own));
        if (task != null) {
          return task;
        }
        interrupted |= awaitChange();
      }
      batches.remove(own);
      return null;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Waits for a batch to open or finish, and tells whether an interrupt came instead. */
  private synchronized boolean awaitChange() {
    try {
      wait();
      return false;
    } catch (InterruptedException e) {
      // Waiting clears the flag that the clock reads. Once the clock has seen it, it remembers.
      Thread.currentThread().interrupt();
      call.noteCancellation();
      return Thread.interrupted();
    }
  }

  private void run(Task task) {
    task.batch.task.accept(task.index);
    synchronized (this) {
      if (++task.batch.finished == task.batch.count) {
        notifyAll();
      }
    }
  }
}
