package org.glyap.internal.base;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.LongSupplier;

/**
 * Tells a task when to stop, and takes its progress. Every clock comes from that of the call, and
 * so shares its deadline and its cancellation. Thread-safe.
 *
 * <p>A task's turn is the time that it was given. When the turn {@linkplain #turnIsOver is over}
 * the task returns its answer. If it has none yet it may go on until it {@linkplain #mustStop must
 * stop}.
 */
public final class Clock {
  /** A clock with no deadline, which nothing can cancel. */
  public static final Clock UNLIMITED = start(Double.POSITIVE_INFINITY, () -> false, done -> {});

  /** The share of a time limit that searches and probes may take together. */
  static final double ANALYSIS_SHARE = 0.25;

  /** One search or probe may take this share of what is left for them, so the next has some. */
  static final double SEARCH_SHARE = 0.75;

  /** A task with no answer may overrun its turn by this share of its parent's time after that. */
  static final double OVERRUN_SHARE = 0.5;

  /** Checks may outlast a limit by these seconds. With Java's start, that is under a second. */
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

  /** Starts the clock of a whole call. Its limit in seconds may be infinite. */
  public static Clock start(double seconds, BooleanSupplier cancelled, DoubleConsumer listener) {
    return start(seconds, cancelled, listener, System::nanoTime);
  }

  /** Starts the clock of a whole call, which reads nanoseconds from the given source. */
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

  /** Returns the clock of a subtask that has this share of the remaining work, and all the time. */
  public Clock part(double share) {
    return share(share * progress.remaining());
  }

  /** Returns the clock of one of several parallel subtasks, with this share of all the work. */
  public Clock share(double share) {
    return new Clock(call, progress.part(share), turnEnd, lastMoment, abandoned);
  }

  /** Returns a clock whose turn is only this share of the time that is left. */
  public Clock turn(double share) {
    if (!hasDeadline() || share >= 1) {
      return this;
    }
    double now = call.now();
    double end = now + Math.max(0, turnEnd - now) * share;
    return until(
        Math.min(end, turnEnd), Math.min(lastMoment, end + (lastMoment - end) * OVERRUN_SHARE));
  }

  /** Returns a clock that stops at the end of the turn, for a task with an earlier answer. */
  public Clock strict() {
    return until(turnEnd, turnEnd);
  }

  /** Returns a clock whose turn lasts until it must stop, for a task with no partial answer. */
  public Clock lenient() {
    return until(lastMoment, lastMoment);
  }

  /** Returns a clock that stops only with the call, for work that every task of it needs. */
  public Clock ofWholeCall() {
    return new Clock(call, progress.part(0), call.limit, call.limit, () -> false);
  }

  /** Returns a clock for checking an answer, which has time even if finding that took it all. */
  public Clock forChecks() {
    double end =
        Math.min(call.limit, turnIsOver() ? Math.min(call.now(), lastMoment) : lastMoment) + GRACE;
    return part(0).until(end, end);
  }

  /** Returns a clock that also stops once the condition holds. */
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

  /** Looks now whether the call is cancelled, which then holds for good. */
  void noteCancellation() {
    call.isCancelled();
  }

  private boolean isPast(double moment) {
    return call.isCancelled()
        || abandoned.getAsBoolean()
        || (hasDeadline() && call.now() >= moment);
  }

  /**
   * Returns normally if the work may go on.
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
