package org.glyap.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.glyap.cli.output.Digits;
import org.glyap.cli.output.Row;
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

/**
 * The rows' values as colours over two of their keys, with the line on which they are zero.
 *
 * @param entries whether they are those of a matrix, whose rows go down the page
 */
public record HeatMap(String xKey, String yKey, String quantity, List<Row> rows, boolean entries) {
  /** The cells of a larger matrix are too small for their numbers. */
  private static final int LARGEST_NUMBERED = 12;

  /** A cell that has no colour of the scale. */
  private enum Special {
    NO_ROOT(0xffe9a8, "yellow with a cross: no root"),
    ESCAPED(0xff00ff, "magenta: the orbit escapes"),
    INFINITE(0x000000, "black: infinite"),
    MISSING(0xcccccc, "grey: no value");

    private final int colour;
    private final String meaning;

    Special(int colour, String meaning) {
      this.colour = colour;
      this.meaning = meaning;
    }

    static Optional<Special> of(Row row) {
      if (row.hasEscaped()) {
        return Optional.of(ESCAPED);
      }
      return Optional.ofNullable(
          row.codes().contains("no-root")
              ? NO_ROOT
              : Double.isInfinite(row.value())
                  ? INFINITE
                  : Double.isInfinite(row.low()) && Double.isInfinite(row.high()) ? MISSING : null);
    }
  }

  /** The chart. */
  public Picture draw() {
    return new Picture(this::chart);
  }

  private JFreeChart chart() {
    double[] xs = distinct(xKey);
    double[] ys = distinct(yKey);
    XYPlot plot = new XYPlot(null, axis(xKey, xs), axis(yKey, ys), new XYLineAndShapeRenderer());
    plot.getRangeAxis().setInverted(entries);
    List<Row> shown =
        rows.stream().filter(row -> !row.details().containsKey("structuralZero")).toList();
    Shades shades =
        Shades.of(
            shown.stream()
                .filter(row -> Special.of(row).isEmpty())
                .mapToDouble(Row::value)
                .summaryStatistics());
    double[][] values = new double[xs.length][ys.length];
    Arrays.stream(values).forEach(column -> Arrays.fill(column, Double.NaN));
    for (Row row : shown) {
      int i = Arrays.binarySearch(xs, row.key(xKey));
      int j = Arrays.binarySearch(ys, row.key(yKey));
      values[i][j] =
          Special.of(row).filter(special -> special != Special.INFINITE).isPresent()
              ? Double.NaN
              : row.value();
      paint(
          plot,
          row,
          shades,
          new double[] {
            edge(xs, i),
            edge(ys, entries ? j + 1 : j),
            edge(xs, i + 1),
            edge(ys, entries ? j : j + 1)
          },
          xs.length);
    }
    List<String> notes =
        new ArrayList<>(
            shown.stream()
                .flatMap(row -> Special.of(row).stream())
                .distinct()
                .sorted()
                .map(special -> special.meaning)
                .toList());
    if (!entries && shades.partAtZero()) {
      notes.add(0, "the black line is where " + quantity + " is zero");
      for (Line2D line : ZeroContour.of(xs, ys, values)) {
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
    }
    JFreeChart chart = Picture.frame(plot, false);
    plot.setBackgroundPaint(entries ? Color.WHITE : new Color(Special.MISSING.colour));
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    if (!notes.isEmpty()) {
      chart.setTitle(Picture.note(String.join("; ", notes)));
    }
    chart.addSubtitle(legend(shades));
    return chart;
  }

  /** A box is drawn only if its second corner is the higher on the page. */
  private void paint(XYPlot plot, Row row, Shades shades, double[] box, int columns) {
    Optional<Special> special = Special.of(row);
    Color colour =
        special.map(kind -> new Color(kind.colour)).orElseGet(() -> shades.getPaint(row.value()));
    // The outline hides the seams between cells.
    plot.addAnnotation(
        new XYBoxAnnotation(box[0], box[1], box[2], box[3], new BasicStroke(0.7f), colour, colour),
        false);
    for (int stroke = 0; special.equals(Optional.of(Special.NO_ROOT)) && stroke < 2; stroke++) {
      plot.addAnnotation(
          new XYLineAnnotation(
              box[0],
              box[1 + 2 * stroke],
              box[2],
              box[3 - 2 * stroke],
              new BasicStroke(0.6f),
              Color.GRAY),
          false);
    }
    if (entries && columns <= LARGEST_NUMBERED && special.isEmpty()) {
      XYTextAnnotation number =
          new XYTextAnnotation(
              Digits.significant(row.value(), columns <= LARGEST_NUMBERED / 2 ? 3 : 2)
                  .replace('-', '−'),
              row.key(xKey),
              row.key(yKey));
      number.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, Math.min(14, 80 / columns)));
      number.setPaint(colour.getRed() + 2 * colour.getGreen() > 400 ? Color.BLACK : Color.WHITE);
      plot.addAnnotation(number, false);
    }
  }

  private PaintScaleLegend legend(Shades shades) {
    NumberAxis values = Picture.axis(quantity);
    values.setRange(shades.low(), shades.high());
    PaintScaleLegend legend = new PaintScaleLegend(shades, values);
    legend.setPosition(RectangleEdge.RIGHT);
    legend.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    legend.setMargin(4, 6, 66, 0);
    return legend;
  }

  private double[] distinct(String name) {
    return rows.stream().mapToDouble(row -> row.key(name)).distinct().sorted().toArray();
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

  private NumberAxis axis(String name, double[] centres) {
    NumberAxis axis = Picture.axis(name);
    double low = edge(centres, 0);
    double high = edge(centres, centres.length);
    // The ticks are spaced for the label of an end, and that of a rounded zero would be long.
    axis.setRange(Math.abs(low) < 1e-9 * (high - low) ? 0 : low, high);
    if (entries) {
      axis.setStandardTickUnits(new NumberTickUnitSource(true, new Picture.TickLabels()));
    }
    return axis;
  }
}
