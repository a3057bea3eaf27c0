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
  /** With fewer pairs than this, the trimmed mean cannot set a disturbed one aside. */
  private static final int TRIMMED_PAIRS = 5;

  /**
   * Two pairs say little of their own scatter, so their interval reaches this far past both, in the
   * logarithm. Each further pair halves it. PairsTest pins that this adds no false alarm.
   */
  private static final double LUCK_OF_TWO = 0.2;

  /** One pair runs on for this long, in case a slowdown starts late. */
  private static final double LONG_SECONDS = 24;

  /** The share of a long run that counts as its start, and the share that counts as its end. */
  private static final double START = 0.125;

  private static final double END = 0.25;

  /** A slowdown that starts late counts if this many long runs agree. */
  private static final int LATE_RUNS = 3;

  /** Half of the smallest object. */
  private static final double NEW_BYTES = 8;

  /** Runs a new pair of JVMs for so many seconds. */
  public interface Source {
    List<Duel.Turn> run(double seconds) throws IOException, InterruptedException;
  }

  private Pairs() {}

  /** The time; and the late time and the allocation, where they grew. */
  public static List<Change> compare(Case benchmark, Source source, Search search)
      throws IOException, InterruptedException {
    List<Duel.Turn> totals = new ArrayList<>();
    List<Duel.Turn> longRun = List.of();
    Change time;
    do {
      // A large slowdown is clear before this pair, and so never waits for the long run.
      if (search.late() && totals.size() + 1 == TRIMMED_PAIRS) {
        longRun = source.run(LONG_SECONDS);
        totals.add(total(longRun, 0, START));
      } else {
        totals.add(total(source.run(search.seconds()), 0, 1));
      }
      time = judge(benchmark.name(), benchmark, totals, search);
    } while (!settled(time.verdict(), totals, search) && totals.size() < search.mostPairs());
    List<Change> changes = new ArrayList<>(List.of(time));
    if (search.late() && time.verdict() != Change.Verdict.SLOWER) {
      List<Duel.Turn> first = longRun.isEmpty() ? source.run(LONG_SECONDS) : longRun;
      late(benchmark, source, first, search).ifPresent(changes::add);
    }
    allocation(benchmark, totals).ifPresent(changes::add);
    return changes;
  }

  private static boolean settled(Change.Verdict verdict, List<Duel.Turn> totals, Search search) {
    return switch (verdict) {
      case INCONCLUSIVE -> false;
      case SAME -> true;
      case SLOWER, FASTER ->
          search.paired().verdict(interval(totals, search, search.early())) == verdict;
    };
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

  /** Within one pair the end can be held against the start. */
  private static Optional<Change> late(
      Case benchmark, Source source, List<Duel.Turn> first, Search search)
      throws IOException, InterruptedException {
    Limits limits = search.paired();
    List<Duel.Turn> ends = new ArrayList<>();
    for (List<Duel.Turn> turns = first; ; turns = source.run(LONG_SECONDS)) {
      Duel.Turn end = total(turns, 1 - END, 1);
      if (ratio(end) < limits.same() * ratio(total(turns, 0, START))
          || ratio(end) < limits.notable()) {
        return Optional.empty();
      }
      ends.add(end);
      if (ends.size() == LATE_RUNS) {
        return Optional.of(
            judge(benchmark.name() + ", late in a run", benchmark, ends, search)
                .with(Change.Verdict.SLOWER));
      }
    }
  }

  private static Optional<Change> allocation(Case benchmark, List<Duel.Turn> totals) {
    String name = benchmark.name() + ", allocation in a call";
    ToDoubleFunction<Duel.Work> bytes = work -> work.bytes() / work.calls();
    Measurement before = measured(name, Case.Unit.BYTES, totals, Duel.Turn::before, bytes);
    Measurement after = measured(name, Case.Unit.BYTES, totals, Duel.Turn::after, bytes);
    return Optional.of(Change.of(before, after, Limits.APART))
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

  private static Change judge(String name, Case benchmark, List<Duel.Turn> totals, Search search) {
    long operations = benchmark.operations();
    ToDoubleFunction<Duel.Work> time = work -> work.nanos() / work.calls() / operations;
    Quotient cost = interval(totals, search, Change.CONFIDENCE);
    return new Change(
        name,
        measured(name, Case.Unit.NANOSECONDS, totals, Duel.Turn::before, time),
        measured(name, Case.Unit.NANOSECONDS, totals, Duel.Turn::after, time),
        cost,
        search.paired().verdict(cost));
  }

  private static Quotient interval(List<Duel.Turn> totals, Search search, double confidence) {
    List<Double> ratios = totals.stream().map(Pairs::ratio).toList();
    Quotient student = Quotient.paired(ratios, confidence);
    if (ratios.size() == 1 || ratios.size() >= Math.min(TRIMMED_PAIRS, search.mostPairs())) {
      return student;
    }
    double luck = Math.exp(Math.scalb(LUCK_OF_TWO, 2 - ratios.size()));
    return new Quotient(
        student.value(), Collections.min(ratios) / luck, Collections.max(ratios) * luck);
  }
}
