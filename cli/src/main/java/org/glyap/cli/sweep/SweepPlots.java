package org.glyap.cli.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.cli.output.Digits;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.Row;
import org.glyap.cli.plot.BarChart;
import org.glyap.cli.plot.Chart;
import org.glyap.cli.plot.HeatMap;
import org.glyap.cli.plot.LineChart;
import org.glyap.cli.plot.Words;
import org.glyap.cli.question.Question;

/**
 * Chooses a sweep's charts: curves for one swept parameter, and for more a map of the first two.
 * Two give curves too if there are no orders, a point has one row, and one of their lists is short.
 */
public final class SweepPlots {
  private static final int MOST_SLICES = 16;

  /** More points than this make an SVG too large to open. */
  private static final int MOST_IN_SVG = 10_000;

  private static final int MOST_CURVES = 8;

  private final Grid grid;
  private final Findings findings;

  /** The number of values of each axis, and of each key of a point's own rows. */
  private final Map<String, Long> lengths = new LinkedHashMap<>();

  private SweepPlots(Grid grid, Findings findings) {
    this.grid = grid;
    this.findings = findings;
    for (String key : findings.rows().get(0).keys().keySet()) {
      if (!grid.followers().containsKey(key)) {
        lengths.put(
            key, findings.rows().stream().mapToDouble(row -> row.key(key)).distinct().count());
      }
    }
    grid.axes().forEach((name, values) -> lengths.put(name, (long) values.length));
  }

  /** The plot's place if the user names none. */
  public static Path usualFile(Path folder, Grid grid) {
    return folder.resolve(grid.size() > MOST_IN_SVG ? "plot.png" : "plot.svg");
  }

  /**
   * The charts of the rows, of which there must be some.
   *
   * @param model its name, for the title
   * @param scale the formula by which the values were multiplied, or nothing
   */
  public static List<Chart> charts(
      String model, Grid grid, Findings findings, Question question, String scale) {
    String quantity =
        (scale.isEmpty() ? "" : (scale.matches("\\w+") ? scale : "(" + scale + ")") + " · ")
            + question.kind().symbol(question);
    return new SweepPlots(grid, findings).charts(model, quantity);
  }

  /** Writes the first chart to the file, and later ones beside it with -2, -3 and so on. */
  public static List<Path> write(List<Chart> charts, Path file) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Chart chart : charts) {
      files.add(
          files.isEmpty()
              ? file
              : file.resolveSibling(
                  String.valueOf(file.getFileName())
                      .replaceFirst("\\.\\w+$", "-" + (files.size() + 1) + "$0")));
      chart.draw().write(files.get(files.size() - 1));
    }
    return files;
  }

  private long length(String key) {
    return Objects.requireNonNull(lengths.get(key));
  }

  private boolean isParameter(String key) {
    return grid.axes().containsKey(key) && !key.equals("q");
  }

  private List<Chart> charts(String model, String quantity) {
    List<String> swept =
        lengths.keySet().stream().filter(key -> isParameter(key) && length(key) > 1).toList();
    boolean oneRow = !lengths.containsKey("q") && findings.rows().size() <= grid.size();
    if (swept.size() > 2
        || (swept.size() == 2
            && !(oneRow && swept.stream().anyMatch(name -> length(name) <= MOST_CURVES)))) {
      List<String> free = swept.subList(0, 2);
      Map<String, List<Row>> slices = slices(free);
      return first(slices).entrySet().stream()
          .map(
              slice ->
                  HeatMap.of(
                      title(model, free),
                      free.get(0),
                      free.get(1),
                      quantity + (slice.getKey().isEmpty() ? "" : " at " + slice.getKey()),
                      slice.getValue(),
                      false))
          .map(map -> withNoteOfOmitted(map, slices.size(), "maps"))
          .toList();
    }
    // Against the longest list; of equals, the last parameter.
    return lengths.keySet().stream()
        .reduce(
            (best, name) ->
                length(name) > length(best)
                        || (length(name) == length(best)
                            && (isParameter(name) || length(name) == 1))
                    ? name
                    : best)
        .map(x -> List.of(curves(title(model, List.of(x)), x, quantity)))
        .orElseGet(() -> List.of(bars(model, quantity)));
  }

  /** For a single point with no list at all. */
  private Chart bars(String model, String quantity) {
    List<String> names =
        IntStream.range(0, findings.rows().size()).mapToObj(this::parameterOf).toList();
    return new BarChart(new Words(model, "", quantity), names, findings.rows());
  }

  /** The parameter by which a row is a derivative, or nothing. */
  private String parameterOf(int row) {
    return findings.labelsOf(row).getOrDefault("parameter", "");
  }

  private Chart curves(String title, String x, String quantity) {
    Map<String, List<Row>> slices = slices(List.of(x));
    // A single curve has no legend to say which derivative it is.
    String only = slices.size() == 1 ? slices.keySet().iterator().next() : "";
    String label = only.isEmpty() ? quantity : quantity + " " + only;
    return withNoteOfOmitted(LineChart.of(title, x, label, first(slices)), slices.size(), "curves");
  }

  private static Map<String, List<Row>> first(Map<String, List<Row>> slices) {
    Map<String, List<Row>> first = new LinkedHashMap<>();
    slices.entrySet().stream()
        .limit(MOST_SLICES)
        .forEach(slice -> first.put(slice.getKey(), slice.getValue()));
    return first;
  }

  private static Chart withNoteOfOmitted(Chart chart, int slices, String name) {
    return slices <= MOST_SLICES
        ? chart
        : chart.with(
            chart
                .words()
                .noting("the first " + MOST_SLICES + " of " + slices + " " + name + " are drawn"));
  }

  /** The model, with the keys that have one value throughout. */
  private String title(String model, List<String> free) {
    Map<String, Double> fixed = new LinkedHashMap<>(findings.rows().get(0).keys());
    fixed.keySet().removeIf(key -> free.contains(key) || lengths.getOrDefault(key, 0L) != 1);
    return fixed.isEmpty() ? model : model + ", " + Digits.caption(fixed);
  }

  /** The groups of rows that agree in all keys but these, each under its caption. */
  private Map<String, List<Row>> slices(List<String> free) {
    Map<List<Object>, List<Row>> groups = new LinkedHashMap<>();
    Map<String, List<Row>> captioned = new LinkedHashMap<>();
    for (int i = 0; i < findings.rows().size(); i++) {
      Map<String, Double> fixed = new LinkedHashMap<>(findings.rows().get(i).keys());
      fixed.keySet().removeIf(key -> free.contains(key) || lengths.getOrDefault(key, 1L) == 1);
      String parameter = parameterOf(i);
      List<Row> group = groups.computeIfAbsent(List.of(fixed, parameter), key -> new ArrayList<>());
      if (group.isEmpty()) {
        String caption =
            Stream.of(parameter.isEmpty() ? "" : "by " + parameter, Digits.caption(fixed))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        // Values that differ only beyond a caption's digits are still curves of their own.
        captioned.put(
            captioned.containsKey(caption) ? caption + " (" + groups.size() + ")" : caption, group);
      }
      group.add(findings.rows().get(i));
    }
    return captioned;
  }
}
