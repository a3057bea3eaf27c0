package org.glyap.internal.ask;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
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
 * Holds what the questions about a finite product share. A differential equation is cut into time
 * steps of two sizes, and the two answers are extrapolated.
 *
 * @param job its tolerance is the same as {@code tolerance}
 */
public record Horizon(Job job, VectorLength length, Tolerance tolerance) {
  /** The steps are limited since a first passage stores a number for each one. */
  private static final int MOST_STEPS = 10_000_000;

  /** An equation's shortest horizon gets this many steps, unless the longest needs too many. */
  private static final int FEWEST_STEPS = 8;

  private static final int MANY_STEPS = 4096;
  private static final int MOST_HALVINGS = 6;

  /** These warnings on ℓ(q) cast doubt on one step's moment, and so on that of any product. */
  private static final Set<Concern> DOUBTS =
      EnumSet.of(
          Concern.INFINITE_MOMENT,
          Concern.MAY_BE_INFINITE,
          Concern.ZERO_STRETCH,
          Concern.NOT_PROVED,
          Concern.HEAVY_TAIL);

  /** Refuses a recorded product, a volume, and weights that do not fit the model or the start. */
  public Horizon {
    Moments.requireRandom(job);
    if (job.settings().volume() > 1) {
      throw new IllegalArgumentException("a horizon is for lengths; leave Options.volume out");
    }
    if (!length.isEuclidean() && length.weights().length != job.dimension()) {
      throw new IllegalArgumentException(
          "the length has %s weights, but the model's dimension is %s"
              .formatted(length.weights().length, job.dimension()));
    }
    if (length.of(job.start()) == 0) {
      throw new IllegalArgumentException("the start vector has length zero with these weights");
    }
  }

  /** Refuses any method but auto, rmc, brute and the given others. */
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

  /** Checks a horizon, which is a number of steps, or for a differential equation a time. */
  double checked(double horizon) {
    return Capability.CONTINUOUS_TIME.isIn(job.model())
        ? Require.positive("the horizon", horizon)
        : Require.whole("the horizon", horizon, 1, MOST_STEPS);
  }

  Horizon during(Job turn) {
    return new Horizon(turn, length, tolerance);
  }

  /** Makes a brief run for ℓ(q), and returns its warnings that apply to a finite moment too. */
  List<Caution> doubts(double q) {
    Job side = job.turn(0.3).aside();
    Job brief = side.with(job.settings().brief(job.model().cost()).withoutDuality());
    Predicate<Concern> applies =
        concern -> DOUBTS.contains(concern) || (hasState() && concern == Concern.RARE_MATRIX);
    List<Caution> all = new Moments(side).at(q, brief).cautions();
    return all.stream().filter(caution -> applies.test(caution.concern())).toList();
  }

  /**
   * Returns the warnings on ℓ(tilt) that apply to a chance sampled at that tilt. Only a model with
   * a state has any: otherwise the search of the formulas gives a sharper bound. Heavy tails are
   * left out, since one that the sample meets shows in its scatter.
   */
  List<Caution> doubtsOfChance(double tilt) {
    return hasState()
        ? doubts(tilt).stream().filter(caution -> caution.concern() != Concern.HEAVY_TAIL).toList()
        : List.of();
  }

  private boolean hasState() {
    return Capability.STATE.isIn(job.model());
  }

  /** A question about a model in discrete time. */
  interface Stepped {
    /** Answers it. {@code stepsPerUnit} is 1, or for a differential equation 1/dt. */
    List<Result> ask(FiniteProduct finite, double stepsPerUnit, Tolerance tolerance);
  }

  /**
   * Describes how the answers for a differential equation depend on its time step.
   *
   * @param power the power of the step in their error
   * @param remainder the share of the correction that stays in the interval
   * @param limit extrapolates a fine and a coarse answer, given 2^power − 1 and the remainder
   */
  record Convergence(
      BiFunction<Equation, Double, Model> scheme, double power, double remainder, Limit limit) {}

  interface Limit {
    Result of(Result fine, Result coarse, double gain, double remainder);
  }

  /** Answers a question for a range of horizons. The longest is a whole number of time steps. */
  List<Result> ask(
      double shortest, double longest, double q, Convergence convergence, Stepped question) {
    Equation equation =
        Capability.CONTINUOUS_TIME
            .of(job.model())
            .map(given -> given.pacedFor(longest, job.clock()))
            .orElse(null);
    if (equation == null) {
      return question.ask(new FiniteProduct(job, length), 1, tolerance);
    }
    boolean fixed = equation.fixedStep() > 0;
    double fewest = fixed ? 1 : Math.min(MANY_STEPS, FEWEST_STEPS * longest / shortest);
    double steps = Math.ceil(Math.max(longest / equation.timeStep(q), fewest));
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
          Job stepped = turn.with(model).with(job.settings().withSeed(seed));
          return question.ask(new FiniteProduct(stepped, length), count / longest, each);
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
