package org.glyap.bench.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.bench.suite.BenchRecord;
import org.glyap.bench.suite.Case;
import org.glyap.bench.suite.Checkout;
import org.glyap.bench.suite.Measurement;
import org.glyap.bench.suite.Suite;
import org.glyap.bench.track.ChangePoints;
import org.glyap.cli.output.Digits;
import org.glyap.cli.plot.LineChart;
import org.glyap.cli.plot.Page;
import org.glyap.cli.plot.Picture;
import org.glyap.cli.plot.Series;
import org.jspecify.annotations.Nullable;

/** The page of the current records, with their history from git. */
public final class ReportPage {
  private static final int LATEST_COLUMNS = 8;

  private ReportPage() {}

  /** The records in the checkout's results, the newest first. */
  public static Map<Path, BenchRecord> records(Checkout checkout) throws IOException {
    Path folder = checkout.root().resolve(BenchRecord.FOLDER);
    List<Map.Entry<Path, BenchRecord>> found = new ArrayList<>();
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      for (Path file : files.filter(path -> path.toString().endsWith(".json")).sorted().toList()) {
        found.add(Map.entry(file, BenchRecord.read(file)));
      }
    }
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "there are no records in " + BenchRecord.FOLDER + "; 'glyap bench run' makes one");
    }
    found.sort(
        Comparator.comparing(
            entry -> entry.getValue().provenance().date(), Comparator.reverseOrder()));
    Map<Path, BenchRecord> records = new LinkedHashMap<>();
    found.forEach(entry -> records.put(entry.getKey(), entry.getValue()));
    return records;
  }

  /** A section for each of those. */
  public static Page of(Checkout checkout) throws IOException, InterruptedException {
    Page page = new Page("glyap benchmarks");
    for (Map.Entry<Path, BenchRecord> entry : records(checkout).entrySet()) {
      BenchRecord current = entry.getValue();
      page.heading(current.provenance().machine())
          .paragraph(
              "Commit "
                  + current.provenance().commit()
                  + ", "
                  + current.provenance().date()
                  + ". A step of sine2d on one thread, at q = −0.7, with systematic resampling.");
      Optional<Picture> speeds = SpeedChart.of(current);
      if (speeds.isPresent()) {
        page.picture(speeds.get(), SpeedChart.QUANTITY);
      }
      page.folded(
          "Ratios, from one run",
          Stream.concat(
                  Stream.of(List.of("speed-ups, threads and sizes", "ratio")),
                  Ratio.headlines(current).stream()
                      .map(
                          ratio ->
                              List.of(ratio.label(), Digits.significant(ratio.value(), 3) + "×")))
              .toList());
      scaling(page, current);
      List<BenchRecord> history = history(checkout, entry.getKey(), current);
      overTime(page, history);
      changePoints(page, history);
    }
    return page;
  }

  private static List<BenchRecord> history(Checkout checkout, Path file, BenchRecord current)
      throws InterruptedException {
    String path = BenchRecord.FOLDER + "/" + file.getFileName();
    Map<String, BenchRecord> byDate = new TreeMap<>(Map.of(current.provenance().date(), current));
    try {
      for (String commit :
          checkout.git("log", "--format=%H", "--diff-filter=AM", "--", path).lines().toList()) {
        BenchRecord old =
            BenchRecord.parse(
                checkout.git("show", commit + ":./" + path).getBytes(UTF_8), commit + ":" + path);
        byDate.putIfAbsent(old.provenance().date(), old);
      }
    } catch (IOException e) {
      // A tree without git has no history.
      return List.of(current);
    }
    return List.copyOf(byDate.values());
  }

  private static void scaling(Page page, BenchRecord record) throws IOException {
    for (String model : List.of("sine2d", "sine3d")) {
      List<Series> curves = new ArrayList<>();
      for (String[] way :
          new String[][] {
            {"naive", ""},
            {"scalar", "systematic"},
            {"simd", "alias"},
            {"simd", "systematic"},
            {"simd", "none"}
          }) {
        curves.add(
            curve(
                String.join(" ", way).strip(),
                Suite.FINE_SIZES.stream(),
                size -> record.measurements().get(Suite.stepName(model, way[0], way[1], size))));
      }
      chart(page, "log₂ K", model + ", ns", curves);
    }
    String large = Suite.stepName("sine2d", "simd", "systematic", 20);
    chart(
        page,
        "threads",
        "sine2d, ns",
        List.of(
            curve(
                "across replicates",
                Stream.of(1, 2),
                threads -> record.measurements().get("replicates/" + threads)),
            curve(
                "within a population of 2^20",
                Stream.of(1, 2),
                threads ->
                    record.measurements().get(threads == 1 ? large : large + "/2-threads"))));
  }

  private static void overTime(Page page, List<BenchRecord> history) throws IOException {
    chart(
        page,
        "record, oldest first",
        "ns",
        Suite.select(Case.Tier.QUICK, "^step/").stream()
            .map(
                each ->
                    curve(
                        each.name().replace("step/", ""),
                        IntStream.rangeClosed(1, history.size()).boxed(),
                        number -> history.get(number - 1).measurements().get(each.name())))
            .toList());
    List<BenchRecord> latest =
        history.subList(Math.max(0, history.size() - LATEST_COLUMNS), history.size());
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(Stream.of("benchmark over time"), latest.stream().map(ReportPage::label))
            .toList());
    for (String name : latest.get(latest.size() - 1).measurements().keySet()) {
      rows.add(
          Stream.concat(
                  Stream.of(name),
                  latest.stream()
                      .map(
                          record ->
                              Optional.ofNullable(record.measurements().get(name))
                                  .map(
                                      found ->
                                          Digits.significant(found.score(), 3) + " " + found.unit())
                                  .orElse("")))
              .toList());
    }
    page.folded("Every score; smaller is better", rows);
  }

  private static void changePoints(Page page, List<BenchRecord> history) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("change point", "from the record of", "new over old", "verdict")));
    for (String name : history.get(history.size() - 1).measurements().keySet()) {
      List<BenchRecord> measured =
          history.stream().filter(record -> record.measurements().containsKey(name)).toList();
      ChangePoints.of(
              measured.stream()
                  .map(record -> Objects.requireNonNull(record.measurements().get(name)))
                  .toList())
          .forEach(
              (at, change) ->
                  rows.add(
                      List.of(
                          name,
                          label(measured.get(at)),
                          Digits.significant(change.ratio(), 3) + "×",
                          change.ratio() > 1 ? "▲ slower" : "▼ faster")));
    }
    if (rows.size() > 1) {
      page.table(rows);
    } else if (history.size() > 1) {
      page.paragraph("No benchmark has a change point in these " + history.size() + " records.");
    }
  }

  private static String label(BenchRecord record) {
    return record.provenance().date().replaceFirst("T.*", " ") + record.provenance().commit();
  }

  /** The band runs from the fastest fork to the slowest. */
  private static Series curve(
      String name, Stream<Integer> xs, IntFunction<@Nullable Measurement> at) {
    return new Series(
        name,
        Series.Style.LINE_AND_MARKS,
        xs.flatMap(
                x ->
                    Stream.ofNullable(at.apply(x))
                        .map(
                            found ->
                                new Series.Point(
                                    x,
                                    found.score(),
                                    Collections.min(found.forks()),
                                    Collections.max(found.forks()),
                                    "")))
            .toList());
  }

  private static void chart(Page page, String x, String y, List<Series> curves) throws IOException {
    List<Series> measured = curves.stream().filter(curve -> curve.points().size() > 1).toList();
    if (!measured.isEmpty()) {
      page.picture(
          new LineChart(
                  x,
                  y,
                  measured,
                  x.equals("threads") ? LineChart.Scale.LINEAR : LineChart.Scale.LOGARITHMIC)
              .draw(),
          y + " against " + x);
    }
  }
}
