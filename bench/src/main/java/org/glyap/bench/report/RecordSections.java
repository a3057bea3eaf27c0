package org.glyap.bench.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.glyap.bench.jmh.StageBenchmark;
import org.glyap.bench.jmh.Workloads;
import org.glyap.bench.suite.BenchRecord;
import org.glyap.bench.suite.Measurement;
import org.glyap.bench.suite.OwnModel;
import org.glyap.bench.suite.Suite;
import org.glyap.bench.suite.Sustained;
import org.glyap.cli.output.Digits;
import org.glyap.cli.plot.LineChart;
import org.glyap.cli.plot.Picture;
import org.glyap.cli.plot.Series;
import org.glyap.cli.plot.ValueBars;
import org.glyap.cli.plot.ValueBars.Bar;
import org.glyap.cli.plot.Words;

/** What the report shows of one record. A section whose cases the record lacks is left out. */
record RecordSections(BenchRecord record) {
  private static final int PARTICLES = 1 << Suite.USUAL_SIZE;
  private static final String THROUGHPUT = "particle-steps in a microsecond";
  private static final String WHISKERS = " A line runs from the slowest fork to the fastest.";

  /** With more bars than this, a table is easier to read. */
  private static final int MOST_BARS = 40;

  List<Section> all() {
    List<Section> sections =
        new ArrayList<>(List.of(ownModels(), headline(), sizes(), stages(), peers()));
    boolean drawn = sections.stream().anyMatch(section -> !section.charts().isEmpty());
    sections.add(
        new Section(
            "Other ratios",
            "Each is one case of this run over another.",
            Map.of(),
            Ratio.table("sizes, threads and features", Ratios.others(record)),
            true));
    sections.add(scores(!drawn));
    return sections.stream().filter(section -> !section.isEmpty()).toList();
  }

  private Section ownModels() {
    Map<String, Picture> charts = new LinkedHashMap<>();
    for (String model : OwnModel.titles(record)) {
      Map<String, String> cases = new LinkedHashMap<>();
      OwnModel.ENGINES.forEach(
          engine -> cases.put(engine.getValue(), OwnModel.name(model, engine.getKey())));
      speeds(cases, "vector")
          .ifPresent(chart -> charts.put("model-" + (charts.size() + 1), chart.titled(model)));
    }
    return new Section(
        "Your model",
        "The default step on one thread, with " + PARTICLES + " particles." + WHISKERS,
        charts,
        Ratio.table("speed over the naive code's", Ratios.ownModels(record)),
        false);
  }

  private Section headline() {
    List<Ratio> ratios = Ratios.steps(record);
    Map<String, Picture> charts = new LinkedHashMap<>();
    ratioBars("times as fast as naive", ratios, ratio -> ratio.label().endsWith(Ratios.DEFAULT))
        .ifPresent(chart -> charts.put("headline", chart));
    return new Section(
        "Against the naive code",
        "A step of "
            + PARTICLES
            + " particles on one thread, at q = "
            + Workloads.ORDER
            + ". The naive code is the paper's pseudocode in plain Java. Each ratio has its 95%"
            + " interval.",
        charts,
        Ratio.table("step", ratios),
        true);
  }

  private Section sizes() {
    Map<String, Picture> charts = new LinkedHashMap<>();
    for (String model : List.of("sine2d", "sine3d")) {
      List<Series> curves =
          Stream.of(
                  curve("vector, double", model, "simd", "alias", 0),
                  curve("vector, single", model, "single", "alias", 1),
                  curve("scalar", model, "scalar", "alias", 2),
                  curve("naive", model, "naive", "", 3),
                  curve("vector, double, systematic", model, "simd", "systematic", 4))
              .filter(curve -> curve.points().size() >= Section.FEWEST_POINTS)
              .toList();
      if (!curves.isEmpty()) {
        charts.put(
            "sizes-" + model,
            new LineChart(
                    new Words(model, "log₂ K", THROUGHPUT), curves, LineChart.Scale.LOGARITHMIC)
                .draw());
      }
    }
    return new Section(
        "Throughput against K",
        "With the default resampler, unless a curve names another. A band runs from the slowest"
            + " fork to the fastest.",
        charts,
        List.of(),
        false);
  }

  private Series curve(String name, String model, String engine, String resampler, int colour) {
    List<Series.Point> points = new ArrayList<>();
    for (int size : Suite.FINE_SIZES) {
      Measurement found = record.measurements().get(Suite.stepName(model, engine, resampler, size));
      if (found != null) {
        Bar speed = speed(name, found, false);
        points.add(new Series.Point(size, speed.value(), speed.low(), speed.high(), ""));
      }
    }
    return new Series(name, Series.Style.LINE_AND_MARKS, points, colour);
  }

