package org.glyap.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Paint;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.glyap.cli.output.Row;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;

/**
 * The rows' values as colours over two of their keys. A value that is missing or infinite is grey.
 *
 * @param downward whether y grows down the page, as the rows of a matrix do
 */
public record HeatMap(String xKey, String yKey, String quantity, List<Row> rows, boolean downward) {
  /** Stops along a scale that gets steadily lighter, and so prints in grey too. */
  private static final int[] STOPS = {0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725};

  private static final int SHADES = 128;

  /** The chart. */
  public Picture draw() {
    return new Picture(
        () -> {
          double[] xs = distinct(xKey);
          double[] ys = distinct(yKey);
          XYPlot plot =
              new XYPlot(null, axis(xKey, xs), axis(yKey, ys), new XYLineAndShapeRenderer());
          plot.getRangeAxis().setInverted(downward);
          LookupPaintScale scale = scale();
          for (Row row : rows) {
            int i = Arrays.binarySearch(xs, key(row, xKey));
            int j = Arrays.binarySearch(ys, key(row, yKey));
            if (Double.isFinite(row.value())) {
              // The outline hides the seams between cells.
              Paint paint = scale.getPaint(row.value());
              // A box is drawn only if its second corner is the higher on the page.
              plot.addAnnotation(
                  new XYBoxAnnotation(
                      edge(xs, i),
                      edge(ys, downward ? j + 1 : j),
                      edge(xs, i + 1),
                      edge(ys, downward ? j : j + 1),
                      new BasicStroke(0.7f),
                      paint,
                      paint),
                  false);
            }
          }
          JFreeChart chart = Picture.frame(plot, false);
          plot.setBackgroundPaint(new Color(0xcccccc));
          NumberAxis values = Picture.axis(quantity);
          values.setRange(scale.getLowerBound(), scale.getUpperBound());
          PaintScaleLegend legend = new PaintScaleLegend(scale, values);
          legend.setPosition(RectangleEdge.RIGHT);
          legend.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
          legend.setMargin(4, 6, 66, 0);
          chart.addSubtitle(legend);
          return chart;
        });
  }

  private static double key(Row row, String name) {
    return Objects.requireNonNull(row.keys().get(name));
  }

  private double[] distinct(String name) {
    return rows.stream().mapToDouble(row -> key(row, name)).distinct().sorted().toArray();
  }

  /** Where cell i begins: halfway from its neighbour. */
  private static double edge(double[] centres, int i) {
    int last = centres.length - 1;
    if (last == 0) {
      return centres[0] + (i - 0.5) * Math.max(1, Math.abs(centres[0]));
    }
    return i == 0
        ? 1.5 * centres[0] - centres[1] / 2
        : i > last
            ? 1.5 * centres[last] - centres[last - 1] / 2
            : (centres[i - 1] + centres[i]) / 2;
  }

  private static NumberAxis axis(String name, double[] centres) {
    NumberAxis axis = Picture.axis(name);
    axis.setRange(edge(centres, 0), edge(centres, centres.length));
    return axis;
  }

  private LookupPaintScale scale() {
    DoubleSummaryStatistics values =
        rows.stream().mapToDouble(Row::value).filter(Double::isFinite).summaryStatistics();
    double low = values.getCount() == 0 ? 0 : values.getMin();
    double high = Math.max(values.getMax(), low + 1e-6 * (1 + Math.abs(low)));
    LookupPaintScale scale = new LookupPaintScale(low, high, Color.GRAY);
    for (int shade = 0; shade < SHADES; shade++) {
      float place = (float) shade / SHADES * (STOPS.length - 1);
      float[] from = new Color(STOPS[(int) place]).getRGBColorComponents(null);
      float[] to = new Color(STOPS[(int) place + 1]).getRGBColorComponents(null);
      float share = place % 1;
      scale.add(
          low + (high - low) * shade / SHADES,
          new Color(
              from[0] + share * (to[0] - from[0]),
              from[1] + share * (to[1] - from[1]),
              from[2] + share * (to[2] - from[2])));
    }
    return scale;
  }
}
