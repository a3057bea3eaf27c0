package org.glyap.bench.track;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.glyap.bench.suite.BenchRecord;
import org.glyap.bench.suite.Builds;
import org.glyap.bench.suite.Case;
import org.glyap.bench.suite.Checkout;
import org.glyap.bench.suite.Duel;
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

  /** For the cases that JMH must run by itself. */
  private static final int SEPARATE_FORKS = 6;

  /** Compares two stored runs. */
  public static Changes ofRecords(BenchRecord before, BenchRecord after, Limits limits) {
    List<Change> common = common(before.measurements(), after.measurements(), limits);
    Changes all =
        of(common, before.measurements().size() + after.measurements().size() - 2 * common.size());
    String first = before.provenance().machine();
    String second = after.provenance().machine();
    List<String> notes = new ArrayList<>(all.notes);
    if (!first.equals(second)) {
      notes.add(
          0,
          "These records may come from different machines, so no verdict is given: "
              + first
              + " against "
              + second
              + ".");
      return new Changes(
          common.stream().map(change -> change.with(Change.Verdict.INCONCLUSIVE)).toList(), notes);
    }
    if (!before.provenance().namesProcessor()) {
      notes.add("JMH's JSON names no processor. The verdicts hold only if one machine made both.");
    }
    if (common.stream().anyMatch(change -> Double.isInfinite(change.cost().high()))) {
      notes.add(
          "One fork gives no interval, and so no verdict. Run five forks or more, in any of JMH's"
              + " modes but 'sample'.");
    }
    return new Changes(common, notes);
  }

  /** Builds two commits, and runs them side by side. */
  public static Changes ofCommits(
      Checkout checkout,
      String before,
      String after,
      List<Case> cases,
      Search search,
      PrintWriter log)
      throws IOException, InterruptedException {
    Builds builds = new Builds(checkout, log);
    builds.prepare(List.of(before, after));
    List<Path> jars = List.of(builds.jar(before), builds.jar(after));
    List<Case> known = new Forks(jars.get(1)).known(new Forks(jars.get(0)).known(cases));
    List<Case> shared =
        cases.stream().filter(each -> each.isCommand() || known.contains(each)).toList();
    List<Change> changes = new ArrayList<>();
    for (Case each : shared) {
      log.println("[" + (shared.indexOf(each) + 1) + "/" + shared.size() + "] " + each.name());
      changes.addAll(
          Duel.suits(each)
              ? Pairs.compare(each, new Duel(each, jars.get(0), jars.get(1))::run, search)
              : separately(each, jars, search, log));
    }
    return of(changes, cases.size() - shared.size());
  }

  private static List<Change> separately(Case each, List<Path> jars, Search search, PrintWriter log)
      throws IOException, InterruptedException {
    int forks = each.unit() == Case.Unit.BYTES ? 1 : Math.min(search.mostPairs(), SEPARATE_FORKS);
    List<Map<String, Measurement>> sides =
        Rounds.run(List.of(each), jars.stream().map(Forks::new).toList(), any -> forks, log);
    return common(sides.get(0), sides.get(1), search.apart());
  }

  private static List<Change> common(
      Map<String, Measurement> before, Map<String, Measurement> after, Limits limits) {
    return before.values().stream()
        .filter(old -> after.containsKey(old.name()))
        .map(old -> Change.of(old, Objects.requireNonNull(after.get(old.name())), limits))
        .toList();
  }

  private static Changes of(List<Change> changes, int unmatched) {
    if (changes.isEmpty()) {
      throw new IllegalArgumentException(
          "the two sides have no benchmark in common; JMH's must also agree in mode and"
              + " parameters");
    }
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
                            "["
                                + ratio(change.cost().low())
                                + ", "
                                + ratio(change.cost().high())
                                + "]",
                            change.before().forks().size() + "+" + change.after().forks().size(),
                            change.verdict().name().toLowerCase(Locale.ROOT))))
        .toList();
  }

  private static String score(Measurement measurement) {
    return Digits.significant(measurement.score(), 4) + " " + measurement.unit();
  }

  private static String ratio(double value) {
    return Double.isInfinite(value) ? "∞" : String.format(Locale.ROOT, "%.3f", value);
  }
}
