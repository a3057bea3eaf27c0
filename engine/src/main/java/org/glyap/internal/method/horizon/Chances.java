package org.glyap.internal.method.horizon;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.glyap.internal.clock.Stopped;
import org.glyap.internal.method.ErrorSource;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Rounds;
import org.glyap.internal.method.Tolerance;
import org.glyap.internal.method.sampling.Driver;
import org.glyap.internal.method.sampling.Tuning;
import org.glyap.internal.text.Concern;

/**
 * The chances of events in a finite product, however small. Each result may be in a {@link
 * Result#logUnit unit} of its own. Levels are base-2 logarithms of a length over the start's.
 */
public final class Chances {
  /** Smaller chances are given in a unit, which leaves room below for their errors. */
  private static final double LEAST_LOG = -640;

  /** With no levels given, the law is followed until Chernoff's bound is 2 to this power: 1e-24. */
  private static final double FAR = -80;

  /** The share of a time limit in which to search for the orders of one tail. */
  private static final double SEARCH_SHARE = 0.4;

  private final Course course;
  private final Job job;
  private final Tolerance tolerance;

  private final boolean everyStep;
  private final Scout plain;
  private final Map<Integer, TiltSearch> searches = new HashMap<>();

  /**
   * Looks at a product of so many steps.
   *
   * @param everyStep whether it is for a {@link #passage}
   * @throws Stopped if the clock runs out first
   */
  public Chances(Course course, long steps, boolean everyStep, Tolerance tolerance) {
    this.course = course;
    this.tolerance = tolerance;

    this.everyStep = everyStep;
    job = course.job();
    plain = Scout.at(course, 0, steps, everyStep).orElseThrow();
  }

  private TiltSearch search(boolean below) {
    return searches.computeIfAbsent(
        below ? -1 : 1,
        sign ->
            new TiltSearch(
                new Course(job.with(job.clock().part(SEARCH_SHARE)), course.length()),
                plain,
                everyStep,
                sign));
  }

  /** The usual level at the end. */
  public double centre() {
    return plain.mean();
  }

  /** A level far out in one tail. */
  public double reach(boolean below) {
    return search(below).reach(FAR);
  }

  /**
   * The chance of ending at or below each level, or else above it.
   *
   * @param levels in order, away from the centre
   * @param share of the time that is left
   */
  public List<Result> tails(double[] levels, boolean below, double share) {
    int[] counts = new int[levels.length];
    Arrays.fill(counts, 1);
    return sample(
        job.turn(share),
        search(below).assign(levels, counts),
        (scout, events) -> {
          double[] own = Arrays.stream(events).mapToDouble(event -> levels[event]).toArray();
          return new Part(scout.setting(), new Tally.Tails(own, below));
        });
  }

  /** The chance of reaching a level by each time, in steps. The times descend. */
  public List<Result> passage(double level, double[] times) {
    double[] levels = new double[times.length];
    Arrays.fill(levels, level);
    return sample(
        job,
        search(level < 0)
            .assign(levels, Arrays.stream(times).mapToInt(time -> (int) Math.ceil(time)).toArray()),
        (scout, events) -> {
          double[] own = Arrays.stream(events).mapToDouble(event -> times[event]).toArray();
          return new Part(
              scout.setting().until((long) Math.ceil(own[0])), new Tally.Passage(level, own));
        });
  }

  private record Part(Tour.Setting setting, Tally tally) {}

  /** Each event holds those after it, so none of them is likelier. */
  private List<Result> sample(
      Job whole, List<Scout> assigned, BiFunction<Scout, int[], Part> parts) {
    List<Scout> scouts = assigned.stream().distinct().toList();
    List<int[]> groups =
        scouts.stream()
            .map(
                scout ->
                    IntStream.range(0, assigned.size())
                        .filter(event -> assigned.get(event) == scout)
                        .toArray())
            .toList();
    List<List<Result>> found =
        Rounds.ofParts(
            whole,
            scouts.size(),
            (group, turn) -> {
              Scout scout = scouts.get(group);
              Part part = parts.apply(scout, groups.get(group));
              double share = (tolerance.isGiven() ? 4 * Tuning.FIRST_SHARE : 1) / scouts.size();
              try {
                return Driver.run(
                    turn,
                    new TourEstimator(
                        turn,
                        part.setting,
                        part.tally,
                        scout.variance(),
                        share,
                        means -> means.stream().map(mean -> chance(mean, scout.tilt())).toList()),
                    tolerance,
                    0);
              } catch (Stopped e) {
                return Collections.nCopies(groups.get(group).length, unknown(turn));
              }
            });
    Result[] results = new Result[assigned.size()];
    for (int group = 0; group < groups.size(); group++) {
      for (int i = 0; i < groups.get(group).length; i++) {
        results[groups.get(group)[i]] = found.get(group).get(i);
      }
    }
    for (int event = 1; event < results.length; event++) {
      results[event] = below(results[event], results[event - 1]);
    }
    return List.of(results);
  }

  /** What is known of a chance with no time to sample it. */
  public static Result unknown(Job job) {
    return Result.exactly(TourEstimator.name(0), 0)
        .widened(ErrorSource.UNFINISHED, 0, 1)
        .stoppedBy(job.clock());
  }

  /** An event that was never or seldom seen is no likelier than one that holds it. */
  private static Result below(Result rare, Result likelier) {
    if (rare.low() > 0 || !(likelier.logHigh() < rare.logHigh())) {
      return rare;
    }
    double value = Math.min(likelier.high(), StrictMath.exp(rare.logValue() - likelier.logUnit()));
    return rare.within(ErrorSource.BOUNDS, value, 0, likelier.high()).inUnit(likelier.logUnit());
  }

  private Result chance(TourMean mean, double tilt) {
    String name = TourEstimator.name(tilt);
    // A tilt only makes the event commoner, so the bound of plain paths holds for these too.
    double unseen = Math.min(1, TourMean.RULE_OF_THREE / mean.paths());
    ErrorSource source = tolerance.absolute() > 0 ? ErrorSource.UNDRAWN : ErrorSource.BOUNDS;
    if (mean.log() == Logs.ZERO) {
      return Result.exactly(name, 0)
          .widened(source, 0, unseen)
          .warn(
              Concern.NEVER_SEEN,
              "no path met this event, so there is only an upper bound on its chance");
    }
    double unit = Math.min(0, mean.log() - LEAST_LOG);
    double value = StrictMath.exp(mean.log() - unit);
    Result result = Result.of(name, value, mean.relative().times(value)).inUnit(unit);
    if (tilt == 0 || !mean.erratic()) {
      return result;
    }
    double plainValue = StrictMath.exp(mean.log());
    return Result.exactly(name, plainValue)
        .widened(ErrorSource.BOUNDS, plainValue, unseen + plainValue * mean.relative().above())
        .warn(
            Concern.FEW_SAMPLES,
            "a few paths carry this chance, so it may be far too low, and the interval is only a"
                + " bound; raise K");
  }
}
