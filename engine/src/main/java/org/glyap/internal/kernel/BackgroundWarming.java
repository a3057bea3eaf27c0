package org.glyap.internal.kernel;

import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** Warms the loops of one kernel on another thread, so that its caller never waits for them. */
public final class BackgroundWarming {
  /** The pause between two looks at loops that are waiting for the compiler. */
  private static final long PAUSE_NANOS = 200_000;

  private final Handover handover;
  private final Executor executor;
  private final Kernel kernel;
  private final boolean[] wanted = new boolean[Handover.LOOPS];
  private final AtomicBoolean running = new AtomicBoolean();
  private final Runnable task = this::run;
  private volatile boolean allowed = true;

  BackgroundWarming(Handover handover, Executor executor) {
    this.handover = handover;
    this.executor = executor;
    kernel = new WarmingKernel(handover, this::called);
  }

  /** Returns the kernel, which runs each loop in scalar form until its vector form is warm. */
  public Kernel kernel() {
    return kernel;
  }

  private void called(int loop, int n) {
    wanted[loop] = true;
    if (allowed
        && handover.isWorthWarming(n)
        && !running.get()
        && running.compareAndSet(false, true)) {
      try {
        executor.execute(task);
      } catch (RejectedExecutionException busy) {
        // The scalar loops give the same bits, and cost less than asking at every call.
        allowed = false;
      }
    }
  }

  private void run() {
    try {
      finish();
    } finally {
      running.set(false);
    }
  }

  /** Starts no more work on other threads. */
  public void stayOnCaller() {
    allowed = false;
  }

  /** Warms every loop that has been called, on this thread. An interrupt ends that early. */
  public void finish() {
    for (boolean cold = true; cold && !Thread.currentThread().isInterrupted(); ) {
      cold = false;
      boolean waiting = true;
      for (int loop = 0; loop < wanted.length; loop++) {
        if (wanted[loop] && handover.kernelFor(loop) == null) {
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
