package org.glyap.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Workers;

/**
 * Shares a time limit among rows, each of which is a task with one result or more. First every row
 * gets a rough answer. The time that is left then goes to those that were stopped, until none is or
 * no time is left. A row begins again in each round, and keeps its best answer.
 */
public final class Rounds {
  /** The share of the time for the first round. A quick row finishes in it; a slow one loses it. */
  static final double ROUGH_SHARE = 1.0 / 8;

  /** A row is tried again only if it can have this multiple of its last time, or is alone. */
  static final double WORTH_RETRYING = 2;

  /** The work of the rows. */
  public interface Task {
    /** Returns the results of one row. Any that the job's clock cut short is marked as stopped. */
    List<Result> run(int row, Job job);
  }

  private final Job job;
  private final boolean inParallel;
  private final Task task;
  private final List<List<Result>> best;
  private final double[] seconds;

  private Rounds(Job job, int rows, boolean inParallel, Task task) {
    this.job = job;
    this.inParallel = inParallel;
    this.task = task;
    best = new ArrayList<>(Collections.nCopies(rows, List.of()));
    seconds = new double[rows];
  }

  /** Runs the rows one after another. Every row is called, even after a stop. */
  public static List<List<Result>> inTurn(Job job, int rows, Task task) {
    return new Rounds(job, rows, false, task).run(true);
  }

  /** Runs the parts of one answer in turn. None is of use alone, so there is no rough round. */
  public static List<List<Result>> ofParts(Job job, int parts, Task task) {
    return new Rounds(job, parts, false, task).run(false);
  }

  /** Runs the rows side by side, one on each thread. Every row is called, even after a stop. */
  public static List<List<Result>> inParallel(Job job, int rows, Task task) {
    return new Rounds(job, rows, true, task).run(true);
  }

  /** The first result of each row. */
  public static List<Result> firsts(List<List<Result>> rows) {
    return Workers.inTurn(rows.size(), row -> rows.get(row).get(0));
  }

  private int rowsAtOnce() {
    return inParallel ? job.workers().threads() : 1;
  }

  private List<List<Result>> run(boolean roughFirst) {
    int rows = best.size();
    Clock clock = job.clock();
    boolean rough = roughFirst && clock.hasDeadline() && rows > rowsAtOnce();
    round(rough ? spread(rows) : Workers.inTurn(rows, row -> row), rough);
    while (clock.hasDeadline() && !clock.turnIsOver()) {
      List<Integer> open = worthRetrying();
      if (open.isEmpty()) {
        break;
      }
      round(open, false);
    }
    return best;
  }

  /**
   * Orders rows as ends, middle, quarters and so on, so that a stop leaves no long gap in a curve.
   */
  public static List<Integer> spread(int rows) {
    List<Integer> order = Workers.inTurn(rows, row -> row);
    order.sort(
        Comparator.comparingInt(
            row -> row == rows - 1 ? -Integer.SIZE : -Integer.numberOfTrailingZeros(row)));
    return order;
  }

  /**
   * The stopped rows that are furthest from their goal, as many as the time allows. They are listed
   * nearest first, so that the time which those do not need goes to the furthest.
   */
  private List<Integer> worthRetrying() {
    List<Integer> stopped =
        IntStream.range(0, best.size())
            .boxed()
            .filter(row -> best.get(row).stream().anyMatch(Result::isStopped))
            .sorted(Comparator.comparingDouble(row -> -width(row)))
            .toList();
    List<Integer> chosen = new ArrayList<>();
    double left = job.clock().secondsLeft() * rowsAtOnce();
    for (int row : stopped) {
      left -= WORTH_RETRYING * seconds[row];
      if (left < 0 && chosen.size() >= rowsAtOnce()) {
        break;
      }
      chosen.add(row);
    }
    Collections.reverse(chosen);
    return chosen;
  }

  private double width(int row) {
    return best.get(row).stream()
        .filter(Result::isStopped)
        .mapToDouble(Result::halfWidth)
        .max()
        .orElseThrow();
  }

  private void round(List<Integer> rows, boolean rough) {
    int count = rows.size();
    Clock whole = job.clock().part(rough ? ROUGH_SHARE : 1);
    BiFunction<Integer, Clock, Boolean> visit =
        (place, clock) -> {
          double share =
              rough ? ROUGH_SHARE * rowsAtOnce() / count : (double) rowsAtOnce() / (count - place);
          attempt(rows.get(place), clock.share(1.0 / count).turn(share));
          return true;
        };
    if (inParallel) {
      job.workers().map(whole, count, visit);
    } else {
      Workers.inTurn(count, place -> visit.apply(place, whole));
    }
  }

  private void attempt(int row, Clock clock) {
    double before = job.clock().secondsLeft();
    List<Result> earlier = best.get(row);
    List<Result> found = task.run(row, job.with(clock));
    seconds[row] = before - job.clock().secondsLeft();
    // A grid that the task chose may have changed its size.
    boolean resized = earlier.size() != found.size();
    IntFunction<Result> kept = i -> better(earlier.get(i), found.get(i));
    best.set(row, resized ? found : Workers.inTurn(found.size(), kept));
  }

  /** Returns the result that was not stopped, or else the narrower. */
  public static Result better(Result earlier, Result later) {
    if (earlier.isStopped() != later.isStopped()) {
      return later.isStopped() ? earlier : later;
    }
    if (earlier.halfWidth() != later.halfWidth()) {
      return earlier.halfWidth() < later.halfWidth() ? earlier : later;
    }
    // Of two open intervals, the one with more work behind it has the better value.
    return earlier.particleSteps() > later.particleSteps()
            || (later.isUnknown() && !earlier.isUnknown())
        ? earlier
        : later;
  }
}