  private Section stages() {
    Map<String, Picture> charts = new LinkedHashMap<>();
    for (String precision : List.of("double", "single")) {
      List<Bar> bars = new ArrayList<>();
      for (String stage : StageBenchmark.STAGES) {
        Measurement found =
            record
                .measurements()
                .get("stage/" + stage + (precision.equals("single") ? "/single" : ""));
        if (found != null) {
          bars.add(cost(stage, found));
        }
      }
      if (bars.size() >= Section.FEWEST_POINTS) {
        charts.put(
            "stages-" + precision,
            new ValueBars("ns for a particle", bars, false)
                .draw()
                .titled(precision + " precision"));
      }
    }
    return new Section(
        "The cost of each stage",
        "Each runs alone, on a tile that stays in the cache. A step uses only some of them.",
        charts,
        List.of(),
        false);
  }

  private Section peers() {
    List<Ratio> ratios = Ratios.peers(record);
    Map<String, Picture> charts = new LinkedHashMap<>();
    ratioBars("times as fast as the peer", ratios, ratio -> ratio.quotient().value() >= 1)
        .ifPresent(chart -> charts.put("peers", chart));
    speedChart().ifPresent(chart -> charts.put("speed", chart));
    return new Section(
        "Against each peer",
        "A peer does the same work in tuned C, in NumPy or in a library. glyap is slower where a"
            + " bar ends left of the line.",
        charts,
        Ratio.table("peer", ratios),
        true);
  }

  /** A step of sine2d in glyap, in the paper's pseudocode, and in C. */
  private Optional<Picture> speedChart() {
    Map<String, String> cases = new LinkedHashMap<>();
    cases.put("naive", Suite.stepName("sine2d", "naive", "", Suite.USUAL_SIZE));
    cases.put("C, double", Suite.C_PEER);
    cases.put("C, double, exponent bits", Suite.C_PEER_BITS);
    cases.put("glyap, double", Suite.stepName("sine2d", "simd", "systematic", Suite.USUAL_SIZE));
    cases.put("C, single", Suite.C_PEER_SINGLE);
    cases.put("glyap, single", Suite.stepName("sine2d", "single", "systematic", Suite.USUAL_SIZE));
    return speeds(cases, "glyap").map(chart -> chart.titled("sine2d, with systematic resampling"));
  }

  /** A bar for each label whose case the record has, sustained if it has that. */
  private Optional<Picture> speeds(Map<String, String> cases, String stressed) {
    List<Bar> bars = new ArrayList<>();
    cases.forEach(
        (label, name) -> {
          Measurement found =
              record
                  .measurements()
                  .getOrDefault(Sustained.PREFIX + name, record.measurements().get(name));
          if (found != null) {
            bars.add(speed(label, found, label.startsWith(stressed)));
          }
        });
    return bars.isEmpty()
        ? Optional.empty()
        : Optional.of(new ValueBars(THROUGHPUT, bars, false).draw());
  }

  private Section scores(boolean asChart) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("benchmark", "score", "least", "most", "forks")));
    for (Measurement each : record.measurements().values()) {
      Bar bar = cost(each.name(), each);
      rows.add(
          List.of(
              each.name(),
              Digits.significant(bar.value(), 3) + " " + each.unit(),
              Digits.significant(bar.low(), 3),
              Digits.significant(bar.high(), 3),
              Integer.toString(each.forks().size())));
    }
    List<Bar> bars =
        record.measurements().values().stream()
            .filter(Measurement::timed)
            .map(each -> cost(each.name(), each))
            .toList();
    boolean charted = asChart && !bars.isEmpty() && bars.size() <= MOST_BARS;
    return new Section(
        "Every score",
        "A score is the median fork's cost of one operation, so smaller is better.",
        charted ? Map.of("scores", new ValueBars("ns", bars, false).draw()) : Map.of(),
        rows,
        !asChart);
  }

  private static Optional<Picture> ratioBars(
      String quantity, List<Ratio> ratios, Predicate<Ratio> stressed) {
    List<Bar> bars = ratios.stream().map(ratio -> ratio.bar(stressed.test(ratio))).toList();
    return bars.isEmpty()
        ? Optional.empty()
        : Optional.of(new ValueBars(quantity, bars, true).draw());
  }

  private static Bar cost(String name, Measurement found) {
    return new Bar(
        name, found.score(), Collections.min(found.forks()), Collections.max(found.forks()), true);
  }

  private static Bar speed(String name, Measurement found, boolean stressed) {
    Bar cost = cost(name, found);
    return new Bar(name, 1e3 / cost.value(), 1e3 / cost.high(), 1e3 / cost.low(), stressed);
  }
}
