package org.glyap.internal.base;

import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** The share of a task that is done. Thread-safe. */
public final class Progress {
  /** The listener hears of no smaller gain, so that it is called at most a thousand times. */
  private static final double REPORT_STEP = 1e-3;

  private final Object lock;
  private final DoubleConsumer listener;
  private final @Nullable Progress whole;
  private final double share;
  private double done;
  private double reported;

  /** Starts the progress of a whole call, which is reported to the listener. */
  Progress(DoubleConsumer listener) {
    this(new Object(), listener, null, 1);
  }

  private Progress(Object lock, DoubleConsumer listener, @Nullable Progress whole, double share) {
    this.lock = lock;
    this.listener = listener;
    this.whole = whole;
    this.share = share;
  }

  Progress part(double fraction) {
    return new Progress(lock, listener, this, fraction);
  }

  /** Adds to the share that is done; 1 marks the task as finished. */
  public void advance(double fraction) {
    synchronized (lock) {
      double gain = Math.min(fraction, 1 - done);
      done += gain;
      if (whole != null) {
        whole.advance(gain * share);
      } else if (done - reported >= REPORT_STEP || (fraction == 1 && reported < 1)) {
        reported = fraction == 1 ? 1 : done;
        listener.accept(reported);
      }
    }
  }

  public double remaining() {
    synchronized (lock) {
      return 1 - done;
    }
  }
}
