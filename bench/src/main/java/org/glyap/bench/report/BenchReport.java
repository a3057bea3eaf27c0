package org.glyap.bench.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.glyap.bench.suite.BenchRecord;
import org.glyap.bench.suite.Checkout;
import org.glyap.bench.suite.Provenance;
import org.glyap.bench.track.History;
import org.glyap.bench.track.Timeline;
import org.glyap.cli.plot.Page;
import org.glyap.cli.plot.Picture;

/** Records and their histories, as one page or as a folder of charts. */
public final class BenchReport {
  /** The newest first. */
  private final List<BenchRecord> records;

  private final List<TimelineSections> timelines;

  private BenchReport(List<BenchRecord> records, List<TimelineSections> timelines) {
    List<BenchRecord> sorted = new ArrayList<>(records);
    // JMH's JSON has no date, so of two such files the one named later counts as the newer.
    sorted.sort(Comparator.comparing(BenchReport::date));
    Collections.reverse(sorted);
    this.records = sorted;
    this.timelines = timelines;
  }

  private static String date(BenchRecord record) {
    return record.provenance().date();
  }

  /** The report of some records. Those of one machine also make a history. */
  public static BenchReport of(List<BenchRecord> records) {
    Map<String, List<BenchRecord>> byMachine = new LinkedHashMap<>();
    records.stream()
        .sorted(Comparator.comparing(BenchReport::date))
        .forEach(
            record ->
                byMachine
                    .computeIfAbsent(record.provenance().machine(), any -> new ArrayList<>())
                    .add(record));
    return new BenchReport(
        records, byMachine.values().stream().map(BenchReport::overTime).toList());
  }

  /** The report of a checkout's results, with the earlier versions of each record from git. */
  public static BenchReport of(Checkout checkout) throws IOException, InterruptedException {
    List<BenchRecord> records = new ArrayList<>();
    List<History> histories = new ArrayList<>();
    for (Path file : files(checkout, History.FOLDER)) {
      histories.add(History.read(file));
    }
    histories.sort(
        Comparator.comparing(history -> history.provenance().date(), Comparator.reverseOrder()));
    List<TimelineSections> timelines =
        new ArrayList<>(histories.stream().map(BenchReport::overCommits).toList());
    for (Path file : files(checkout, BenchRecord.FOLDER)) {
      BenchRecord record = BenchRecord.read(file);
      records.add(record);
      timelines.add(overTime(versions(checkout, file, record)));
    }
    if (timelines.isEmpty()) {
      throw new IllegalArgumentException(
          "there are no records in " + BenchRecord.FOLDER + "; 'glyap bench run' makes one");
    }
    return new BenchReport(records, timelines);
  }

  private static List<Path> files(Checkout checkout, String name) throws IOException {
    Path folder = checkout.root().resolve(name);
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      return files.filter(file -> file.toString().endsWith(".json")).sorted().toList();
    }
  }

  /** Oldest first. */
  private static List<BenchRecord> versions(Checkout checkout, Path file, BenchRecord current)
      throws InterruptedException {
    String path = BenchRecord.FOLDER + "/" + file.getFileName();
    Map<String, BenchRecord> byDate = new TreeMap<>(Map.of(date(current), current));
    try {
      for (String commit :
          checkout.git("log", "--format=%H", "--diff-filter=AM", "--", path).lines().toList()) {
        BenchRecord old =
            BenchRecord.parse(
                checkout.git("show", commit + ":./" + path).getBytes(StandardCharsets.UTF_8),
                commit + ":" + path);
        byDate.putIfAbsent(date(old), old);
      }
    } catch (IOException e) {
      // A tree without git has no history.
      return List.of(current);
    }
    return List.copyOf(byDate.values());
  }

  private static TimelineSections overTime(List<BenchRecord> records) {
    return new TimelineSections(
        Timeline.of(records),
        "records",
        "The records of "
            + records.get(0).provenance().machine()
            + ". They ran at different times, so the machine may have changed too: look whether"
            + " the peers and the naive code moved.");
  }

  private static TimelineSections overCommits(History history) {
    return new TimelineSections(
        history.timeline(),
        "history",
        "Each commit ran side by side with "
            + history.provenance().commit()
            + ", on "
            + history.provenance().machine()
            + ".");
  }

  /** The newest record, the histories, and then the other records. */
  public Page page() throws IOException {
    Page page = new Page("glyap benchmarks");
    if (!records.isEmpty()) {
      add(page, records.get(0));
    }
    List<Section> histories =
        timelines.stream().flatMap(timeline -> timeline.all().stream()).toList();
    if (!histories.isEmpty()) {
      add(page.heading("History"), histories);
    }
    for (BenchRecord record : records.stream().skip(1).toList()) {
      add(page, record);
    }
    return page;
  }

  private static void add(Page page, BenchRecord record) throws IOException {
    Provenance origin = record.provenance();
    page.heading(origin.machine());
    if (origin.namesProcessor()) {
      page.paragraph("Commit " + origin.commit() + ", measured on " + origin.date() + ".");
    }
    add(page, new RecordSections(record).all());
  }

  private static void add(Page page, List<Section> sections) throws IOException {
    for (Section section : sections) {
      section.addTo(page);
    }
  }

  /** The charts of the newest record and the newest history, by name. */
  public Map<String, Picture> charts() {
    Map<String, Picture> charts = new LinkedHashMap<>();
    Stream.concat(
            records.stream().limit(1).map(record -> new RecordSections(record).all()),
            timelines.stream().map(TimelineSections::all).filter(all -> !all.isEmpty()).limit(1))
        .flatMap(List::stream)
        .forEach(section -> section.charts().forEach(charts::putIfAbsent));
    return charts;
  }
}
