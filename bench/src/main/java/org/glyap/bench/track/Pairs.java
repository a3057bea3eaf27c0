package org.glyap.bench.track;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.glyap.bench.suite.Case;
import org.glyap.bench.suite.Duel;
import org.glyap.bench.suite.Measurement;

/** Compares two builds on one benchmark, with more pairs of JVMs until the verdict is clear. */
public final class Pairs {
  private static final int FEWEST = 5;
  private static final double SECONDS = 3;

  /** The first pair runs on for this long, in case a slowdown starts late. */
  private static final double LONG_SECONDS = 24;

  /** Half of the slowdown that must be caught. */
  private static final double NOTABLE = 1.025;

  /** The interval must clear this. */
  private static final double CLEAR = 1.005;

  /** An interval within this leaves no room for that slowdown. */
  private static final double SAME = 1.04;

  /** A late slowdown is looked into from this size on. */
  private static final double LATE = 1.04;

  /** Half of the smallest object. */
  private static final double NEW_BYTES = 8;

  /** Runs a new pair of JVMs for so many seconds. */
  public interface Source {
    List<Duel.Turn> run(double seconds) throws IOException, InterruptedException;
  }

  private Pairs() {}

  /** The time; and the late time and the allocation, where they grew. */
  public static List<Change> compare(Case benchmark, Source source, int mostPairs)
      throws IOException, InterruptedException {
    List<Duel.Turn> first = source.run(LONG_SECONDS);
    List<Duel.Turn> totals = new ArrayList<>(List.of(total(first, 0, SECONDS / LONG_SECONDS)));
    Change time = judge(benchmark.name(), benchmark, totals);
    while (totals.size() < mostPairs
        && (totals.size() < FEWEST || time.verdict() == Change.Verdict.INCONCLUSIVE)) {
      totals.add(total(source.run(SECONDS), 0, 1));
      time = judge(benchmark.name(), benchmark, totals);
    }
    List<Change> changes = new ArrayList<>(List.of(time));
    late(benchmark, source, first).ifPresent(changes::add);
    allocation(benchmark, totals).ifPresent(changes::add);
    return changes;
  }

  /** Sums, and not a percentile, so that a slowdown counts even if it spares most calls. */
  private static Duel.Turn total(List<Duel.Turn> turns, double from, double to) {
    int start = (int) (from * turns.size());
    return turns.subList(start, Math.max(start + 1, (int) (to * turns.size()))).stream()
        .reduce(
            (sum, turn) ->
                new Duel.Turn(sum.before().plus(turn.before()), sum.after().plus(turn.after())))
        .orElseThrow();
  }

  private static double ratio(Duel.Turn turn) {
    return turn.after().nanos()
        / turn.after().calls()
        / (turn.before().nanos() / turn.before().calls());
  }

  /** Within one pair the end can be held against the start. It counts if three pairs agree. */
  private static Optional<Change> late(Case benchmark, Source source, List<Duel.Turn> first)
      throws IOException, InterruptedException {
    List<Duel.Turn> ends = new ArrayList<>();
    for (List<Duel.Turn> turns = first; ; turns = source.run(LONG_SECONDS)) {
      Duel.Turn end = total(turns, 0.75, 1);
      if (ratio(end) < LATE * ratio(total(turns, 0, SECONDS / LONG_SECONDS))
          || ratio(end) < NOTABLE) {
        return Optional.empty();
      }
      ends.add(end);
      if (ends.size() == 3) {
        return Optional.of(
            judge(benchmark.name() + ", late in a run", benchmark, ends)
                .with(Change.Verdict.SLOWER));
      }
    }
  }

  private static Optional<Change> allocation(Case benchmark, List<Duel.Turn> totals) {
    String name = benchmark.name() + ", allocation in a call";
    ToDoubleFunction<Duel.Work> bytes = work -> work.bytes() / work.calls();
    Measurement before = measured(name, Case.Unit.BYTES, totals, Duel.Turn::before, bytes);
    Measurement after = measured(name, Case.Unit.BYTES, totals, Duel.Turn::after, bytes);
    return Optional.of(Change.of(before, after))
        .filter(
            change ->
                change.verdict() == Change.Verdict.SLOWER
                    && Collections.min(after.forks())
                        > Collections.max(before.forks()) + NEW_BYTES);
  }

  private static Measurement measured(
      String name,
      Case.Unit unit,
      List<Duel.Turn> totals,
      Function<Duel.Turn, Duel.Work> side,
      ToDoubleFunction<Duel.Work> score) {
    return new Measurement(
        name,
        unit.symbol(),
        totals.stream().map(side).map(score::applyAsDouble).toList(),
        List.of());
  }

  private static Change judge(String name, Case benchmark, List<Duel.Turn> totals) {
    ToDoubleFunction<Duel.Work> cost = work -> work.nanos() / work.calls() / benchmark.operations();
    Change change =
        Change.ofPairs(
            measured(name, Case.Unit.NANOSECONDS, totals, Duel.Turn::before, cost),
            measured(name, Case.Unit.NANOSECONDS, totals, Duel.Turn::after, cost));
    return change.with(
        change.ratio() >= NOTABLE && change.low() > CLEAR
            ? Change.Verdict.SLOWER
            : change.ratio() <= 1 / NOTABLE && change.high() < 1 / CLEAR
                ? Change.Verdict.FASTER
                : change.high() < SAME && change.low() > 1 / SAME
                    ? Change.Verdict.SAME
                    : Change.Verdict.INCONCLUSIVE);
  }
}
