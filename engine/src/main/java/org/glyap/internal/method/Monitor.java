package org.glyap.internal.method;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import org.glyap.internal.text.Caution;
import org.jspecify.annotations.Nullable;

/** Reports one task's progress, and tells it when to stop. Thread-safe. */
public final class Monitor {
  private static final double REPORT_STEP = 1e-3;

  /** Seconds for which the checks of an answer may outlast the time limit. */
  private static final double GRACE = 0.4;

  /** What all the parts of one call share. */
  private static final class Root {
    final DoubleConsumer listener;
    final BooleanSupplier cancelled;
    final double deadline;
    final Thread caller = Thread.currentThread();
    final long began = System.nanoTime();
    volatile boolean abandoned;
    double reported;

    Root(DoubleConsumer listener, BooleanSupplier cancelled, double deadline) {
      this.deadline = deadline;
      this.listener = listener;
      this.cancelled = cancelled;
    }
  }

  private final Root root;
  private final double share;
  private final double deadline;
  private final @Nullable Monitor parent;
  private double done;

  /** The monitor of a whole call; {@code maxSeconds} may be infinite. */
  public Monitor(DoubleConsumer listener, BooleanSupplier cancelled, double maxSeconds) {
    this(new Root(listener, cancelled, maxSeconds), null, 1, maxSeconds);
  }

  private Monitor(Root root, @Nullable Monitor parent, double share, double deadline) {
    this.root = root;
    this.parent = parent;
    this.share = share;
    this.deadline = deadline;
  }

  /** For work that must be finished whatever happens. */
  public static Monitor unlimited() {
    return new Monitor(done -> {}, () -> false, Double.POSITIVE_INFINITY);
  }

  /** The monitor of a subtask that is this share of the task. */
  public Monitor part(double fraction) {
    return new Monitor(root, this, fraction, deadline);
  }

  /** The same, for a subtask that may use only a share of the time that is left. */
  public Monitor part(double fraction, double timeShare) {
    double now = elapsed();
    return new Monitor(
        root, this, fraction, Math.min(deadline, now + (deadline - now) * timeShare));
  }

  /** The monitor of a check, which must still run when the time has all gone into sampling. */
  public Monitor withGrace() {
    return new Monitor(root, this, 0, Math.min(deadline, root.deadline) + GRACE);
  }

  /** Whether work of so many nominal nanoseconds has a hope of ending in time. */
  public boolean affords(double nanos) {
    return !mustStop() && elapsed() + nanos / 8e9 < deadline;
  }

  /** Throws {@link Stopped} if the task must stop. */
  public void check() {
    if (mustStop()) {
      throw new Stopped();
    }
  }

  public boolean hasDeadline() {
    return deadline < Double.POSITIVE_INFINITY;
  }

  /** Adds to the share of this task that is done. */
  public void advance(double fraction) {
    synchronized (root) {
      double step = Math.min(fraction, 1 - done);
      done += step;
      if (parent != null) {
        parent.advance(step * share);
      } else if (done - root.reported >= REPORT_STEP || (fraction == 1 && root.reported < 1)) {
        root.reported = fraction == 1 ? 1 : done;
        root.listener.accept(root.reported);
      }
    }
  }

  /** The share of this task that is left. */
  public double remaining() {
    synchronized (root) {
      return 1 - done;
    }
  }

  /** Marks the task as done. */
  public void finish() {
    advance(1);
  }

  /** Stops the other tasks of a call that has failed. */
  public void abandon() {
    root.abandoned = true;
  }

  /** Whether the task should return what it has. */
  public boolean mustStop() {
    return root.abandoned
        || root.caller.isInterrupted()
        || root.cancelled.getAsBoolean()
        || (hasDeadline() && elapsed() > deadline);
  }

  /** The warning on a result that was cut short. */
  public Caution stopped() {
    return new Caution(
        "stopped",
        (hasDeadline() && !root.cancelled.getAsBoolean() && !root.caller.isInterrupted()
                ? "the time limit ended the run"
                : "the run was cancelled")
            + "; this is what it had reached");
  }

  private double elapsed() {
    return (System.nanoTime() - root.began) / 1e9;
  }
}
