package org.glyap.internal.base;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.LongSupplier;

/**
 * Tells a task when to stop, and takes its progress. Every clock comes from that of the call, and
 * so shares its deadline and its cancellation. Thread-safe.
 *
 * <p>A task has a turn. When that {@linkplain #turnIsOver is over} the task returns its answer. If
 * it has none yet it may go on until it {@linkplain #mustStop must stop}.
 */
public final class Clock {
  /** For work that nothing can stop. */
  public static final Clock UNLIMITED = start(Double.POSITIVE_INFINITY, () -> false, done -> {});

  /** The share of a time limit that searches and probes may take together. */
  static final double ANALYSIS_SHARE = 0.25;

  /** The share of what is left of that which one of them may take, so that the next has some. */
  static final double SEARCH_SHARE = 0.75;

  /** The share of its parent's time that a task with no answer may take beyond its turn. */
  static final double OVERRUN_SHARE = 0.5;

  /** Seconds by which checks may outlast a limit. With Java's start, that is within a second. */
  static final double GRACE = 0.25;

  private final CallTimer call;
  private final Progress progress;
  private final double turnEnd;
  private final double lastMoment;
  private final BooleanSupplier abandoned;

  private Clock(
      CallTimer call,
      Progress progress,
      double turnEnd,
      double lastMoment,
      BooleanSupplier abandoned) {
    this.call = call;
    this.progress = progress;
    this.turnEnd = turnEnd;
    this.lastMoment = lastMoment;
    this.abandoned = abandoned;
  }

  /** The clock of a whole call; the seconds may be infinite. */
  public static Clock start(double seconds, BooleanSupplier cancelled, DoubleConsumer listener) {
    return start(seconds, cancelled, listener, System::nanoTime);
  }

  /** The same, on another source of time. */
  public static Clock start(
      double seconds, BooleanSupplier cancelled, DoubleConsumer listener, LongSupplier nanos) {
    return new Clock(
        new CallTimer(seconds, cancelled, nanos),
        new Progress(listener),
        seconds,
        seconds,
        () -> false);
  }

  public Progress progress() {
    return progress;
  }

  /** For a subtask that is this share of the work that is left. It has all the time. */
  public Clock part(double share) {
    return share(share * progress.remaining());
  }

  /** For one of several subtasks side by side, which is this share of all the work. */
  public Clock share(double share) {
    return new Clock(call, progress.part(share), turnEnd, lastMoment, abandoned);
  }

  /** The same clock, with only this share of the time that is left. */
  public Clock turn(double share) {
    if (!hasDeadline() || share >= 1) {
      return this;
    }
    double now = call.now();
    double end = now + Math.max(0, turnEnd - now) * share;
    return until(
        Math.min(end, turnEnd), Math.min(lastMoment, end + (lastMoment - end) * OVERRUN_SHARE));
  }

  /** For a task that has an answer to fall back on, and so must stop at the end of its turn. */
  public Clock strict() {
    return until(turnEnd, turnEnd);
  }

  /** For a task whose only answer is its last, and which so has until it must stop. */
  public Clock lenient() {
    return until(lastMoment, lastMoment);
  }

  /** For the checks of an answer, which must run even when all the time went into finding it. */
  public Clock forChecks() {
    double end =
        Math.min(call.limit, turnIsOver() ? Math.min(call.now(), lastMoment) : lastMoment) + GRACE;
    return part(0).until(end, end);
  }

  /** The same clock, which also stops once a condition holds. */
  public Clock abandonedWhen(BooleanSupplier condition) {
    return new Clock(
        call,
        progress,
        turnEnd,
        lastMoment,
        () -> condition.getAsBoolean() || abandoned.getAsBoolean());
  }

  private Clock until(double otherTurnEnd, double otherLastMoment) {
    return new Clock(call, progress, otherTurnEnd, otherLastMoment, abandoned);
  }

  /**
   * Runs a search or a probe within the call's allowance for those. What it finds serves every task
   * of the call, so no task's turn limits it.
   */
  public <T> T analyse(Function<Clock, T> search) {
    double allowance = ANALYSIS_SHARE * call.limit - call.beginAnalysis();
    try {
      double end = Math.min(call.now() + SEARCH_SHARE * allowance, call.limit + GRACE);
      return search.apply(new Clock(call, progress.part(0), end, end, () -> false));
    } finally {
      call.endAnalysis();
    }
  }

  public boolean hasDeadline() {
    return call.limit < Double.POSITIVE_INFINITY;
  }

  /** The seconds to the end of the turn, which may be negative or infinite. */
  public double secondsLeft() {
    return turnEnd - call.now();
  }

  /** Whether a task that has an answer should return it. */
  public boolean turnIsOver() {
    return isPast(turnEnd);
  }

  /** Whether a task should return even with no answer. */
  public boolean mustStop() {
    return isPast(lastMoment);
  }

  private boolean isPast(double moment) {
    return call.isCancelled()
        || abandoned.getAsBoolean()
        || (hasDeadline() && call.now() >= moment);
  }

  /**
   * Lets work go on.
   *
   * @throws Stopped if it must stop
   */
  public void check() {
    if (mustStop()) {
      throw new Stopped();
    }
  }

  /** The warning on a result that was cut short. */
  public Caution stopped() {
    return new Caution(
        Concern.STOPPED,
        (hasDeadline() && !call.isCancelled()
                ? "the time limit ended the run"
                : "the run was cancelled")
            + "; this is what it had reached");
  }
}
