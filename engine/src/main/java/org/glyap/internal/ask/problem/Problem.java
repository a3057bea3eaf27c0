package org.glyap.internal.ask.problem;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.glyap.internal.facts.Facts;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.DualChoice;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Settings;
import org.glyap.internal.run.Variance;

/** A question about one model. */
public record Problem(Job job, Target target, Effort effort) {
  public Model model() {
    return job.model();
  }

  public Settings settings() {
    return job.settings();
  }

  public Facts facts() {
    return job.facts();
  }

  /** Returns the order of a moment; 0 for the other targets. */
  public double order() {
    return target instanceof Target.Moment moment
        ? moment.q()
        : target instanceof Target.FiniteMoment finite ? finite.q() : 0;
  }

  /** Returns the question about a finite product; nothing if the question is about the limit. */
  public Optional<Target.FiniteMoment> finite() {
    return target instanceof Target.FiniteMoment finite ? Optional.of(finite) : Optional.empty();
  }

  /** Returns the moment of some order, at this problem's horizon or in the limit. */
  public Target moment(double q) {
    return target instanceof Target.FiniteMoment finite
        ? new Target.FiniteMoment(q, finite.horizon(), finite.length())
        : new Target.Moment(q);
  }

  /** Whether one set of paths serves this order and others. */
  public boolean sharesItsRun() {
    return target instanceof Target.Moment moment && moment.curve().length > 1;
  }

  /** Returns the number of results. */
  public int count() {
    return target instanceof Target.Exponents exponents ? exponents.count() : 1;
  }

  /** Returns the rank of the first result that must meet the tolerance. */
  public int firstWanted() {
    return target instanceof Target.Exponents exponents ? exponents.first() : 0;
  }

  /** Whether the engine may answer by any route, for lengths from a generic start. */
  public boolean isFree() {
    return settings().isAutomatic()
        && settings().volume() == 1
        && settings().dual() != DualChoice.ON
        && !job.isConfined();
  }

  /** Whether the start keeps the limit within an invariant subspace, where no bound need hold. */
  public boolean isConfined() {
    return finite().isEmpty() && job.isConfined();
  }

  /** Whether the problem {@link #isFree}, q ≥ 0, and the matrices may have blocks to split. */
  public boolean canSplit() {
    return isFree() && order() >= 0 && facts().isWritten() && !Trait.REGULAR.isIn(model());
  }

  /** Returns the method's name to report for a value that needed no run. */
  public String exactName() {
    MethodChoice method = settings().method();
    if (target instanceof Target.Fastest) {
      return MethodChoice.ASYMPTOTIC.label();
    }
    if (target instanceof Target.Exponents && method != MethodChoice.LOCAL) {
      boolean sampling = method != MethodChoice.OPERATOR && !settings().isAutomatic();
      return (sampling ? MethodChoice.BRUTE : MethodChoice.OPERATOR).label();
    }
    if (method != MethodChoice.AUTO) {
      return method.label();
    }
    return (settings().asksForMonteCarlo() ? MethodChoice.RMC : MethodChoice.REPLICA).label();
  }

  /** Returns the method's name to report for a closed form: operator, unless q is 0, 1, 2, …. */
  public String closedFormName() {
    return order() > 0 && order() % 1 == 0 || order() == 0
        ? exactName()
        : MethodChoice.OPERATOR.label();
  }

  /** Returns the answer when no method was allowed to run. It names the method that was asked. */
  public List<Result> unknown() {
    return unknown(settings().method().label());
  }

  private List<Result> unknown(String method) {
    Result none = Result.unknown(method);
    return Collections.nCopies(
        count(), target instanceof Target.Exponents ? none.withVariance(Variance.UNKNOWN) : none);
  }

  /** Returns the answer when the clock left no time for any. */
  public List<Result> stopped(String method) {
    return unknown(method).stream().map(result -> result.stoppedBy(job.clock())).toList();
  }

  public Problem with(Job other) {
    return new Problem(other, target, effort);
  }

  public Problem with(Target other) {
    return new Problem(job, other, effort);
  }

  public Problem with(Effort other) {
    return new Problem(job, target, other);
  }

  /** Returns this problem for another model on the same vectors. */
  public Problem with(Model other) {
    return with(job.with(other));
  }

  /** Returns this problem for lengths in a model on other vectors, and drops the start vector. */
  public Problem inSpaceOf(Model other) {
    return with(job.with(other).with(settings().forOtherSpace()))
        .with(
            target instanceof Target.Exponents
                ? new Target.Exponents(Math.min(count(), other.dimension()))
                : target);
  }

  public Problem withTolerance(double tolerance) {
    return with(job.withTolerance(tolerance));
  }

  /** Returns this problem as a subtask, with a share of the work and the time that are left. */
  public Problem turn(double share) {
    return with(job.turn(share));
  }

  /** Returns this problem on the clock of another job. */
  public Problem during(Job turn) {
    return with(job.with(turn.clock()));
  }

  /** Raises {@link Effort#IF_AT_RISK} to the full effort, for a model that could mislead a run. */
  public Problem atRisk() {
    return effort == Effort.IF_AT_RISK ? with(Effort.FULL) : this;
  }

  /** Returns a check's own question about this model, for which any method may be chosen. */
  public Problem aside(Target other, Effort otherEffort) {
    return new Problem(job.automatic(0).with(job.clock().forChecks()), other, otherEffort);
  }
}
