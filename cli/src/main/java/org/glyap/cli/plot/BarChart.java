package org.glyap.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.List;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.Digits;
import org.glyap.cli.output.Row;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** A named bar for each row, with its interval and its number. An infinite value has no bar. */
public record BarChart(Words words, List<String> names, List<Row> rows) implements Chart {
  static final Color FILL = new Color(0x56b4e9);
  static final double WIDTH = 0.6;

  /** With more bars than this, their numbers would run into each other. */
  private static final int MOST_NUMBERED = 8;

  /** About as many letters fit along the axis. */
  private static final int LETTERS_ACROSS = 60;

  /** The share of the values' range that is left free, for the numbers. */
  private static final double MARGIN = 0.1;

  /**
   * One bar, whose interval is cut at the ends of the axis.
   *
   * @param height 0 for an infinite value
   * @param numberAt the end of the bar's interval, where its number stands
   */
  record Bar(String name, double height, double low, double high, String number, double numberAt) {}

  /** The bar of an answer that is one number. */
  public static BarChart single(String title, String quantity, Row row) {
    return new BarChart(new Words(title, "", quantity), List.of(""), List.of(row));
  }

  @Override
  public BarChart with(Words others) {
    return new BarChart(others, names, rows);
  }

  @Override
  public Picture draw() {
    return new Picture(this::chart);
  }

  /** The ends of the y axis. */
  double[] range() {
    double low = 0;
    double high = 0;
    for (Row row : rows) {
      for (double end : new double[] {row.low(), row.value(), row.high()}) {
        low = Double.isFinite(end) ? Math.min(low, end) : low;
        high = Double.isFinite(end) ? Math.max(high, end) : high;
      }
    }
    double margin = high > low ? MARGIN * (high - low) : 1;
    return new double[] {low < 0 ? low - margin : 0, high + margin};
  }

  /** The room on each side of the outer bars' middles. A lone bar would fill the chart. */
  double side() {
    return rows.size() == 1 ? 1.5 : 0.5;
  }

  /** Whether the names must run up the page to fit. */
  boolean hasUprightNames() {
    int longest = names.stream().mapToInt(String::length).max().orElse(0);
    return (longest + 1) * names.size() > LETTERS_ACROSS;
  }

  List<Bar> bars() {
    double[] range = range();
    Bar[] bars = new Bar[rows.size()];
    for (int i = 0; i < bars.length; i++) {
      Row row = rows.get(i);
      boolean finite = Double.isFinite(row.value());
      double height = finite ? row.value() : 0;
      double outer = height < 0 ? row.low() : row.high();
      bars[i] =
          new Bar(
              names.get(i),
              height,
              finite ? Math.max(range[0], row.low()) : 0,
              finite ? Math.min(range[1], row.high()) : 0,
              bars.length <= MOST_NUMBERED ? Digits.typeset(row.value(), 3) : "",
              finite && Double.isFinite(outer) ? outer : height);
    }
    return List.of(bars);
  }

  private JFreeChart chart() {
    SymbolAxis labels =
        new SymbolAxis(
            Console.printable(words.xLabel()),
            names.stream().map(Console::printable).toArray(String[]::new));
    Picture.style(labels);
    labels.setGridBandsVisible(false);
    labels.setTickLabelInsets(new RectangleInsets(6, 1, 6, 1));
    labels.setTickMarksVisible(false);
    labels.setVerticalTickLabels(hasUprightNames());
    labels.setRange(-side(), rows.size() - 1 + side());
    NumberAxis values = Picture.axis(words.yLabel());
    values.setRange(range()[0], range()[1]);
    XYPlot plot = new XYPlot(null, labels, values, new XYLineAndShapeRenderer());
    plot.setDomainGridlinesVisible(false);
    plot.addRangeMarker(new ValueMarker(0, Color.GRAY, new BasicStroke(1)));
    List<Bar> bars = bars();
    for (int place = 0; place < bars.size(); place++) {
      add(plot, place, bars.get(place));
    }
    return Picture.frame(plot, words, false);
  }

  private static void add(XYPlot plot, int place, Bar bar) {
    plot.addAnnotation(
        new XYBoxAnnotation(
            place - WIDTH / 2,
            Math.min(0, bar.height),
            place + WIDTH / 2,
            Math.max(0, bar.height),
            new BasicStroke(1),
            FILL,
            FILL));
    if (bar.high > bar.low) {
      plot.addAnnotation(
          new XYLineAnnotation(place, bar.low, place, bar.high, new BasicStroke(2), Color.BLACK));
    }
    if (!bar.number.isEmpty()) {
      XYTextAnnotation number = new XYTextAnnotation(bar.number, place, bar.numberAt);
      number.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
      number.setTextAnchor(bar.height < 0 ? TextAnchor.TOP_CENTER : TextAnchor.BOTTOM_CENTER);
      plot.addAnnotation(number);
    }
  }
}
