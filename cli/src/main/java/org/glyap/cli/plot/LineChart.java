package org.glyap.cli.plot;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.glyap.cli.output.Row;

/**
 * Curves with their error bands.
 *
 * @param logarithmicX if so, every x must be positive
 */
public record LineChart(Words words, List<Series> series, Scale scale, boolean logarithmicX)
    implements Chart {
  /** That of the y axis. */
  public enum Scale {
    LINEAR,
    /** Linear, from 0. */
    CHANCE,
    LOGARITHMIC,
    /** The points hold base-10 logarithms, of numbers that may be too small for a double. */
    POWERS
  }

  /** Chances that are all below this need a logarithmic axis to be seen. */
  private static final double SMALL_CHANCE = 1e-2;

  /** With more points than this, marks would hide the curve. */
  private static final int MOST_MARKS = 100;

  private static final int MOST_IN_LEGEND = 16;

  /** The share of the values' range that is left free beyond them. */
  private static final double MARGIN = 0.05;

  /** With no title, on linear axes. */
  public LineChart(String xLabel, String yLabel, List<Series> series) {
    this(new Words("", xLabel, yLabel), series, Scale.LINEAR);
  }

  /** On a linear x axis. */
  public LineChart(Words words, List<Series> series, Scale scale) {
    this(words, series, scale, false);
  }

  /** A curve with its points for each named list of rows, against one of their keys. */
  public static LineChart of(
      String title, String key, String quantity, Map<String, List<Row>> curves) {
    List<Row> all = curves.values().stream().flatMap(List::stream).toList();
    boolean chances = all.stream().allMatch(Row::isChance);
    boolean powers =
        chances
            && all.stream().anyMatch(row -> row.number(Row.LOG10) > Double.NEGATIVE_INFINITY)
            && (key.equals("h") || all.stream().allMatch(row -> row.value() < SMALL_CHANCE));
    List<Series> series = new ArrayList<>();
    curves.forEach(
        (name, rows) -> {
          Series.Style style =
              rows.size() <= MOST_MARKS ? Series.Style.LINE_AND_MARKS : Series.Style.LINE;
          series.add(
              powers
                  ? new Series(name, style, rows.stream().map(row -> power(key, row)).toList())
                  : Series.of(name, style, key, rows));
        });
    return new LineChart(
        new Words(title, key, quantity),
        series,
        powers ? Scale.POWERS : chances ? Scale.CHANCE : Scale.LINEAR);
  }

  private static Series.Point power(String key, Row row) {
    return new Series.Point(
        row.key(key),
        row.number(Row.LOG10),
        row.number(Row.LOG10_LOW),
        row.number(Row.LOG10_HIGH),
        row.codes());
  }

  @Override
  public LineChart with(Words others) {
    return new LineChart(others, series, scale, logarithmicX);
  }

  /** The same chart on a logarithmic x axis. */
  public LineChart alongLogarithms() {
    return new LineChart(words, series, scale, true);
  }

  @Override
  public Picture draw() {
    return new Picture(() -> LineDrawing.of(this));
  }

  /** A single curve needs none. */
  boolean hasLegend() {
    long drawn = series.stream().filter(each -> !each.name().isEmpty()).count();
    return drawn > 0 && series.size() > 1 && drawn <= MOST_IN_LEGEND;
  }

  /** Whether the x axis has ticks at whole numbers only. */
  boolean hasWholeX() {
    return !logarithmicX && points().allMatch(point -> point.x() == (int) point.x());
  }

  private Stream<Series.Point> points() {
    return series.stream().flatMap(each -> each.points().stream());
  }

  /** The ends of the y axis. They hold every finite value and band, unless a band would dwarf. */
  double[] range() {
    List<Series.Point> points = points().filter(point -> Double.isFinite(point.y())).toList();
    DoubleSummaryStatistics values =
        points.stream().mapToDouble(Series.Point::y).summaryStatistics();
    if (points.isEmpty()) {
      return scale == Scale.LOGARITHMIC ? new double[] {1, 10} : new double[] {0, 1};
    }
    if (scale == Scale.POWERS) {
      double margin = 0.03 * (values.getMax() - values.getMin());
      return new double[] {
        Math.floor(values.getMin()) - margin, Math.ceil(values.getMax()) + margin + 0.01
      };
    }
    if (scale == Scale.LOGARITHMIC) {
      return new double[] {values.getMin() / 1.5, values.getMax() * 1.5};
    }
    DoubleSummaryStatistics ends =
        points.stream()
            .flatMapToDouble(point -> DoubleStream.of(point.low(), point.y(), point.high()))
            .filter(Double::isFinite)
            .summaryStatistics();
    double[] widths =
        points.stream().mapToDouble(point -> point.high() - point.low()).sorted().toArray();
    double reach = Math.max((values.getMax() - values.getMin()) / 4, 2 * widths[widths.length / 2]);
    double low = Math.max(ends.getMin(), values.getMin() - reach);
    double high = Math.min(ends.getMax(), values.getMax() + reach);
    if (scale == Scale.CHANCE) {
      return new double[] {0, high > 0 ? (1 + MARGIN) * high : 1};
    }
    double margin =
        Math.max(MARGIN * (high - low), 1e-6 * Math.abs(high) + (high == low ? 0.5 : 0));
    return new double[] {low - margin, high + margin};
  }
}
