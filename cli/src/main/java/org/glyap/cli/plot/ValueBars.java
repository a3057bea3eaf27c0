package org.glyap.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.List;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.Digits;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/**
 * Horizontal bars of positive numbers, each with its value written beside it.
 *
 * @param ratios whether the numbers are ratios, which have a line at 1
 */
public record ValueBars(String quantity, List<Bar> bars, boolean ratios) {
  private static final Color STRESSED = new Color(0x0072b2);
  private static final Color PLAIN = new Color(0x9ccbe8);
  private static final int BAR_HEIGHT = 26;
  private static final double HALF = 0.35;
  private static final int FRAME_HEIGHT = 90;
  private static final int LONGEST_NAME = 44;

  /** The values stand in one column, this many times as far out as the longest bar. */
  private static final double TEXT_FROM = 1.08;

  /** The axis reaches this many times as far as the longest bar, to leave room for its text. */
  private static final double ROOM = 1.9;

  /**
   * A value between two bounds, which are drawn if they are finite and apart.
   *
   * @param stressed whether it has the strong colour
   */
  public record Bar(String name, double value, double low, double high, boolean stressed) {
    boolean isBounded() {
      return high > low && Double.isFinite(high);
    }
  }

  /** The chart. */
  public Picture draw() {
    return new Picture(
        () -> Picture.frame(plot(), new Words("", "", quantity), false),
        FRAME_HEIGHT + BAR_HEIGHT * bars.size());
  }

  private XYPlot plot() {
    SymbolAxis names =
        new SymbolAxis(null, bars.stream().map(bar -> shortened(bar.name)).toArray(String[]::new));
    Picture.style(names);
    names.setTickLabelInsets(new RectangleInsets(0, 4, 0, 10));
    names.setTickMarksVisible(false);
    names.setGridBandsVisible(false);
    names.setInverted(true);
    names.setRange(-0.6, bars.size() - 0.4);
    NumberAxis values = Picture.axis(quantity);
    double longest = bars.stream().mapToDouble(Bar::value).reduce(ratios ? 1 : 0, Math::max);
    values.setRange(0, ROOM * longest);
    XYPlot plot = new XYPlot(null, names, values, new XYLineAndShapeRenderer());
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.setRangeAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
    plot.setDomainGridlinesVisible(false);
    if (ratios) {
      plot.addRangeMarker(new ValueMarker(1, Color.GRAY, new BasicStroke(1)));
    }
    for (int place = 0; place < bars.size(); place++) {
      add(plot, place, longest);
    }
    return plot;
  }

  /** The texts stand in one column, so that no line runs through them. */
  private void add(XYPlot plot, int place, double longest) {
    Bar bar = bars.get(place);
    Color fill = bar.stressed ? STRESSED : PLAIN;
    // A box is not drawn in a horizontal plot.
    double[] corners = {
      place - HALF, 0, place - HALF, bar.value, place + HALF, bar.value, place + HALF, 0
    };
    plot.addAnnotation(new XYPolygonAnnotation(corners, null, null, fill));
    double column = TEXT_FROM * longest;
    if (bar.isBounded()) {
      plot.addAnnotation(
          new XYLineAnnotation(
              place, bar.low, place, Math.min(bar.high, column), new BasicStroke(2), Color.BLACK));
    }
    XYTextAnnotation text = new XYTextAnnotation(" " + text(bar), place, column);
    text.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 11));
    text.setTextAnchor(TextAnchor.CENTER_LEFT);
    plot.addAnnotation(text);
  }

  String text(Bar bar) {
    String value = Digits.significant(bar.value, 3) + (ratios ? "×" : "");
    return bar.isBounded()
        ? value
            + " ("
            + Digits.significant(bar.low, 3)
            + "–"
            + Digits.significant(bar.high, 3)
            + ")"
        : value;
  }

  /** The end of a long name stays, since names differ there. */
  private static String shortened(String name) {
    String text = Console.printable(name);
    int surplus = text.codePointCount(0, text.length()) - LONGEST_NAME;
    return surplus > 0 ? "…" + text.substring(text.offsetByCodePoints(0, surplus + 1)) : text;
  }
}
