package org.glyap.internal.ask;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.glyap.internal.ask.reduce.Answers;
import org.glyap.internal.base.Caution;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;

/** Computes and keeps the values of ℓ that a search asks for. Not thread-safe. */
final class ConvexCurve {

  private final Job job;
  private final Moments moments;
  private final NavigableMap<Double, Result> points = new TreeMap<>();
  final ConvexBounds bounds =
      new ConvexBounds(Collections.unmodifiableNavigableMap(points), Integer.MAX_VALUE);
  private final Set<Note> skipped = new LinkedHashSet<>();
  private double rounding;
  private long work;
  private double latest;
  private boolean wasStopped;

  /** Refuses a method that cannot give every order. The refusal names the question. */
  ConvexCurve(Job job, String question) {
    this.job = job;
    moments = new Moments(job);
    MethodChoice method = job.settings().method();
    if (method == MethodChoice.REPLICA || method == MethodChoice.ASYMPTOTIC) {
      throw new Inapplicable(
          "%s needs l(q) at every order, which the %s method cannot give; use the method auto"
              .formatted(question, method.label()));
    }
    points.put(0.0, moments.at(0, job.with(Clock.UNLIMITED)));
  }

  /** Returns ℓ(q) at an order that has been found. */
  Result get(double q) {
    return Objects.requireNonNull(points.get(q + 0.0));
  }

  /**
   * Returns ℓ(q) to a tolerance, where 0 means none. A known value is reused if it meets the
   * tolerance, or has a warning that more work would not remove.
   *
   * @throws Stopped if there was no time for any value
   */
  Result at(double q, double tolerance, Clock clock) {
    Result known = points.get(q + 0.0);
    return known != null && (tolerance == 0 || known.halfWidth() <= tolerance || hasOwnWarning(q))
        ? known
        : compute(q, tolerance, clock);
  }

  /** Whether the value at an order has any warning other than that of a stop. */
  boolean hasOwnWarning(double q) {
    return !get(q).without(Concern.STOPPED).cautions().isEmpty();
  }

  /** Finds ℓ(q) anew, and keeps the narrower value. */
  Result compute(double q, double tolerance, Clock clock) {
    Result known = points.get(q + 0.0);
    Result result = moments.at(q, job.with(clock.part(0.05)).withTolerance(tolerance));
    work += result.particleSteps();
    if (result.isStopped() && result.isUnknown()) {
      throw new Stopped();
    }
    latest = q;
    Result kept =
        known == null || result.halfWidth() < known.halfWidth()
            ? result
            : result.isStopped() ? known : known.without(Concern.STOPPED);
    points.put(q + 0.0, kept);
    wasStopped |= result.isStopped();
    skipped.addAll(Answers.skipped(result));
    rounding = Math.max(rounding, result.rounding());
    return kept;
  }

  NavigableMap<Double, Result> points() {
    return bounds.points();
  }

  /** Whether the clock has cut short any value since this was last asked. */
  boolean takeStop() {
    boolean taken = wasStopped;
    wasStopped = false;
    return taken;
  }

  /** Adds to an answer its time, the work since the last answer, and the worst rounding. */
  Result withCosts(Result answer, long began) {
    long spent = work;
    work = 0;
    return answer.withWork(spent).withRounding(rounding).timedFrom(began);
  }

  /** Returns the notes on the value at q, and the checks that were skipped at any order. */
  List<Note> explanation(double q) {
    Result point = get(q);
    List<Note> notes = new ArrayList<>(point.notes());
    notes.add(
        new Note(
            Note.Stage.REDUCTIONS,
            "convexity bounds the answer by l(q) at %s orders; this tells of q = %s"
                .formatted(points.size(), Numbers.brief(q))));
    for (String term : point.budget().describe()) {
      notes.add(new Note(Note.Stage.AUDIT, "error budget of that l(q): " + term));
    }
    notes.addAll(skipped);
    return notes;
  }

  /** Returns the order that was found last. */
  double latest() {
    return latest;
  }

  /** Returns the warnings of a point that a derived value should repeat. */
  static List<Caution> doubts(Result point) {
    return Double.isFinite(point.value()) ? point.cautions() : List.of();
  }
}
