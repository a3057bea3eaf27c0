package org.glyap.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Line2D;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;

/** Puts a {@link HeatMap} into JFreeChart's terms. */
final class MapDrawing {
  private MapDrawing() {}

  static JFreeChart of(HeatMap map) {
    XYPlot plot =
        new XYPlot(
            null,
            axis(map.words().xLabel(), map.xEdges(), map.entries()),
            axis(map.words().yLabel(), map.yEdges(), map.entries()),
            new XYLineAndShapeRenderer());
    plot.getRangeAxis().setInverted(map.entries());
    map.cells().forEach(cell -> paint(plot, map, cell));
    for (Line2D line : map.contour()) {
      plot.addAnnotation(
          new XYLineAnnotation(
              line.getX1(),
              line.getY1(),
              line.getX2(),
              line.getY2(),
              new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND),
              Color.BLACK),
          false);
    }
    JFreeChart chart = Picture.frame(plot, map.words(), false);
    plot.setBackgroundPaint(map.background());
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    chart.addSubtitle(legend(map));
    return chart;
  }

  private static void paint(XYPlot plot, HeatMap map, HeatMap.Cell cell) {
    double left = map.xEdges().get(cell.column());
    double right = map.xEdges().get(cell.column() + 1);
    // A box is drawn only if its second corner is the higher on the page.
    double bottom = map.yEdges().get(cell.row() + (map.entries() ? 1 : 0));
    double top = map.yEdges().get(cell.row() + (map.entries() ? 0 : 1));
    // The outline hides the seams between cells.
    plot.addAnnotation(
        new XYBoxAnnotation(
            left, bottom, right, top, new BasicStroke(0.7f), cell.colour(), cell.colour()),
        false);
    if (cell.crossed()) {
      BasicStroke thin = new BasicStroke(0.6f);
      plot.addAnnotation(new XYLineAnnotation(left, bottom, right, top, thin, Color.GRAY), false);
      plot.addAnnotation(new XYLineAnnotation(left, top, right, bottom, thin, Color.GRAY), false);
    }
    if (!cell.number().isEmpty()) {
      XYTextAnnotation number =
          new XYTextAnnotation(cell.number(), (left + right) / 2, (bottom + top) / 2);
      int columns = map.xEdges().size() - 1;
      number.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, Math.min(14, 80 / columns)));
      number.setPaint(cell.ink());
      plot.addAnnotation(number, false);
    }
  }

  private static PaintScaleLegend legend(HeatMap map) {
    NumberAxis values = Picture.axis(map.quantity());
    values.setRange(map.shades().low(), map.shades().high());
    // It then reads up the page, as the y axis's label does.
    values.setLabelAngle(Math.PI);
    PaintScaleLegend legend = new PaintScaleLegend(map.shades(), values);
    legend.setPosition(RectangleEdge.RIGHT);
    legend.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    legend.setMargin(4, 6, 66, 0);
    return legend;
  }

  private static NumberAxis axis(String label, List<Double> edges, boolean whole) {
    NumberAxis axis = Picture.axis(label);
    double low = edges.get(0);
    double high = edges.get(edges.size() - 1);
    // The ticks are spaced for the label of an end, and that of a rounded zero would be long.
    axis.setRange(Math.abs(low) < 1e-9 * (high - low) ? 0 : low, high);
    if (whole) {
      axis.setStandardTickUnits(new NumberTickUnitSource(true, new Picture.TickLabels()));
    }
    return axis;
  }
}
