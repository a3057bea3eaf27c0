package org.glyap.internal.run;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.base.Workers;

/**
 * Runs an estimator until its intervals meet the tolerance, cannot meet it, or time is up. Every
 * sampling method gets its replicates, threads, runner, progress and cancelling from here.
 */
public final class Driver {
  /** Under a tolerance, the first stretch of a run counts as this share of the progress. */
  private static final double FIRST_PROGRESS = 0.002;

  private Driver() {}

  /** Runs the estimator to the job's tolerance, and returns its results. */
  public static List<Result> run(Job job, Estimator<?> estimator) {
    return run(job, estimator, new Tolerance(job.settings().tolerance(), 0), 0);
  }

  /**
   * Runs the estimator to a tolerance. Its results are marked as stopped if the clock ended the
   * run.
   *
   * @param rounding what single precision adds to every half-width, however long the run
   * @throws Stopped if the clock ended it before it had anything
   */
  public static <R extends Serializable> List<Result> run(
      Job job, Estimator<R> first, Tolerance tolerance, double rounding) {
    Estimator<R> estimator = first;
    Replicates<R> replicates = new Replicates<>(job, estimator, tolerance.isGiven());
    Growth growth = new Growth(tolerance, estimator.plan().length());
    List<Result> earlier = List.of();
    long spent = 0;
    for (double share = tolerance.isGiven() ? FIRST_PROGRESS : 1; ; ) {
      Clock clock = earlier.isEmpty() ? job.clock() : job.clock().strict();
      boolean complete = replicates.extend(growth.length(), clock.part(share));
      List<Result> results = assess(estimator, replicates.records(), complete, rounding, earlier);
      if (!complete) {
        return finish(narrower(earlier, results), spent, results).stream()
            .map(result -> result.stoppedBy(clock))
            .toList();
      }
      Optional<Estimator<R>> resized =
          growth.isFirst() ? estimator.resized(replicates.records(), results) : Optional.empty();
      if (resized.isPresent()) {
        spent += results.get(0).particleSteps();
        estimator = resized.get();
        replicates = new Replicates<>(job, estimator, tolerance.isGiven());
        growth = new Growth(tolerance, estimator.plan().length());
      } else if (!replicates.haveEnded()
          && growth.extend(results.subList(estimator.firstWanted(), results.size()))) {
        share = growth.share();
      } else {
        // With no tolerance, a resized run was only a trial, so the narrower results are kept.
        return finish(tolerance.isGiven() ? results : narrower(earlier, results), spent, results);
      }
      earlier = results;
    }
  }

  private static <R extends Serializable> List<Result> assess(
      Estimator<R> estimator,
      List<R> records,
      boolean complete,
      double rounding,
      List<Result> earlier) {
    try {
      if (records.isEmpty()) {
        throw new Stopped();
      }
      return estimator.assess(records, complete).stream()
          .map(result -> result.widened(ErrorSource.SINGLE_PRECISION, rounding))
          .map(result -> result.withRounding(rounding).judged())
          .toList();
    } catch (Stopped e) {
      if (earlier.isEmpty()) {
        throw e;
      }
      return earlier;
    }
  }

  /** Returns the better of the earlier and the later result, for each row. */
  private static List<Result> narrower(List<Result> earlier, List<Result> later) {
    return earlier.isEmpty()
        ? later
        : Workers.inTurn(later.size(), row -> Rounds.better(earlier.get(row), later.get(row)));
  }

  private static List<Result> finish(List<Result> reported, long spent, List<Result> last) {
    return reported.stream()
        .map(result -> result.withWork(spent + last.get(0).particleSteps()))
        .toList();
  }
}
