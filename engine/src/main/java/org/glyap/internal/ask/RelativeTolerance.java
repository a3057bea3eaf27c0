package org.glyap.internal.ask;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.glyap.internal.ask.reduce.Answers;
import org.glyap.internal.base.Caution;
import org.glyap.internal.base.Concern;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Rounds;
import org.glyap.internal.run.Tolerance;

/**
 * Brings the half-width of any answer down to a share of its value. Short runs find the size of the
 * value, which sets the absolute tolerance of the last run.
 *
 * @param share the relative tolerance; with 0 the question is asked once, as it is
 */
public record RelativeTolerance(double share) {
  /** The tolerance of the first run, which most methods meet in their first stage. */
  private static final double ROUGH = 0.1;

  /** A value that cannot be told from 0 gets this many more runs, each 4 times as accurate. */
  private static final int MOST_NEAR_ZERO = 4;

  private static final int MOST_RUNS = 12;

  private static boolean isNearZero(Result result) {
    return Math.abs(result.value()) < 2 * result.halfWidth();
  }

  /** Answers a question whose results all come from the same run. */
  public List<Result> together(Job job, Function<Job, List<Result>> question) {
    if (share == 0) {
      return question.apply(job);
    }
    long began = System.nanoTime();
    double absolute = job.settings().tolerance();
    Tolerance goal = new Tolerance(absolute, share);
    double tolerance = Math.max(absolute, ROUGH);
    List<Result> best = List.of();
    long work = 0;
    for (int run = 0, nearZero = 0; ; run++) {
      List<Result> results =
          question.apply(job.part(run == 0 ? 0.02 : 0.8).withTolerance(tolerance));
      work += results.get(0).particleSteps();
      best = best.isEmpty() || Answers.widest(results) <= Answers.widest(best) ? results : best;
      List<Result> open =
          results.stream()
              .filter(result -> !goal.isMet(result) && Double.isFinite(result.halfWidth()))
              .toList();
      nearZero += open.stream().anyMatch(RelativeTolerance::isNearZero) ? 1 : 0;
      boolean stopped = job.clock().turnIsOver() || results.stream().anyMatch(Result::isStopped);
      // A method that missed its tolerance by far would miss a smaller one too.
      if (open.isEmpty()
          || stopped
          || Answers.widest(open) > 2 * tolerance
          || nearZero > MOST_NEAR_ZERO
          || run == MOST_RUNS) {
        boolean met = results.stream().allMatch(goal::isMet);
        List<Caution> cut = stopped && !met ? List.of(job.clock().stopped()) : List.of();
        long spent = work;
        List<Result> kept = open.isEmpty() && (met || !stopped) ? results : best;
        return kept.stream()
            .map(
                result ->
                    result.without(Concern.STOPPED).warn(cut).withWork(spent).timedFrom(began))
            .toList();
      }
      tolerance = Math.max(absolute, open.stream().mapToDouble(this::next).min().orElseThrow());
    }
  }

  /** Answers for some orders or rates one by one, since each needs a tolerance of its own. */
  public List<Result> apart(
      Job job, double[] keys, BiFunction<Job, double[], List<Result>> question) {
    if (share == 0) {
      return question.apply(job, keys);
    }
    Rounds.Task task =
        (row, turn) -> together(turn, run -> question.apply(run, new double[] {keys[row]}));
    return Rounds.firsts(Rounds.inTurn(job, keys.length, task));
  }

  /** Returns the next tolerance. A rough value first gets a run that only refines its size. */
  private double next(Result result) {
    double size = Math.abs(result.value());
    double halfWidth = result.halfWidth();
    if (isNearZero(result)) {
      return Math.max(halfWidth / 4, share * size);
    }
    double last = share * (size - halfWidth / 2);
    return halfWidth > 0.15 * size ? Math.max(last, 0.05 * size) : last;
  }
}
