package org.glyap.internal.ask.reduce;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import org.glyap.internal.ask.problem.Effort;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Workers;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Equation;
import org.glyap.internal.model.Model;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Richardson;
import org.glyap.internal.run.Rounds;
import org.glyap.internal.run.Tolerance;

/**
 * Cuts the finite product of a differential equation into time steps of two sizes, and extrapolates
 * the two answers. It is the reduction for a moment, and chances use it too.
 */
public final class HorizonSteps implements Reduction {
  /** The most steps of a product. One pilot run of so many takes several seconds. */
  public static final int MOST_STEPS = 10_000_000;

  /** The share of a time step's correction that stays in the interval. A dt³ error needs 4/7. */
  public static final double REMAINDER = 0.7;

  /** The shortest horizon gets at least this many steps. */
  private static final int FEWEST_STEPS = 8;

  private static final int MOST_HALVINGS = 6;

  /** A question about a model in discrete time. */
  public interface Stepped {
    /** Answers it. {@code stepsPerUnit} is 1, or for a differential equation 1/dt. */
    List<Result> ask(Job job, double stepsPerUnit, Tolerance tolerance);
  }

  /**
   * Describes how the answers for a differential equation depend on its time step.
   *
   * @param power the power of the step in their error
   * @param remainder the share of the correction that stays in the interval
   */
  public record Convergence(
      BiFunction<Equation, Double, Model> scheme, double power, double remainder, Limit limit) {}

  /** Extrapolates a fine and a coarse answer, given 2^power − 1 and the remainder. */
  public interface Limit {
    Result of(Result fine, Result coarse, double gain, double remainder);
  }

  /**
   * The times at which answers are wanted.
   *
   * @param parts each of those times ends one of this many equal parts of the longest
   */
  public record Span(double shortest, double longest, long parts) {
    /** A span has at most this many parts. Horizons that need more get spans of their own. */
    private static final int MOST_PARTS = 512;

    /** A horizon within this share of a part from that part's end is at its end. */
    private static final double ROUNDING = 1e-9;

    public Span(double horizon) {
      this(horizon, horizon, 1);
    }

    /**
     * Returns the span that has one more, shorter horizon; nothing if that takes too many parts.
     */
    public Optional<Span> with(double horizon) {
      return LongStream.iterate(parts, more -> more <= MOST_PARTS, more -> more + parts)
          .filter(
              more -> {
                double ends = horizon / longest * more;
                return Math.abs(ends - Math.rint(ends)) <= ROUNDING * ends;
              })
          .mapToObj(more -> new Span(horizon, longest, more))
          .findFirst();
    }
  }

  @Override
  public Optional<Split> apply(Problem problem) {
    Target.FiniteMoment moment = problem.finite().orElseThrow();
    if (!Capability.CONTINUOUS_TIME.isIn(problem.model())
        || problem.settings().method().needsMatrices()) {
      return Optional.empty();
    }
    return Split.of(
        "",
        solver -> {
          List<Result> exact =
              problem.settings().isAutomatic() ? solver.run(problem) : problem.unknown();
          if (Goal.isMet(problem.settings(), exact.get(0)) || problem.effort() != Effort.FULL) {
            return exact;
          }
          Stepped question =
              (job, stepsPerUnit, tolerance) -> {
                Target steps =
                    new Target.FiniteMoment(
                        moment.q(), Math.rint(moment.horizon() * stepsPerUnit), moment.length());
                Problem part =
                    problem
                        .with(job.withTolerance(tolerance.absolute() / stepsPerUnit))
                        .with(steps);
                return List.of(solver.solve(part).get(0).times(stepsPerUnit));
              };
          Limit limit =
              (fine, coarse, gain, remainder) ->
                  new Richardson(Math.getExponent(gain + 1))
                      .limit(fine, coarse, ErrorSource.TIME_STEP, remainder);
          return ask(
              problem.job(),
              new Tolerance(problem.settings().tolerance(), 0),
              new Span(moment.horizon()),
              moment.q(),
              new Convergence(Equation::steps, 2, REMAINDER, limit),
              question);
        });
  }

  /** Answers a question at some horizons, each of which is the end of a step. */
  public static List<Result> ask(
      Job job,
      Tolerance tolerance,
      Span span,
      double q,
      Convergence convergence,
      Stepped question) {
    double longest = span.longest;
    Equation equation =
        Capability.CONTINUOUS_TIME
            .of(job.model())
            .map(given -> given.pacedFor(longest, job.clock()))
            .orElse(null);
    if (equation == null) {
      return question.ask(job, 1, tolerance);
    }
    boolean fixed = equation.fixedStep() > 0;
    double fewest = fixed ? 1 : FEWEST_STEPS * longest / span.shortest;
    double steps =
        span.parts * Math.ceil(Math.max(longest / equation.timeStep(q), fewest) / span.parts);
    if (2 * steps > MOST_STEPS) {
      throw new IllegalArgumentException(
          "this horizon needs more than " + MOST_STEPS + " time steps; choose a shorter one");
    }
    double gain = Math.pow(2, Math.min(convergence.power, equation.order())) - 1;
    // The two answers' noise, with their weights in the limit, takes about 0.7 of the tolerance.
    double share = fixed ? 1 : 0.7 / (1 + 2 / gain);
    Tolerance each = new Tolerance(share * tolerance.absolute(), share * tolerance.relative());
    BiFunction<Double, Job, List<Result>> cut =
        (count, turn) -> {
          Model model = convergence.scheme.apply(equation, longest / count);
          long seed = SplitMix.child(job.settings().seed(), count.longValue());
          return question.ask(
              turn.with(model).with(job.settings().withSeed(seed)), count / longest, each);
        };
    if (fixed) {
      double dt = longest / steps;
      return cut.apply(steps, job).stream().map(result -> result.atFixedStep(dt)).toList();
    }
    List<Result> coarse = cut.apply(steps, job.turn(0.3));
    List<Result> best = List.of();
    for (int halvings = 0; ; halvings++) {
      steps *= 2;
      List<Result> fine = cut.apply(steps, job.part(0.7));
      if (halvings == 0
          && coarse.stream().anyMatch(Result::isStopped)
          && !job.clock().turnIsOver()) {
        // The first run may have spent its time on compiling the loops, so it is repeated.
        List<Result> first = coarse;
        List<Result> again = cut.apply(steps / 2, job);
        coarse = Workers.inTurn(again.size(), row -> Rounds.better(first.get(row), again.get(row)));
      }
      List<Result> limits = new ArrayList<>();
      for (int row = 0; row < fine.size(); row++) {
        Result limit =
            convergence
                .limit
                .of(fine.get(row), coarse.get(row), gain, convergence.remainder)
                .detail("timeStep", longest / steps);
        boolean cutShort = !best.isEmpty() && limit.isStopped();
        limits.add(cutShort ? Rounds.better(best.get(row).stoppedBy(job.clock()), limit) : limit);
      }
      best = limits;
      if (halvings == MOST_HALVINGS
          || 2 * steps > MOST_STEPS
          || best.stream().noneMatch(result -> needsShorterSteps(result, tolerance))
          || job.clock().turnIsOver()) {
        return best;
      }
      coarse = fine;
    }
  }

  private static boolean needsShorterSteps(Result result, Tolerance tolerance) {
    return tolerance.isGiven()
        && result.isBounded()
        && !tolerance.isMet(result)
        && !result.isStopped()
        && result.budget().size(ErrorSource.TIME_STEP) > 0.1 * tolerance.allowed(result)
        && result.cautions().isEmpty();
  }
}
