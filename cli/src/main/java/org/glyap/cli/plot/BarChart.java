package org.glyap.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.List;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.Row;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;

/** A named bar for each row, with its interval. A row with no interval has no bar. */
public record BarChart(List<String> names, String quantity, List<Row> rows) {
  private static final Color FILL = new Color(0x56b4e9);

  /** The chart. */
  public Picture draw() {
    return new Picture(
        () -> {
          SymbolAxis labels =
              new SymbolAxis("", names.stream().map(Console::printable).toArray(String[]::new));
          Picture.style(labels);
          labels.setGridBandsVisible(false);
          labels.setRange(-0.5, rows.size() - 0.5);
          NumberAxis values = Picture.axis(quantity);
          XYPlot plot = new XYPlot(null, labels, values, new XYLineAndShapeRenderer());
          double low = 0;
          double high = 0;
          for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (Double.isFinite(row.high() - row.low())) {
              plot.addAnnotation(
                  new XYBoxAnnotation(
                      i - 0.3,
                      Math.min(0, row.value()),
                      i + 0.3,
                      Math.max(0, row.value()),
                      new BasicStroke(1),
                      FILL,
                      FILL));
              if (row.high() > row.low()) {
                plot.addAnnotation(
                    new XYLineAnnotation(
                        i, row.low(), i, row.high(), new BasicStroke(2), Color.BLACK));
              }
              low = Math.min(low, row.low());
              high = Math.max(high, row.high());
            }
          }
          double margin = high > low ? 0.05 * (high - low) : 1;
          values.setRange(low - margin, high + margin);
          return Picture.frame(plot, false);
        });
  }
}
