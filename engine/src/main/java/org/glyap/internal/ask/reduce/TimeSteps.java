package org.glyap.internal.ask.reduce;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.glyap.internal.ask.problem.Effort;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.base.Workers;
import org.glyap.internal.exact.operator.CircleGenerator;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Equation;
import org.glyap.internal.model.StateOverflow;
import org.glyap.internal.model.Timed;
import org.glyap.internal.run.DualChoice;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Richardson;
import org.glyap.internal.run.Rounds;
import org.glyap.internal.run.Settings;

/**
 * Removes the time step from the exponents of a differential equation with noise. The scheme's
 * error is c·dt² and smaller terms, or c·dt at the end of a domain, so two steps give c. A part of
 * the correction stays in the interval.
 */
public final class TimeSteps implements Reduction {
  private static final int MOST_HALVINGS = 6;

  /**
   * A state that still overflows at a time step this many times shorter does so in the flow too.
   */
  private static final int MOST_SHORTENING = 4;

  /**
   * A flow's errors in dt² and dt⁴ may cancel between two steps. They are about this large in each
   * step, so a narrower interval is confirmed with a third time step.
   */
  private static final double CONFIRMED_BELOW = 1e-5;

  /** An interval that misses the tolerance by chance is tried once more, at this share of it. */
  private static final double RETRY_SHARE = 0.75;

  /** A linear equation errs less, and is confirmed below this width, which no noisy run reaches. */
  private static final double LINEAR_CONFIRMED_BELOW = 1e-7;

  /**
   * How the two runs of a scheme are combined. Their noise takes about four fifths of the
   * tolerance, and the rest is for the step and for the part of the correction that is itself
   * noise.
   *
   * @param remainder the share of the correction that is allowed for later terms. At order 2 an
   *     error all in dt³ needs 4/7.
   * @param fineShare the share of the tolerance for the run at the shorter step
   * @param stepShare the share of the tolerance for the remainder
   */
  private record Extrapolation(
      Richardson richardson,
      double remainder,
      double fineShare,
      double coarseShare,
      double stepShare) {
    static Extrapolation of(Equation equation) {
      // At order 1 the extrapolation doubles the noise of one run and adds that of the other.
      return equation.order() == 1
          ? new Extrapolation(new Richardson(1), 0.7, 0.2, 0.3, 0.15)
          : new Extrapolation(Richardson.SQUARE, 0.7, 0.63, 0.9, 0.15);
    }
  }

  @Override
  public Optional<Split> apply(Problem problem) {
    Settings settings = problem.settings();
    double q = problem.order();
    boolean generator = q != 0 && settings.volume() == 1 && settings.dual() != DualChoice.ON;
    Equation equation = Capability.CONTINUOUS_TIME.of(problem.model()).orElse(null);
    if (equation == null
        || equation.quiet().isPresent()
        || (generator && settings.method() == MethodChoice.REPLICA)) {
      return Optional.empty();
    }
    Problem single = q == 0 ? problem : problem.with(new Target.Moment(q));
    return Split.of(
        "",
        solver -> {
          boolean onCircle =
              CircleGenerator.serves(problem.model())
                  && problem.count() == 1
                  && settings.volume() == 1
                  && settings.dual() != DualChoice.ON
                  && (settings.isAutomatic() || settings.method() == MethodChoice.OPERATOR);
          List<Result> exact =
              onCircle || (generator && settings.isAutomatic())
                  ? solver.run(problem)
                  : problem.unknown();
          if (Goal.isMet(settings, exact.get(0))
              || exact.get(0).halfWidth() < 1e-6
              || problem.effort() != Effort.FULL) {
            return exact;
          }
          Equation paced = equation.pacedFor(Double.POSITIVE_INFINITY, problem.job().clock());
          double dt = paced.timeStep(q == 0 ? 1 : q);
          Runs perStep =
              new Runs(
                  paced,
                  settings.asksForMonteCarlo() ? 0 : q,
                  job -> solver.solve(single.with(job)));
          if (equation.fixedStep() > 0) {
            return perStep.at(problem.job(), dt, settings.tolerance()).stream()
                .map(result -> result.atFixedStep(dt))
                .toList();
          }
          for (int shortening = 1; ; shortening *= 2) {
            try {
              return extrapolate(problem.job(), dt / shortening, perStep);
            } catch (StateOverflow e) {
              if (shortening == MOST_SHORTENING) {
                throw e;
              }
            }
          }
        });
  }

