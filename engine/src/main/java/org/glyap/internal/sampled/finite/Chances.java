package org.glyap.internal.sampled.finite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.base.Workers;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Rounds;
import org.glyap.internal.run.Tolerance;

/**
 * The chances of events in a finite product, however small. Each result may be in a {@link
 * Result#logUnit unit} of its own. Levels are base-2 logarithms of a length over the start's.
 */
public final class Chances {
  /** With no levels given, the law is followed until Chernoff's bound is 2 to this power: 1e-24. */
  private static final double FAR = -80;

  /** The share of a time limit in which to search for the orders of one tail. */
  private static final double SEARCH_SHARE = 0.4;

  /** Tells what a sample of the paths that carry a moment may have missed. */
  public interface Audit {
    /**
     * Returns the share of each step's moment, which may be infinite.
     *
     * @param favoured whether the rare parts of the law were drawn more often
     */
    double missedShare(double tilt, long draws, boolean favoured);
  }

  private final FiniteProduct product;
  private final Job job;
  private final Tolerance tolerance;

  private final boolean everyStep;
  private final Audit audit;
  private final PilotRun plain;
  private final Map<Integer, TiltSearch> searches = new HashMap<>();

  /**
   * Makes a pilot run of a product with the given number of steps.
   *
   * @param everyStep whether every step is measured, as {@link #passage} needs, or only the last
   * @throws Stopped if the clock runs out first
   */
  public Chances(
      FiniteProduct product, long steps, boolean everyStep, Tolerance tolerance, Audit audit) {
    this.product = product;
    this.audit = audit;
    this.tolerance = tolerance;

    this.everyStep = everyStep;
    job = product.job();
    plain = PilotRun.at(product, 0, steps, everyStep).orElseThrow();
  }

  private TiltSearch search(boolean below) {
    return searches.computeIfAbsent(
        below ? -1 : 1,
        sign ->
            new TiltSearch(
                product.during(job.with(job.clock().part(SEARCH_SHARE))), plain, everyStep, sign));
  }

  /** Returns the mean level at the end, from the pilot run. */
  public double centre() {
    return plain.mean();
  }

  /**
   * Returns a level in one tail where Chernoff's bound is 1e-24, or the furthest that can be
   * sampled.
   */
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
    List<Event> events =
        Arrays.stream(levels)
            .mapToObj(level -> new Event(level, plain.proposal().steps()))
            .toList();
    return sample(
        job.turn(share), below, events, rows -> new Tally.Tails(pick(levels, rows), below));
  }

  /** The chance of reaching a level by each time, in steps. The times descend. */
  public List<Result> passage(double level, long[] times) {
    List<Event> events = Arrays.stream(times).mapToObj(time -> new Event(level, time)).toList();
    return sample(
        job,
        level < 0,
        events,
        rows ->
            new Tally.Passage(level, Arrays.stream(rows).mapToLong(row -> times[row]).toArray()));
  }

  private static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }

  /** How some events are sampled: at a pilot's order, and for some blocks besides. */
  private record Design(PilotRun pilot, Rivals.Choice rivals) {}

  /** Samples events, each of which contains those after it, in one run for each design. */
  private List<Result> sample(
      Job whole, boolean below, List<Event> events, Function<int[], Tally> tallies) {
    List<PilotRun> pilots = search(below).assign(events);
    List<Rivals.Choice> choices =
        job.settings().method() == MethodChoice.BRUTE
            ? Collections.nCopies(events.size(), Rivals.Choice.NONE)
            : new Rivals(product, plain.proposal().steps(), below ? -1 : 1)
                .forEvents(events, pilots, everyStep);
    List<Design> assigned =
        Workers.inTurn(events.size(), row -> new Design(pilots.get(row), choices.get(row)));
    List<Design> designs = assigned.stream().distinct().toList();
    Rounds.Task task =
        (group, turn) -> {
          int[] rows =
              IntStream.range(0, events.size())
                  .filter(row -> assigned.get(row).equals(designs.get(group)))
                  .toArray();
          List<Event> own = Arrays.stream(rows).mapToObj(events::get).toList();
          return run(
              turn,
              pilots.get(rows[0]),
              choices.get(rows[0]),
              own,
              tallies.apply(rows),
              1.0 / designs.size());
        };
    List<Iterator<Result>> unread =
        Rounds.ofParts(whole, designs.size(), task).stream().map(List::iterator).toList();
    List<Result> results = new ArrayList<>();
    for (Design design : assigned) {
      Result next = unread.get(designs.indexOf(design)).next();

      results.add(
          results.isEmpty() ? next : ChanceInterval.atMost(next, results.get(results.size() - 1)));
    }
    return List.copyOf(results);
  }

  /** Samples the events that share a design, with a share of the usual work. */
  private List<Result> run(
      Job turn,
      PilotRun pilot,
      Rivals.Choice rivals,
      List<Event> events,
      Tally tally,
      double share) {
    long steps = events.get(0).steps();
    Proposal proposal =
        rivals.strands().isEmpty()
            ? pilot.proposal().until(steps)
            : product.at(pilot.tilt(), rivals, steps, 1).orElseThrow();
    // The audit makes its searches now, since there may be no time after the run.
    logMissed(pilot, events.get(0), 1);
    Function<List<ReplicateMean>, List<Result>> reader =
        means ->
            Workers.inTurn(
                means.size(),
                row -> {
                  double logMissed =
                      rivals.complete()
                          ? logMissed(pilot, events.get(row), means.get(row).paths())
                          : 0;
                  Result chance = ChanceInterval.of(means.get(row), proposal, logMissed, tolerance);
                  return rivals.complete()
                      ? chance
                      : chance.without(Concern.RARE_MATRIX).warn(List.of(Rivals.TOO_MANY));
                });
    double variance = Math.max(pilot.variance(), rivals.variance());
    try {
      return HorizonEstimator.run(turn, proposal, tally, variance, share, tolerance, reader);
    } catch (Stopped e) {
      return Collections.nCopies(events.size(), unknown(turn));
    }
  }

  /** Returns the interval from 0 to 1, for a chance that there was no time to sample. */
  public static Result unknown(Job job) {
    return Result.exactly(job.settings().method().label(), 0)
        .widened(ErrorSource.UNFINISHED, 0, 1)
        .stoppedBy(job.clock());
  }

  /**
   * The natural logarithm of a bound on the chance of reaching a level through draws that were
   * never made. Such paths hold some share of the moment, and Chernoff's bound holds for them too.
   */
  private double logMissed(PilotRun pilot, Event event, double paths) {
    double tilt = pilot.tilt();
    long steps = event.steps();
    // Plain paths miss no more than their own interval allows for.
    double share =
        tilt == 0
            ? 0
            : audit.missedShare(
                tilt, (long) (paths * (double) steps), product.favoursRareDraws(tilt));
    return Elementary.LN2 * pilot.logBound(event)
        + StrictMath.log(StrictMath.expm1(steps * StrictMath.log1p(share)));
  }
}
