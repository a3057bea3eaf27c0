package org.glyap.internal.question;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Result;
import org.glyap.internal.text.Caution;
import org.glyap.internal.text.Inapplicable;
import org.glyap.internal.text.Note;
import org.glyap.internal.text.Numbers;

/** The values of ℓ found so far, and what convexity makes of them. Not thread-safe. */
final class ConvexCurve {
  private final Job job;
  private final Moments moments;
  private final NavigableMap<Double, Result> points = new TreeMap<>();
  private long work;
  private double latest;

  /** Refuses, in the name of the question, a method that cannot give every order. */
  ConvexCurve(Job job, String question) {
    this.job = job;
    moments = new Moments(job);
    MethodChoice method = job.settings().method();
    if (method == MethodChoice.REPLICA || method == MethodChoice.ASYMPTOTIC) {
      throw new Inapplicable(
          question
              + " needs l(q) at every order, which the "
              + method.label()
              + " method cannot give; use the method auto");
    }
    points.put(0.0, moments.at(0, 0, job.monitor().part(0)));
  }

  /** ℓ(q) to a tolerance, or by default for 0; it is computed unless that is known already. */
  Result at(double q, double tolerance) {
    Result known = points.get(q + 0.0);
    if (known != null
        && (tolerance == 0 || known.halfWidth() <= tolerance || !known.cautions().isEmpty())) {
      return known;
    }
    Result result = moments.at(q, tolerance, job.part(0.05).monitor());
    work += result.particleSteps();
    latest = q;
    if (known == null || result.halfWidth() < known.halfWidth()) {
      points.put(q + 0.0, result);
    }
    return Objects.requireNonNull(points.get(q + 0.0));
  }

  NavigableMap<Double, Result> points() {
    return Collections.unmodifiableNavigableMap(points);
  }

  /** The particle-steps since this was last asked. */
  long takeWork() {
    long taken = work;
    work = 0;
    return taken;
  }

  /** The most that single precision added to the half-width of any point. */
  double rounding() {
    return points.values().stream().mapToDouble(Result::rounding).max().orElse(0);
  }

  /** The least that ℓ(q) can be: it lies above every secant, outside that secant's ends. */
  double lower(double q) {
    Result own = points.get(q + 0.0);
    double bound = own == null ? Double.NEGATIVE_INFINITY : own.low();
    for (NavigableMap<Double, Result> side :
        List.of(points.headMap(q, true).descendingMap(), points.tailMap(q, true))) {
      List<Map.Entry<Double, Result>> nearest = side.entrySet().stream().limit(6).toList();
      for (int near = 0; near < Math.min(2, nearest.size()); near++) {
        for (Map.Entry<Double, Result> far : nearest.subList(near + 1, nearest.size())) {
          double from = nearest.get(near).getKey();
          double low = nearest.get(near).getValue().low();
          double line =
              low == Double.POSITIVE_INFINITY
                  ? low
                  : low + (low - far.getValue().high()) * (q - from) / (from - far.getKey());
          bound = line > bound && Double.isFinite(far.getValue().high()) ? line : bound;
        }
      }
    }
    return bound;
  }

  /** The most that ℓ(q) can be: it lies below every chord. */
  double upper(double q) {
    double bound = Double.POSITIVE_INFINITY;
    for (Map.Entry<Double, Result> left : points.headMap(q, true).entrySet()) {
      for (Map.Entry<Double, Result> right : points.tailMap(q, true).entrySet()) {
        double share =
            left.getKey().equals(right.getKey())
                ? 0.5
                : (q - left.getKey()) / (right.getKey() - left.getKey());
        double chord = (1 - share) * left.getValue().high() + share * right.getValue().high();
        bound = chord < bound ? chord : bound;
      }
    }
    return bound;
  }

  /** How the value at an order came about, and the checks that were skipped at any. */
  List<Note> story(double q) {
    List<Note> notes = new ArrayList<>(Objects.requireNonNull(points.get(q + 0.0)).notes());
    notes.add(
        new Note(
            Note.Stage.REDUCTIONS,
            "convexity bounds the answer by l(q) at "
                + points.size()
                + " orders; this tells of q = "
                + Numbers.brief(q)));
    points.values().stream()
        .flatMap(point -> point.notes().stream())
        .filter(note -> note.stage() == Note.Stage.SKIPPED)
        .forEach(notes::add);
    return notes;
  }

  /** The order that was found last. */
  double latest() {
    return latest;
  }

  /** The warnings of a point that a derived value should repeat. */
  static List<Caution> doubts(Result point) {
    return Double.isFinite(point.value()) ? point.cautions() : List.of();
  }
}
