package org.glyap.cli.question;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.Tail;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.Row;
import org.glyap.cli.plot.Chart;
import org.glyap.cli.plot.LineChart;
import org.glyap.cli.plot.Series;
import org.glyap.cli.plot.Words;
import org.glyap.formats.LoadedModel;
import org.glyap.service.Text;

/** The law of the finite-time exponent. */
record DistributionKind() implements Kind {
  private static final String TAIL = "--tail";

  @Override
  public String name() {
    return "distribution";
  }

  @Override
  public String description() {
    return "The law of the growth rate H over N steps, far into both tails.";
  }

  @Override
  public String example() {
    return "sine2d --horizon 10 --h 0,0.5,1";
  }

  @Override
  public List<Argument> arguments() {
    return List.of(
        Argument.required(
            "--horizon",
            Argument.Type.LIST,
            "LIST",
            "Numbers of steps, or in continuous time, times."),
        Argument.optional(
            "--h",
            Argument.Type.LIST,
            "LIST",
            "The growth rates; by default a grid over both tails."),
        Argument.optional(
            TAIL,
            Argument.Type.TEXT,
            "TAIL",
            "lower (default) for the chance that H <= h, or upper for H >= h."),
        Argument.LENGTH);
  }

  private static Tail tail(Question question) {
    String text = question.text(TAIL, "lower");
    return Stream.of(Tail.values())
        .filter(tail -> tail.name().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException("--tail is lower or upper, not " + Text.quote(text)));
  }

  @Override
  public String heading(Question question) {
    return tail(question) == Tail.LOWER ? "P(H <= h)" : "P(H >= h)";
  }

  @Override
  public String symbol(Question question) {
    return tail(question) == Tail.LOWER ? "P(H ≤ h)" : "P(H ≥ h)";
  }

  @Override
  public List<String> columns() {
    return List.of(Row.LOG10);
  }

  @Override
  public List<String> keys(Question question) {
    return List.of("horizon", "h");
  }

  @Override
  public void check(Question question, LoadedModel model) {
    tail(question);
  }

  @Override
  public Answer ask(Question question, Subject subject, Options options) {
    double[] horizons = question.list("--horizon");
    List<List<Estimate>> laws =
        Glyap.distribution(
            subject.ensemble(),
            horizons,
            question.list("--h"),
            tail(question),
            question.measuring(options));
    List<Map<String, Double>> keys = new ArrayList<>();
    for (int i = 0; i < horizons.length; i++) {
      for (Estimate chance : laws.get(i)) {
        keys.add(
            Answer.pair(
                "horizon", horizons[i], "h", Objects.requireNonNull(chance.details().get("h"))));
      }
    }
    return new Answer(keys, laws.stream().flatMap(List::stream).toList(), Map.of());
  }

  @Override
  public Chart chart(Question question, Subject subject, FurtherRuns runs, Findings findings) {
    Map<Double, List<Row>> byHorizon =
        findings.rows().stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.key("horizon"), TreeMap::new, Collectors.toList()));
    List<Series> series = new ArrayList<>();
    String title =
        subject.caption()
            + (byHorizon.size() == 1
                ? ", " + Densities.name(findings.rows().get(0).key("horizon"))
                : "");
    Densities densities = new Densities(subject, runs, findings.rows());
    byHorizon.forEach(
        (horizon, rows) -> series.addAll(densities.of(horizon, rows, series.size() / 2)));
    series.removeIf(curve -> curve.points().isEmpty());
    // The legend then names the horizons first, and the limit after them.
    series.sort(Comparator.comparing(curve -> curve.style() != Series.Style.MARKS));
    if (series.isEmpty()) {
      // A density needs two rates.
      Map<String, List<Row>> chances = new LinkedHashMap<>();
      byHorizon.forEach((horizon, rows) -> chances.put(Densities.name(horizon), rows));
      return LineChart.of(title, "h", symbol(question), chances);
    }
    return new LineChart(new Words(title, "h", "density of H"), series, LineChart.Scale.POWERS);
  }
}
