package org.glyap.cli.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.glyap.cli.output.Digits;
import org.glyap.cli.output.Row;
import org.glyap.cli.plot.HeatMap;
import org.glyap.cli.plot.LineChart;
import org.glyap.cli.plot.Picture;
import org.glyap.cli.plot.Series;

/**
 * Curves for one swept parameter; for more, a heat map of the first two. With no orders, a short
 * second list has a curve for each value.
 */
public final class SweepPlots {
  private static final int MOST_PICTURES = 16;

  /** More points than this make an SVG too large to open. */
  private static final int MOST_IN_SVG = 10_000;

  private static final int MOST_CURVES = 8;

  private SweepPlots() {}

  /** The plot's place if the user names none. */
  public static Path usualFile(Path folder, Grid grid) {
    return folder.resolve(grid.size() > MOST_IN_SVG ? "plot.png" : "plot.svg");
  }

  /** Writes the first picture to the file, and later ones beside it with -2, -3 and so on. */
  public static List<Path> write(
      Grid grid, List<Row> rows, Question question, String scale, Path file) throws IOException {
    String quantity =
        (scale.isEmpty() ? "" : (scale.matches("\\w+") ? scale : "(" + scale + ")") + " · ")
            + question.kind().symbol();
    List<String> swept =
        grid.axes().keySet().stream()
            .filter(name -> !name.equals("q") && length(grid, name) > 1)
            .toList();
    boolean curves =
        swept.size() < 2
            || (swept.size() == 2
                && !grid.axes().containsKey("q")
                && swept.stream().anyMatch(name -> length(grid, name) <= MOST_CURVES));
    List<Picture> pictures =
        curves
            ? curves(grid, rows, quantity)
            : slices(rows, swept.subList(0, 2))
                .map(
                    slice ->
                        new HeatMap(
                                swept.get(0),
                                swept.get(1),
                                quantity
                                    + (slice.getKey().isEmpty() ? "" : " at " + slice.getKey()),
                                slice.getValue(),
                                false)
                            .draw())
                .toList();
    List<Path> files = new ArrayList<>();
    for (Picture picture : pictures) {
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

  /** Against the longest list; of equals, the last parameter. None if there is no list at all. */
  private static List<Picture> curves(Grid grid, List<Row> rows, String quantity) {
    return grid.axes().keySet().stream()
        .reduce(
            (best, name) ->
                length(grid, name) > length(grid, best)
                        || (length(grid, name) == length(grid, best)
                            && (!name.equals("q") || length(grid, name) == 1))
                    ? name
                    : best)
        .map(
            x ->
                new LineChart(
                        x,
                        quantity,
                        slices(rows, List.of(x))
                            .map(
                                slice ->
                                    Series.of(
                                        slice.getKey(), Series.Style.LINE, x, slice.getValue()))
                            .toList())
                    .draw())
        .stream()
        .toList();
  }

  private static int length(Grid grid, String axis) {
    return Objects.requireNonNull(grid.axes().get(axis)).length;
  }

  /** The first groups of rows that agree in all keys but these, each under its caption. */
  private static Stream<Map.Entry<String, List<Row>>> slices(List<Row> rows, List<String> free) {
    Map<Map<String, Double>, List<Row>> groups = new LinkedHashMap<>();
    for (Row row : rows) {
      Map<String, Double> fixed = new LinkedHashMap<>(row.keys());
      free.forEach(fixed::remove);
      groups.computeIfAbsent(fixed, key -> new ArrayList<>()).add(row);
    }
    return groups.entrySet().stream()
        .limit(MOST_PICTURES)
        .map(group -> Map.entry(Digits.parameters(group.getKey()), group.getValue()));
  }
}
