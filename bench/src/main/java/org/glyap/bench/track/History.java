package org.glyap.bench.track;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.glyap.bench.suite.Checkout;
import org.glyap.bench.suite.Measurement;
import org.glyap.bench.suite.Provenance;
import org.glyap.bench.suite.StoredFile;
import tools.jackson.databind.JsonNode;

/**
 * The costs of some commits, each over that of one later commit that ran beside it.
 *
 * @param provenance the machine, and the commit that the others are measured against
 */
public record History(Provenance provenance, List<Entry> entries) {
  /** Where a checkout keeps its histories. */
  public static final String FOLDER = "results/history";

  private static final String KEY = "ratios";

  /**
   * One benchmark at one commit.
   *
   * @param ratios its cost in each round, over the median cost of the last commit
   */
  public record Entry(String name, Commit commit, List<Double> ratios) {
    Measurement measurement() {
      return new Measurement(name, "×", ratios, List.of());
    }
  }

  /** The file of this machine and last commit. Ratios that share those can be compared. */
  public static Path file(Checkout checkout, Provenance provenance) {
    return checkout
        .root()
        .resolve(FOLDER)
        .resolve(provenance.slug() + "-" + provenance.commit() + ".json");
  }

  /** This history with newer entries, which replace any of the same benchmark and commit. */
  public History plus(List<Entry> newer) {
    Map<List<String>, Entry> all = new LinkedHashMap<>();
    Stream.concat(entries.stream(), newer.stream())
        .forEach(entry -> all.put(List.of(entry.name, entry.commit.hash()), entry));
    return new History(provenance, List.copyOf(all.values()));
  }

  public void write(Path file) throws IOException {
    StoredFile.write(file, provenance, KEY, entries);
  }

  /** Reads a file. */
  public static History read(Path file) throws IOException {
    History history =
        StoredFile.parse(
            Files.readAllBytes(file),
            file.toString(),
            "a history of benchmarks",
            root ->
                new History(
                    Provenance.of(root),
                    root.required(KEY).valueStream().map(History::entry).toList()));
    history.entries.forEach(entry -> entry.measurement().requirePositive(file.toString()));
    return history;
  }

  private static Entry entry(JsonNode entry) {
    JsonNode commit = entry.required("commit");
    return new Entry(
        entry.required("name").stringValue(),
        new Commit(
            commit.required("hash").stringValue(),
            commit.required("number").intValue(),
            commit.required("date").stringValue(),
            commit.required("subject").stringValue()),
        entry.required(KEY).valueStream().map(JsonNode::doubleValue).toList());
  }

  /** The entries by commit, oldest first. */
  public Timeline timeline() {
    SortedMap<Commit, Map<String, Measurement>> byCommit =
        new TreeMap<>(Comparator.comparingInt(Commit::number).thenComparing(Commit::hash));
    entries.forEach(
        entry ->
            byCommit
                .computeIfAbsent(entry.commit, any -> new LinkedHashMap<>())
                .put(entry.name, entry.measurement()));
    return new Timeline(List.copyOf(byCommit.keySet()), List.copyOf(byCommit.values()));
  }
}
