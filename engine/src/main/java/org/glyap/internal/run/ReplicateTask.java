package org.glyap.internal.run;

import java.io.Serializable;
import java.util.function.Supplier;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.ClockTicket;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.base.Workers;

/**
 * The task of bringing one replicate to a length. It runs alike on the call's threads and on the
 * user's runner.
 *
 * @param length burn-in included
 * @param costUnknown whether the model's nominal cost may be far too low, as that of Java code can
 *     be
 */
record ReplicateTask<R extends Serializable>(
    Replicate.Factory<R> factory, Plan plan, int index, long length, boolean costUnknown)
    implements Serializable {

  /** A task on its way to a runner. It returns its outcome, or the exception that it met. */
  record Sent<R extends Serializable>(ReplicateTask<R> task, ClockTicket ticket)
      implements Supplier<Serializable>, Serializable {
    @Override
    public Serializable get() {
      task.plan.warmUpFor(1, task.length);
      try {
        return task.carryOut(
            task.factory.start(task.index), ticket.redeem().part(0), new Workers(1, null));
      } catch (IllegalArgumentException refusal) {
        // A runner need not pass exceptions on.
        return refusal;
      }
    }
  }

  /**
   * Advances a replicate until it has the length, or the clock stops it.
   *
   * @param workers asked for threads repeatedly, so that the last replicates take over the idle
   *     threads
   */
  ReplicateOutcome<R> carryOut(Replicate<R> replicate, Clock clock, Workers workers) {
    long period =
        costUnknown ? 1 : (long) Math.max(1, Tuning.WORK_BETWEEN_POLLS / plan.cost().work());
    double whole = length - replicate.length();
    try {
      // The first look at the clock comes after a little work, so a very short task is finished.
      for (boolean first = true;
          !hasArrived(replicate, length) && (first || !mustYield(replicate.length(), clock));
          first = false) {
        long from = replicate.length();
        replicate.useThreads(workers.spare(), workers.helpers());
        for (long piece = 0;
            piece < period && !hasArrived(replicate, Math.min(length, from + period));
            piece++) {
          replicate.advance(clock);
        }
        clock.progress().advance((replicate.length() - from) / whole);
      }
    } catch (Stopped e) {
      return new ReplicateOutcome<>(replicate.record(), false, false);
    } finally {
      replicate.pause();
    }
    return new ReplicateOutcome<>(
        replicate.record(), hasArrived(replicate, length), replicate.hasEnded());
  }

  private boolean hasArrived(Replicate<R> replicate, long goal) {
    return replicate.length() >= goal || replicate.hasEnded();
  }

  /** Whether to stop now. A replicate that a rough answer still needs may outlast its turn. */
  boolean mustYield(long reached, Clock clock) {
    boolean needed =
        index < Tuning.ROUGH_REPLICATES && reached < plan.burnIn() + plan.roughLength();
    return needed ? clock.mustStop() : clock.turnIsOver();
  }
}
