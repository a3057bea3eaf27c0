package org.glyap.internal.pipeline.reduce;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.Result;
import org.glyap.internal.pipeline.problem.Problem;
import org.glyap.internal.pipeline.problem.Solver;
import org.glyap.internal.pipeline.problem.Target;
import org.glyap.internal.text.Note;

/** The arithmetic of answers. */
final class Answers {
  private static final List<String> ADDITIVE =
      List.of("variance", "varianceLow", "varianceHigh", "logCoefficient");

  private Answers() {}

  /** The exponent of a product of two independent factors. It keeps the first one's method. */
  static Result sum(Result first, Result second) {
    double value = first.value() + second.value();
    double low = first.low() + second.low();
    double high = first.high() + second.high();
    double rounding = Double.isFinite(value) && low < high ? Math.ulp(value) : 0;
    Result sum =
        Double.isNaN(value) || Double.isNaN(low) || Double.isNaN(high)
            ? first.withInterval(Double.isNaN(value) ? 0 : value, Double.POSITIVE_INFINITY)
            : first.withInterval(value, low - rounding, high + rounding);
    for (String name : ADDITIVE) {
      Double own = first.details().get(name);
      sum = own == null ? sum : sum.detail(name, own + second.details().getOrDefault(name, 0.0));
    }
    return sum.withRounding(first.rounding() + second.rounding())
        .withWork(first.particleSteps() + second.particleSteps())
        .warn(second.cautions())
        .after(second.notes());
  }

  /** An exponent for one step, from that for a stretch of time. */
  static Result per(double time, Result result) {
    Result scaled =
        result
            .withInterval(result.value() / time, result.low() / time, result.high() / time)
            .withRounding(result.rounding() / time)
            .withFunction(null);
    for (String name : ADDITIVE) {
      Double own = result.details().get(name);
      scaled = own == null ? scaled : scaled.detail(name, own / time);
    }
    return scaled;
  }

  static Result negated(Result result) {
    return result.withInterval(0 - result.value(), 0 - result.high(), 0 - result.low());
  }

  /**
   * The largest few of some answers. The k-th largest truth lies between the k-th largest ends, and
   * has the warnings of every answer that may be it.
   */
  static List<Result> largest(List<Result> all, int count) {
    List<Result> byValue =
        all.stream().sorted(Comparator.comparingDouble(own -> -own.value())).toList();
    double[] lows = all.stream().mapToDouble(own -> -own.low()).sorted().toArray();
    double[] highs = all.stream().mapToDouble(own -> -own.high()).sorted().toArray();
    long work = all.stream().mapToLong(Result::particleSteps).sum();
    List<Result> top = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Result own = byValue.get(k);
      Result ranked =
          own.withInterval(own.value(), 0 - lows[k], 0 - highs[k])
              .withWork(work)
              .withFunction(null);
      for (Result other : all) {
        if (other.high() > ranked.low() && other.low() < ranked.high()) {
          ranked =
              ranked
                  .withRounding(Math.max(ranked.rounding(), other.rounding()))
                  .warn(other.cautions())
                  .note(
                      other.notes().stream()
                          .filter(note -> note.stage() == Note.Stage.SKIPPED)
                          .toList());
        }
      }
      top.add(ranked);
    }
    return top;
  }

  /** An exponent that is exactly −∞. */
  static Result vanishing(Problem problem) {
    Result none = Result.around(problem.exactName(), Double.NEGATIVE_INFINITY, 0);
    return problem.target() instanceof Target.Exponents ? none.withVariance(0, 0) : none;
  }

  /** The answers of some rival parts, of which only those that may win are refined. */
  static List<Result> ofRivals(Problem whole, List<Problem> parts, Solver solver) {
    double tolerance = whole.settings().tolerance();
    boolean scouting =
        tolerance > 0 && parts.stream().filter(part -> part.model().dimension() > 1).count() > 1;
    Job round = whole.job().part(scouting ? 0.2 : 1, scouting ? 0.5 : 1);
    List<List<Result>> found = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Problem part = scouting ? parts.get(i).withTolerance(0) : parts.get(i);
      found.add(solver.solve(sharing(part, round, parts.size() - i)));
    }
    if (scouting) {
      double least = largest(flat(found), whole.count()).get(whole.count() - 1).low();
      int[] open =
          IntStream.range(0, parts.size())
              .filter(
                  i ->
                      found.get(i).stream()
                          .anyMatch(own -> own.high() > least && own.halfWidth() > tolerance))
              .toArray();
      for (int n = 0; n < open.length; n++) {
        found.set(open[n], solver.solve(sharing(parts.get(open[n]), whole.job(), open.length - n)));
      }
    }
    return largest(flat(found), whole.count());
  }

  private static Problem sharing(Problem part, Job round, int left) {
    return part.with(part.job().with(round.part(1.0 / left, 1.0 / left).monitor()));
  }

  private static List<Result> flat(List<List<Result>> found) {
    return found.stream().flatMap(List::stream).toList();
  }
}
