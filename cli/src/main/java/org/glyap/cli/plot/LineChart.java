package org.glyap.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.Row;
import org.jfree.chart.axis.LogarithmicAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Curves with their error bands. */
public record LineChart(String xLabel, String yLabel, List<Series> series, Scale scale) {
  /** That of the y axis. */
  public enum Scale {
    LINEAR,
    LOGARITHMIC,
    /** The points hold base-10 logarithms, of numbers that may be too small for a double. */
    POWERS
  }

  /** Chances that are all below this need a logarithmic axis to be seen. */
  private static final double SMALL_CHANCE = 1e-2;

  /** With more points than this, marks would hide the curve. */
  private static final int MOST_MARKS = 250;

  /** Okabe and Ito's colours, which survive colour blindness. */
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0x000000, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x777777
  };

  private static final int FEW_POINTS = 12;
  private static final int MOST_IN_LEGEND = 16;

  /** On linear axes. */
  public LineChart(String xLabel, String yLabel, List<Series> series) {
    this(xLabel, yLabel, series, Scale.LINEAR);
  }

  /** A curve with its points for each named list of rows, against one of their keys. */
  public static LineChart of(String key, String quantity, Map<String, List<Row>> curves) {
    List<Row> all = curves.values().stream().flatMap(List::stream).toList();
    boolean powers =
        all.stream().allMatch(Row::isChance)
            && all.stream().anyMatch(row -> row.number(Row.LOG10) > Double.NEGATIVE_INFINITY)
            && (key.equals("h") || all.stream().allMatch(row -> row.value() < SMALL_CHANCE));
    List<Series> series = new ArrayList<>();
    curves.forEach(
        (name, rows) -> {
          Series.Style style =
              rows.size() <= MOST_MARKS ? Series.Style.LINE_AND_MARKS : Series.Style.LINE;
          series.add(
              powers
                  ? new Series(
                      name,
                      style,
                      rows.stream()
                          .map(
                              row ->
                                  new Series.Point(
                                      row.key(key),
                                      row.number(Row.LOG10),
                                      row.number("log10Low"),
                                      row.number("log10High"),
                                      row.codes()))
                          .toList())
                  : Series.of(name, style, key, rows));
        });
    return new LineChart(key, quantity, series, powers ? Scale.POWERS : Scale.LINEAR);
  }

  /** The chart. */
  public Picture draw() {
    return new Picture(
        () -> {
          XYPlot plot = new XYPlot(null, Picture.axis(xLabel), yAxis(), null);
          double[] range = range();
          plot.getRangeAxis().setRange(range[0], range[1]);
          if (scale == Scale.LINEAR) {
            plot.addRangeMarker(
                new ValueMarker(0, Color.GRAY, new BasicStroke(1)), Layer.BACKGROUND);
          }
          if (series.stream().allMatch(curve -> curve.points().size() == 1)) {
            plot.getDomainAxis().setAutoRangeMinimumSize(2);
          }
          if (series.stream()
              .flatMap(curve -> curve.points().stream())
              .allMatch(point -> point.x() == (int) point.x())) {
            plot.getDomainAxis()
                .setStandardTickUnits(new NumberTickUnitSource(true, new Picture.TickLabels()));
          }
          int layer = 0;
          for (int i = 0; i < series.size(); i++) {
            List<List<Series.Point>> pieces = finitePieces(series.get(i));
            for (int piece = 0; piece < pieces.size(); piece++, layer++) {
              XYLineAndShapeRenderer renderer =
                  renderer(
                      series.get(i).style(),
                      pieces.get(piece).size(),
                      new Color(
                          COLOURS[
                              (series.get(i).colour() < 0 ? i : series.get(i).colour())
                                  % COLOURS.length]));
              renderer.setSeriesVisibleInLegend(0, piece == 0 && !series.get(i).name().isEmpty());
              plot.setDataset(layer, dataset(series.get(i).name(), pieces.get(piece), range));
              plot.setRenderer(layer, renderer);
            }
          }
          plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
          return Picture.frame(plot, series.size() <= MOST_IN_LEGEND);
        });
  }

  private ValueAxis yAxis() {
    NumberAxis axis =
        scale == Scale.LOGARITHMIC ? new LogarithmicAxis(yLabel) : Picture.axis(yLabel);
    Picture.style(axis);
    if (scale == Scale.POWERS) {
      axis.setStandardTickUnits(new NumberTickUnitSource(true, new Picture.PowerLabels()));
    }
    return axis;
  }

  /** Holds every finite value and band, though a band may not dwarf the values. */
  private double[] range() {
    List<Series.Point> points =
        series.stream()
            .flatMap(each -> each.points().stream())
            .filter(point -> Double.isFinite(point.y()))
            .toList();
    DoubleSummaryStatistics values =
        points.stream().mapToDouble(Series.Point::y).summaryStatistics();
    if (points.isEmpty()) {
      return new double[] {1, 2};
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
    double margin = Math.max(0.05 * (high - low), 1e-6 * Math.abs(high) + (high == low ? 0.5 : 0));
    return new double[] {low - margin, high + margin};
  }

  /** The stretches between infinite values. */
  private static List<List<Series.Point>> finitePieces(Series curve) {
    List<List<Series.Point>> pieces = new ArrayList<>(List.of(new ArrayList<>()));
    for (Series.Point point : curve.points()) {
      if (Double.isFinite(point.y())) {
        pieces.get(pieces.size() - 1).add(point);
      } else {
        pieces.add(new ArrayList<>());
      }
    }
    pieces.removeIf(List::isEmpty);
    return pieces;
  }

  private static YIntervalSeriesCollection dataset(
      String name, List<Series.Point> points, double[] range) {
    YIntervalSeries data = new YIntervalSeries(Console.printable(name));
    for (Series.Point point : points) {
      data.add(
          point.x(), point.y(), Math.max(range[0], point.low()), Math.min(range[1], point.high()));
    }
    YIntervalSeriesCollection collection = new YIntervalSeriesCollection();
    collection.addSeries(data);
    return collection;
  }

  private static XYLineAndShapeRenderer renderer(Series.Style style, int points, Color colour) {
    XYLineAndShapeRenderer renderer;
    if (style == Series.Style.MARKS || points == 1) {
      XYErrorRenderer bars = new XYErrorRenderer();
      bars.setDrawXError(false);
      bars.setCapLength(points <= FEW_POINTS ? 4 : 0);
      renderer = bars;
    } else {
      DeviationRenderer band =
          new DeviationRenderer(
              true,
              style == Series.Style.LINE_AND_MARKS
                  || (style == Series.Style.LINE && points <= FEW_POINTS));
      band.setAlpha(0.2f);
      renderer = band;
    }
    float[] dashes =
        style == Series.Style.DASHED
            ? new float[] {7, 5}
            : style == Series.Style.DOTTED ? new float[] {1.5f, 4} : null;
    renderer.setSeriesStroke(
        0, new BasicStroke(1.8f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    renderer.setSeriesPaint(0, colour);
    renderer.setSeriesFillPaint(0, colour);
    double radius = points <= FEW_POINTS ? 3.5 : 2.2;
    renderer.setSeriesShape(0, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
    renderer.setLegendLine(new Line2D.Double(-14, 0, 14, 0));
    return renderer;
  }
}
