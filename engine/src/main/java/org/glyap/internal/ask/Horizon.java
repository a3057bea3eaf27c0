package org.glyap.internal.ask;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.glyap.internal.base.Caution;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Require;
import org.glyap.internal.base.Workers;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Equation;
import org.glyap.internal.model.Model;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Option;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Rounds;
import org.glyap.internal.run.Tolerance;
import org.glyap.internal.run.VectorLength;
import org.glyap.internal.sampled.finite.FiniteProduct;

/**
 * A finite product, as the questions about one share it. An equation is cut into steps of two
 * sizes, and the answers are extrapolated.
 *
 * @param job whose tolerance is that of {@code tolerance}
 */
public record Horizon(Job job, VectorLength length, Tolerance tolerance) {
  /** A passage keeps a figure for each step. */
  private static final int MOST_STEPS = 10_000_000;

  /** The fewest steps of an equation within its shortest horizon, unless that takes too many. */
  private static final int FEWEST_STEPS = 8;

  private static final int MANY_STEPS = 4096;
  private static final int MOST_HALVINGS = 6;

  /** The warnings on ℓ(q) that doubt a single step's moment, and so that of any product. */
  private static final Set<Concern> DOUBTS =
      EnumSet.of(
          Concern.INFINITE_MOMENT,
          Concern.MAY_BE_INFINITE,
          Concern.ZERO_STRETCH,
          Concern.NOT_PROVED,
          Concern.HEAVY_TAIL);

  /** Refuses what has no finite products, or a method that cannot follow them. */
  public Horizon {
    Moments.requireRandom(job);
    if (job.settings().volume() > 1) {
      throw new IllegalArgumentException("a horizon is for lengths; leave Options.volume out");
    }
    if (!length.isEuclidean() && length.weights().length != job.dimension()) {
      throw new IllegalArgumentException(
          "the length has "
              + length.weights().length
              + " weights, but the model's dimension is "
              + job.dimension());
    }
    if (length.of(job.start()) == 0) {
      throw new IllegalArgumentException("the start vector has length zero with these weights");
    }
  }

  /** Refuses a method that gives no samples. */
  void requireSampler(MethodChoice... others) {
    MethodChoice method = job.settings().method();
    if (!EnumSet.of(MethodChoice.AUTO, MethodChoice.RMC, MethodChoice.BRUTE).contains(method)
        && !List.of(others).contains(method)) {
      throw new Inapplicable(
          "the "
              + method.label()
              + " method cannot answer this about a finite product; use the method auto");
    }
    job.uses(Option.METHOD);
  }

  /** A number of steps, or for an equation a time. */
  double checked(double horizon) {
    return Capability.CONTINUOUS_TIME.isIn(job.model())
        ? Require.positive("the horizon", horizon)
        : Require.whole("the horizon", horizon, 1, MOST_STEPS);
  }

  Horizon during(Job turn) {
    return new Horizon(turn, length, tolerance);
  }

  /** What the audit of a brief run for ℓ(q) finds that casts doubt on a finite moment too. */
  List<Caution> doubts(double q) {
    Job side = job.turn(0.3).aside();
    return new Moments(side)
            .at(q, side.with(job.settings().brief(job.model().cost()).withoutDuality()))
            .cautions()
            .stream()
            .filter(
                caution ->
                    DOUBTS.contains(caution.concern())
                        || (hasState() && caution.concern() == Concern.RARE_MATRIX))
            .toList();
  }

  /**
   * Those that concern a chance at this tilt. Without a state, the search of the formulas gives a
   * sharper bound. A heavy tail that the sample meets shows in its scatter.
   */
  List<Caution> doubtsOfChance(double tilt) {
    return hasState()
        ? doubts(tilt).stream().filter(caution -> caution.concern() != Concern.HEAVY_TAIL).toList()
        : List.of();
  }

  private boolean hasState() {
    return Capability.STATE.isIn(job.model());
  }

  /** A question about a model with steps. */
  interface Stepped {
    /** Takes the steps in a unit of the horizon: 1, unless it is a time. */
    List<Result> ask(FiniteProduct finite, double stepsPerUnit, Tolerance tolerance);
  }

  /**
   * How an equation's answers depend on its time step.
   *
   * @param power of the step in their error
   * @param remainder the share of the correction that stays in the interval
   * @param limit of a fine and a coarse answer, given the gain between them and that share
   */
  record Convergence(
      BiFunction<Equation, Double, Model> scheme, double power, double remainder, Limit limit) {}

  interface Limit {
    Result of(Result fine, Result coarse, double gain, double remainder);
  }

  /** The answers for horizons from the shortest to the longest, which whole steps reach. */
  List<Result> ask(
      double shortest, double longest, double q, Convergence convergence, Stepped question) {
    Equation equation = Capability.CONTINUOUS_TIME.of(job.model()).orElse(null);
    if (equation == null) {
      return question.ask(new FiniteProduct(job, length), 1, tolerance);
    }
    double steps =
        Math.ceil(
            Math.max(
                longest / equation.timeStep(q),
                Math.min(MANY_STEPS, FEWEST_STEPS * longest / shortest)));
    if (2 * steps > MOST_STEPS) {
      throw new IllegalArgumentException(
          "this horizon needs more than " + MOST_STEPS + " time steps; choose a shorter one");
    }
    double gain = Math.pow(2, convergence.power) - 1;
    // The two answers' noise, with their weights in the limit, takes about 0.7 of the tolerance.
    double share = 0.7 / (1 + 2 / gain);
    Tolerance each = new Tolerance(share * tolerance.absolute(), share * tolerance.relative());
    BiFunction<Double, Job, List<Result>> cut =
        (count, turn) -> {
          Model model = convergence.scheme.apply(equation, longest / count);
          long seed = SplitMix.child(job.settings().seed(), count.longValue());
          Job stepped = turn.with(model).with(job.settings().withSeed(seed));
          return question.ask(new FiniteProduct(stepped, length), count / longest, each);
        };
    List<Result> coarse = cut.apply(steps, job.turn(0.3));
    List<Result> best = List.of();
    for (int halvings = 0; ; halvings++) {
      steps *= 2;
      List<Result> fine = cut.apply(steps, job.part(0.7));
      if (halvings == 0
          && coarse.stream().anyMatch(Result::isStopped)
          && !job.clock().turnIsOver()) {
        // The first turn may have gone on compiling the loops.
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
        limits.add(
            best.isEmpty() || !limit.isStopped()
                ? limit
                : Rounds.better(best.get(row).stoppedBy(job.clock()), limit));
      }
      best = limits;
      if (halvings == MOST_HALVINGS
          || 2 * steps > MOST_STEPS
          || best.stream().noneMatch(this::needsShorterSteps)
          || job.clock().turnIsOver()) {
        return best;
      }
      coarse = fine;
    }
  }

  private boolean needsShorterSteps(Result result) {
    return tolerance.isGiven()
        && result.isBounded()
        && !tolerance.isMet(result)
        && !result.isStopped()
        && result.budget().size(ErrorSource.TIME_STEP) > 0.1 * tolerance.allowed(result)
        && result.cautions().isEmpty();
  }
}