  /** Returns the exponents for each unit of time, extrapolated to a time step of zero. */
  private static List<Result> extrapolate(Job job, double firstStep, Runs runs) {
    Equation equation = runs.equation;
    double tolerance = job.settings().tolerance();
    Extrapolation scheme = Extrapolation.of(equation);
    double dt = firstStep;
    // Looser tolerances come first, so that the time step is settled before the long runs.
    double aim = tolerance > 0 ? Math.max(tolerance, 1e-3 / dt / 20) : 0;
    long spent = 0;
    List<Result> best = List.of();
    List<Result> unconfirmed = List.of();
    for (int halvings = 0; ; ) {
      boolean last = aim <= tolerance;
      double step = dt;
      double accuracy = aim;
      Rounds.Task task =
          (part, turn) ->
              part == 0
                  ? runs.at(turn, 2 * step, scheme.coarseShare * accuracy)
                  : runs.at(turn, step, scheme.fineShare * accuracy);
      List<List<Result>> both = Rounds.ofParts(job.part(last ? 0.95 : 0.04), 2, task);
      List<Result> coarse = both.get(0);
      List<Result> fine = both.get(1);
      spent += fine.get(0).particleSteps() + coarse.get(0).particleSteps();
      String note =
          "the equation was taken in steps of "
              + Numbers.rough(step)
              + " and of twice that, and extrapolated";
      List<Result> results = new ArrayList<>();
      double remainder = 0;
      for (int i = 0; i < fine.size(); i++) {
        Result shorter = fine.get(i);
        Result longer = coarse.get(i);
        Result limit =
            scheme.richardson.limit(shorter, longer, ErrorSource.TIME_STEP, scheme.remainder);
        results.add(
            limit.detail("timeStep", step).note(Note.Stage.REDUCTIONS, note).withWork(spent));
        double gap =
            Math.abs(shorter.value() - longer.value()) - shorter.halfWidth() - longer.halfWidth();
        if (Double.isFinite(gap)) {
          remainder = Math.max(remainder, scheme.remainder * gap / scheme.richardson.gain());
        }
      }
      if (!unconfirmed.isEmpty()) {
        results = confirmed(results, unconfirmed);
        best = List.of();
        unconfirmed = List.of();
      } else if (halvings == 0
          && last
          && narrowest(results) * dt
              < (equation.isTruncated() ? CONFIRMED_BELOW : LINEAR_CONFIRMED_BELOW)
          && !job.clock().turnIsOver()) {
        unconfirmed = results;
        dt /= 2;
        halvings++;
        continue;
      }
      best = best.isEmpty() || Answers.widest(results) <= Answers.widest(best) ? results : best;
      boolean met = Answers.widest(results) <= tolerance;
      if (tolerance == 0 || met) {
        return best;
      }
      if (job.clock().turnIsOver()) {
        return best.stream().map(result -> result.stoppedBy(job.clock())).toList();
      }
      if (last && (remainder < scheme.stepShare * tolerance || halvings >= MOST_HALVINGS)) {
        if (aim < tolerance || Answers.widest(best) * RETRY_SHARE > tolerance) {
          return best;
        }
        aim *= RETRY_SHARE;
        continue;
      }
      for (;
          remainder >= scheme.stepShare * tolerance && halvings < MOST_HALVINGS;
          remainder /= scheme.richardson.gain() + 1, halvings++) {
        dt /= 2;
      }
      aim = Math.max(tolerance, aim / 4);
    }
  }

  /** Widens each limit from the shorter steps by as much as that from the longer ones missed it. */
  private static List<Result> confirmed(List<Result> shorter, List<Result> longer) {
    return Workers.inTurn(
        shorter.size(),
        i -> {
          Result result = shorter.get(i);
          if (!result.isBounded()) {
            return result.isStopped() ? longer.get(i).warn(result.cautions()) : result;
          }
          double missed =
              Math.abs(result.value() - longer.get(i).value()) - longer.get(i).halfWidth();
          return result.widened(ErrorSource.TIME_STEP, Math.max(0, missed));
        });
  }

  private static double narrowest(List<Result> results) {
    return results.stream().mapToDouble(Result::halfWidth).min().orElseThrow();
  }

  /**
   * The runs of an equation.
   *
   * @param q the order for which steps are joined into strides; 0 to take them one at a time
   * @param exponents finds the exponents for each step of a discrete model
   */
  private record Runs(Equation equation, double q, Function<Job, List<Result>> exponents) {
    /** Returns the exponents for each unit of time, at one time step. */
    List<Result> at(Job job, double dt, double tolerance) {
      Timed strides = equation.strides(dt, q);
      long seed = SplitMix.child(job.settings().seed(), Double.doubleToLongBits(dt));
      Settings settings =
          job.settings().withTolerance(tolerance * strides.timeStep()).withSeed(seed);
      return exponents.apply(job.with(strides.base()).with(settings)).stream()
          .map(result -> Answers.per(strides.timeStep(), result))
          .map(result -> result.inTimeSteps(Math.round(strides.timeStep() / dt)))
          .toList();
    }
  }
}
