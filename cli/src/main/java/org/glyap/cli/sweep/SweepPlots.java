package org.glyap.cli.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glyap.cli.output.Digits;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.Row;
import org.glyap.cli.plot.HeatMap;
import org.glyap.cli.plot.LineChart;
import org.glyap.cli.plot.Picture;
import org.glyap.cli.question.Question;

/**
 * Curves for one swept parameter; for more, a heat map of the first two. With no orders, a short
 * second list has a curve for each value.
 */
public final class SweepPlots {
  private static final int MOST_PICTURES = 16;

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

  /** Writes the first picture to the file, and later ones beside it with -2, -3 and so on. */
  public static List<Path> write(
      Grid grid, Findings findings, Question question, String scale, Path file) throws IOException {
    String quantity =
        (scale.isEmpty() ? "" : (scale.matches("\\w+") ? scale : "(" + scale + ")") + " · ")
            + question.kind().symbol(question);
    List<Path> files = new ArrayList<>();
    for (Picture picture : new SweepPlots(grid, findings).pictures(quantity)) {
      files.add(
          files.isEmpty()
              ? file
              : file.resolveSibling(
                  String.valueOf(file.getFileName())
                      .replaceFirst("\\.\\w+$", "-" + (files.size() + 1) + "$0")));
      picture.write(files.get(files.size() - 1));
    }
    return files;
  }

  private long length(String key) {
    return Objects.requireNonNull(lengths.get(key));
  }

  private boolean isParameter(String key) {
    return grid.axes().containsKey(key) && !key.equals("q");
  }

  private List<Picture> pictures(String quantity) {
    List<String> swept =
        lengths.keySet().stream().filter(key -> isParameter(key) && length(key) > 1).toList();
    boolean oneRow = !lengths.containsKey("q") && findings.rows().size() <= grid.size();
    if (swept.size() > 2
        || (swept.size() == 2
            && !(oneRow && swept.stream().anyMatch(name -> length(name) <= MOST_CURVES)))) {
      return slices(swept.subList(0, 2)).entrySet().stream()
          .map(
              slice ->
                  new HeatMap(
                          swept.get(0),
                          swept.get(1),
                          quantity + (slice.getKey().isEmpty() ? "" : " at " + slice.getKey()),
                          slice.getValue(),
                          false)
                      .draw())
          .toList();
    }
    // Against the longest list; of equals, the last parameter. None if there is no list at all.
    return lengths.keySet().stream()
        .reduce(
            (best, name) ->
                length(name) > length(best)
                        || (length(name) == length(best)
                            && (isParameter(name) || length(name) == 1))
                    ? name
                    : best)
        .map(x -> LineChart.of(x, quantity, slices(List.of(x))).draw())
        .stream()
        .toList();
  }

  /** The first groups of rows that agree in all keys but these, each under its caption. */
  private Map<String, List<Row>> slices(List<String> free) {
    Map<List<Object>, List<Row>> groups = new LinkedHashMap<>();
    Map<String, List<Row>> captioned = new LinkedHashMap<>();
    for (int i = 0; i < findings.rows().size(); i++) {
      Map<String, Double> fixed = new LinkedHashMap<>(findings.rows().get(i).keys());
      fixed.keySet().removeIf(key -> free.contains(key) || !lengths.containsKey(key));
      String parameter = findings.labelsOf(i).getOrDefault("parameter", "");
      List<Row> group = groups.computeIfAbsent(List.of(fixed, parameter), key -> new ArrayList<>());
      if (group.isEmpty() && groups.size() <= MOST_PICTURES) {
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
