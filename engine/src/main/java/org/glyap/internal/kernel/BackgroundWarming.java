package org.glyap.internal.kernel;

import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.glyap.internal.base.Threads;
import org.jspecify.annotations.Nullable;

/**
 * Warms the vector loops that populations have called, on another thread, so that no step waits for
 * them. The JVM has one of these, and it runs at most one task. Thread-safe.
 */
final class BackgroundWarming {
  /** The pause between two looks at loops that are waiting for the compiler. */
  private static final long PAUSE_NANOS = 200_000;

  /** An executor that has not begun the task after this long is taken to have no thread for it. */
  static final long PATIENCE_NANOS = 1_000_000_000;

  private final Handover handover;
  private final LongSupplier nanos;
  private final Set<Contest> wanted = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean running = new AtomicBoolean();
  private final AtomicReference<@Nullable Offer> pending = new AtomicReference<>();

  /** The task, from when it is handed to an executor until it begins. */
  private final class Offer implements Runnable {
    final WeakReference<Executor> executor;
    final long time = nanos.getAsLong();
    volatile @Nullable Thread giver = Thread.currentThread();
    boolean ranOnGiver;

    Offer(Executor executor) {
      this.executor = new WeakReference<>(executor);
    }

    @Override
    public void run() {
      if (Thread.currentThread().equals(giver)) {
        ranOnGiver = true;
      } else if (running.compareAndSet(false, true)) {
        try {
          finish();
        } finally {
          running.set(false);
        }
      }
      pending.compareAndSet(this, null);
    }
  }

  BackgroundWarming(Handover handover, LongSupplier nanos) {
    this.handover = handover;
    this.nanos = nanos;
  }

  /** Notes that a loop has been called in its scalar form. */
  void want(Contest loop) {
    if (!wanted.contains(loop)) {
      wanted.add(loop);
    }
  }

  /**
   * Hands the task to an executor, unless it is running or on its way.
   *
   * @return false if the executor refused it, sat on it, or had no thread for it but the caller's
   */
  boolean startOn(Executor executor) {
    Offer earlier = pending.get();
    if (running.get() || (earlier != null && nanos.getAsLong() - earlier.time <= PATIENCE_NANOS)) {
      return true;
    }
    if (earlier != null && executor.equals(earlier.executor.get())) {
      return false;
    }
    Offer offer = new Offer(executor);
    if (!pending.compareAndSet(earlier, offer)) {
      return true;
    }
    boolean taken = Threads.offer(executor, offer);
    // A pool may give the task to this same thread later, when that is free.
    offer.giver = null;
    if (!taken) {
      pending.compareAndSet(offer, null);
    }
    return taken && !offer.ranOnGiver;
  }

  /** Warms every loop that has been called, on this thread. An interrupt ends that early. */
  void finish() {
    for (boolean cold = true; cold && !Thread.currentThread().isInterrupted(); ) {
      cold = false;
      boolean waiting = true;
      for (Contest loop : wanted) {
        if (loop.winner != null) {
          wanted.remove(loop);
        } else {
          handover.warm(loop);
          cold = true;
          waiting &= handover.isWaiting(loop);
        }
      }
      if (cold && waiting) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
  }
}
