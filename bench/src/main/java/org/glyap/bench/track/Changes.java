package org.glyap.bench.track;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.glyap.bench.suite.BenchRecord;
import org.glyap.bench.suite.Case;
import org.glyap.bench.suite.Forks;
import org.glyap.bench.suite.Measurement;
import org.glyap.bench.suite.Rounds;
import org.glyap.cli.output.Digits;

/**
 * The comparison of two records or revisions.
 *
 * @param notes what a reader must know to trust it
 */
public record Changes(List<Change> changes, List<String> notes) {
  private static final int FIRST_FORKS = 6;
  private static final int MORE_FORKS = 4;

  /** Compares two stored runs. */
  public static Changes ofRecords(BenchRecord before, BenchRecord after) {
    Changes all = of(before.measurements(), after.measurements());
    String first = before.provenance().machine();
    String second = after.provenance().machine();
    if (first.equals(second)) {
      return all;
    }
    String note =
        "These records come from different machines, so no verdict is given: "
            + first
            + " against "
            + second
            + ".";
    return new Changes(
        all.changes.stream().map(Change::withheld).toList(),
        Stream.concat(Stream.of(note), all.notes.stream()).toList());
  }

  /**
   * Interleaves two builds' forks, and gives more to the benchmarks that are still inconclusive.
   */
  public static Changes ofBuilds(
      List<Forks> builds, List<Case> cases, int mostForks, PrintWriter log)
      throws IOException, InterruptedException {
    List<Map<String, Measurement>> sides = List.of(new LinkedHashMap<>(), new LinkedHashMap<>());
    List<Case> open = cases;
    for (int done = 0; done < mostForks && !open.isEmpty(); ) {
      int forks = Math.min(mostForks - done, done == 0 ? FIRST_FORKS : MORE_FORKS);
      List<Map<String, Measurement>> round = Rounds.run(open, builds, each -> forks, log);
      for (int side = 0; side < sides.size(); side++) {
        Map<String, Measurement> all = sides.get(side);
        round.get(side).forEach((name, more) -> all.merge(name, more, Measurement::plus));
      }
      done += forks;
      List<String> unsettled =
          of(sides.get(0), sides.get(1)).changes.stream()
              .filter(change -> change.verdict() == Change.Verdict.INCONCLUSIVE)
              .map(Change::name)
              .toList();
      open = open.stream().filter(each -> unsettled.contains(each.name())).toList();
    }
    return of(sides.get(0), sides.get(1));
  }

  private static Changes of(Map<String, Measurement> before, Map<String, Measurement> after) {
    List<Change> changes =
        before.values().stream()
            .filter(old -> after.containsKey(old.name()))
            .map(old -> Change.of(old, Objects.requireNonNull(after.get(old.name()))))
            .toList();
    if (changes.isEmpty()) {
      throw new IllegalArgumentException("the two sides have no benchmark in common");
    }
    int unmatched = before.size() + after.size() - 2 * changes.size();
    return new Changes(
        changes,
        unmatched == 0
            ? List.of()
            : List.of(unmatched + " benchmarks are on one side only, and were left out."));
  }

  public boolean hasRegression() {
    return changes.stream().anyMatch(change -> change.verdict() == Change.Verdict.SLOWER);
  }

  /** A heading, then a row for each benchmark. */
  public List<List<String>> table() {
    return Stream.concat(
            Stream.of(List.of("benchmark", "A", "B", "B/A", "99% interval", "forks", "verdict")),
            changes.stream()
                .map(
                    change ->
                        List.of(
                            change.name(),
                            score(change.before()),
                            score(change.after()),
                            ratio(change.ratio()),
                            "[" + ratio(change.low()) + ", " + ratio(change.high()) + "]",
                            change.before().forks().size() + "+" + change.after().forks().size(),
                            change.verdict().name().toLowerCase(Locale.ROOT))))
        .toList();
  }

  private static String score(Measurement measurement) {
    return Digits.significant(measurement.score(), 4) + " " + measurement.unit();
  }

  private static String ratio(double value) {
    return String.format(Locale.ROOT, "%.3f", value);
  }
}
