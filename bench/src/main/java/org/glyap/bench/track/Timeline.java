package org.glyap.bench.track;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.bench.suite.BenchRecord;
import org.glyap.bench.suite.Measurement;
import org.glyap.bench.suite.Provenance;
import org.glyap.cli.output.Digits;

/**
 * The scores of some benchmarks from commit to commit, on one machine.
 *
 * @param commits oldest first
 * @param scores for each commit, by name; a commit may lack a benchmark
 */
public record Timeline(List<Commit> commits, List<Map<String, Measurement>> scores) {
  /** A benchmark's move to a new level, somewhere between two timed commits. */
  public record ChangePoint(Change change, Commit lastOld, Commit firstNew) {}

  /** The timeline of some records of one machine, oldest first. */
  public static Timeline of(List<BenchRecord> records) {
    List<Commit> commits = new ArrayList<>();
    for (BenchRecord record : records) {
      Provenance origin = record.provenance();
      commits.add(
          new Commit(
              origin.namesProcessor() ? origin.commit() : "run " + (commits.size() + 1),
              commits.size(),
              origin.date().replaceFirst("T.*", ""),
              ""));
    }
    return new Timeline(commits, records.stream().map(BenchRecord::measurements).toList());
  }

  /** The benchmarks of the last commit that an earlier one has too. */
  public List<String> names() {
    return scores.isEmpty()
        ? List.of()
        : scores.get(scores.size() - 1).keySet().stream()
            .filter(name -> places(name).size() > 1)
            .toList();
  }

  /** The places of the commits that have a benchmark. */
  public List<Integer> places(String name) {
    return IntStream.range(0, commits.size())
        .filter(place -> scores.get(place).containsKey(name))
        .boxed()
        .toList();
  }

  /** A benchmark's score at one of its {@link #places}. */
  public Measurement at(String name, int place) {
    return Objects.requireNonNull(scores.get(place).get(name));
  }

  /** The change points of every benchmark. */
  public List<ChangePoint> changePoints() {
    List<ChangePoint> points = new ArrayList<>();
    for (String name : names()) {
      List<Integer> places = places(name);
      ChangePoints.of(places.stream().map(place -> at(name, place)).toList())
          .forEach(
              (cut, change) ->
                  points.add(
                      new ChangePoint(
                          change, commits.get(places.get(cut - 1)), commits.get(places.get(cut)))));
    }
    return points;
  }

  /** A heading, then a row for each change point. */
  public List<List<String>> changeTable() {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "change point",
                    "after",
                    "by",
                    "new time over old",
                    "99% interval",
                    "verdict")));
    for (ChangePoint changePoint : changePoints()) {
      Quotient cost = changePoint.change.cost();
      rows.add(
          List.of(
              changePoint.change.name(),
              changePoint.lastOld.label(),
              changePoint.firstNew.label(),
              Digits.significant(cost.value(), 3) + "×",
              cost.interval(),
              cost.value() > 1 ? "slower" : "faster"));
    }
    return rows;
  }

  /** A heading, then a row for each benchmark, with its score at each commit. */
  public List<List<String>> scoreTable() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of("benchmark"), commits.stream().map(Commit::label)).toList());
    for (String name : names()) {
      rows.add(
          Stream.concat(
                  Stream.of(name),
                  scores.stream()
                      .map(at -> at.get(name))
                      .map(
                          found ->
                              found == null
                                  ? ""
                                  : Digits.significant(found.score(), 3) + " " + found.unit()))
              .toList());
    }
    return rows;
  }
}
