package org.glyap.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import org.glyap.cli.output.Console;
import org.glyap.cli.plot.LineChart.Scale;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogarithmicAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Puts a {@link LineChart} into JFreeChart's terms. */
final class LineDrawing {
  private static final float LINE_WIDTH = 1.8f;

  /** Long enough to show the longest pattern of dashes on each side of a marker. */
  private static final Line2D LEGEND_LINE = new Line2D.Double(-20, 0, 20, 0);

  private LineDrawing() {}

  static JFreeChart of(LineChart chart) {
    XYPlot plot = new XYPlot(null, xAxis(chart), yAxis(chart), null);
    double[] range = chart.range();
    plot.getRangeAxis().setRange(range[0], range[1]);
    if (chart.scale() == Scale.LINEAR) {
      plot.addRangeMarker(new ValueMarker(0, Color.GRAY, new BasicStroke(1)), Layer.BACKGROUND);
    }
    List<Look> looks = Look.of(chart.series());
    int layer = 0;
    for (int i = 0; i < looks.size(); i++) {
      Series series = chart.series().get(i);
      List<List<Series.Point>> pieces = finitePieces(series);
      for (int piece = 0; piece < pieces.size(); piece++, layer++) {
        XYLineAndShapeRenderer renderer = renderer(series, looks.get(i), pieces.get(piece).size());
        renderer.setSeriesVisibleInLegend(0, piece == 0 && !series.name().isEmpty());
        plot.setDataset(layer, dataset(series.name(), pieces.get(piece), range));
        plot.setRenderer(layer, renderer);
      }
    }
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    return Picture.frame(plot, chart.words(), chart.hasLegend());
  }

  private static NumberAxis xAxis(LineChart chart) {
    NumberAxis axis = axis(chart.words().xLabel(), chart.logarithmicX());
    if (chart.hasWholeX()) {
      axis.setStandardTickUnits(new NumberTickUnitSource(true, new Picture.TickLabels()));
      axis.setAutoRangeMinimumSize(1);
    } else if (chart.series().stream().allMatch(curve -> curve.points().size() == 1)) {
      axis.setAutoRangeMinimumSize(2);
    }
    return axis;
  }

  private static NumberAxis yAxis(LineChart chart) {
    NumberAxis axis = axis(chart.words().yLabel(), chart.scale() == Scale.LOGARITHMIC);
    if (chart.scale() == Scale.POWERS) {
      axis.setStandardTickUnits(new NumberTickUnitSource(true, new Picture.PowerLabels()));
    }
    return axis;
  }

  private static NumberAxis axis(String label, boolean logarithmic) {
    NumberAxis axis =
        logarithmic ? new LogarithmicAxis(Console.printable(label)) : Picture.axis(label);
    Picture.style(axis);
    return axis;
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

  private static XYLineAndShapeRenderer renderer(Series series, Look look, int points) {
    XYLineAndShapeRenderer renderer;
    if (!series.hasLine() || points == 1) {
      XYErrorRenderer bars = new XYErrorRenderer();
      bars.setDrawXError(false);
      bars.setCapLength(series.isSparse() ? 4 : 0);
      renderer = bars;
    } else {
      DeviationRenderer band = new DeviationRenderer(true, series.hasMarks());
      band.setAlpha(0.2f);
      renderer = band;
    }
    float[] dashes = new float[look.dashes().size()];
    for (int i = 0; i < dashes.length; i++) {
      dashes[i] = LINE_WIDTH * look.dashes().get(i).floatValue();
    }
    renderer.setSeriesStroke(
        0,
        new BasicStroke(
            LINE_WIDTH,
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            1,
            dashes.length == 0 || points == 1 ? null : dashes,
            0));
    renderer.setSeriesPaint(0, look.colour());
    renderer.setSeriesFillPaint(0, look.colour());
    renderer.setSeriesShape(0, look.marker().shape(series.markRadius()));
    renderer.setLegendLine(LEGEND_LINE);
    return renderer;
  }
}
