package org.glyap.internal.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.ClockTicket;
import org.glyap.internal.base.RemoteRunner;
import org.glyap.internal.base.Workers;
import org.glyap.internal.model.Capability;
import org.jspecify.annotations.Nullable;

/** Brings the replicates of one run to a length, on the call's threads or on the user's runner. */
final class Replicates<R extends Serializable> {
  private final Job job;
  private final Plan plan;
  private final Replicate.Factory<R> factory;
  private final Optional<RemoteRunner> remote;

  /** Whether the replicates stay in memory. If not, each runs to the end and leaves a record. */
  private final boolean kept;

  private final List<@Nullable Replicate<R>> live;
  private final List<@Nullable ReplicateOutcome<R>> outcomes;
  private long reached;

  /** {@code extensible} says whether the run may be made longer later. */
  Replicates(Job job, Estimator<R> estimator, boolean extensible) {
    this.job = job;
    plan = estimator.plan();
    factory = estimator.factory();
    remote = job.workers().remote().filter(any -> estimator.travels(job));
    remote.ifPresent(any -> job.uses(Option.RUNNER));
    kept = extensible || plan.cost().bytes() * plan.replicates() <= Tuning.LARGE_REPLICATE;
    live = new ArrayList<>(Collections.nCopies(plan.replicates(), null));
    outcomes = new ArrayList<>(Collections.nCopies(plan.replicates(), null));
  }

  /** Runs to this measured length, and tells whether every replicate got there or ended. */
  boolean extend(long length, Clock clock) {
    long total = plan.burnIn() + length;
    if (clock.mustStop()) {
      return false;
    }
    if (remote.isPresent()) {
      return extendOn(remote.get(), total, clock);
    }
    plan.warmUpFor(plan.replicates(), total);
    // The replicates wait for each other now and then, so that a stop finds none far behind.
    double worthMeeting = Tuning.WORK_BETWEEN_MEETINGS / plan.cost().work();
    long least = (long) Math.max(plan.burnIn() + plan.roughLength(), worthMeeting);
    while (reached < total) {
      long next = (long) Math.ceil(Math.max(least, Tuning.LEAD * reached));
      long meeting = kept && Tuning.LEAD * next < total ? next : total;
      if (!meet(meeting, clock.part((double) (meeting - reached) / (total - reached)))) {
        return false;
      }
      reached = meeting;
    }
    return true;
  }

  private boolean meet(long length, Clock clock) {
    int count = plan.replicates();
    BiFunction<Integer, Clock, Boolean> advanceOne =
        (index, shared) -> advance(index, length, shared.share(1.0 / count));
    List<Boolean> arrived =
        Plan.isLarge(plan.cost().bytes(), job.workers().threads())
            ? Workers.inTurn(count, index -> advanceOne.apply(index, clock))
            : job.workers().map(clock, count, advanceOne);
    return !arrived.contains(false);
  }

  private boolean advance(int index, long length, Clock clock) {
    ReplicateTask<R> task = task(index, length);
    Replicate<R> replicate = live.get(index);
    if (replicate == null) {
      // Nothing can interrupt the making of a population, so one that is hopeless is not begun.
      double bytes = plan.cost().bytes();
      if (task.mustYield(0, clock)
          || (bytes > Tuning.LARGE_REPLICATE
              && bytes > Tuning.BYTES_A_SECOND * clock.lenient().secondsLeft())) {
        return false;
      }
      replicate = factory.start(index);
      live.set(index, kept ? replicate : null);
    }
    ReplicateOutcome<R> outcome = task.carryOut(replicate, clock, job.workers());
    outcomes.set(index, outcome);
    return outcome.arrived();
  }

  private ReplicateTask<R> task(int index, long length) {
    return new ReplicateTask<>(factory, plan, index, length, Capability.isCode(job.model()));
  }

  /** Runs on the user's runner. A live replicate cannot be sent, so each restarts from its seed. */
  @SuppressWarnings("unchecked") // A runner gives back what the tasks gave.
  private boolean extendOn(RemoteRunner runner, long length, Clock clock) {
    List<Serializable> returned;
    try (ClockTicket ticket = ClockTicket.issue(clock)) {
      int count = plan.replicates();
      returned =
          runner.run(Workers.inTurn(count, i -> new ReplicateTask.Sent<>(task(i, length), ticket)));
    }
    Collections.fill(outcomes, null);
    boolean complete = returned.size() == plan.replicates();
    for (int i = 0; i < returned.size(); i++) {
      if (returned.get(i) instanceof IllegalArgumentException refusal) {
        throw refusal;
      }
      ReplicateOutcome<R> outcome = (ReplicateOutcome<R>) returned.get(i);
      outcomes.set(i, outcome);
      complete &= outcome.arrived();
    }
    clock.progress().advance(complete ? 1 : 0);
    return complete;
  }

  /** Returns the records of the replicates that have begun. */
  List<R> records() {
    return outcomes.stream().filter(Objects::nonNull).map(ReplicateOutcome::record).toList();
  }

  /** Whether no replicate can go further. */
  boolean haveEnded() {
    return outcomes.stream().allMatch(outcome -> outcome != null && outcome.ended());
  }
}
