package org.glyap.cli.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.FieldPosition;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.Digits;
import org.glyap.cli.output.OutputFiles;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.w3c.dom.Element;

/** A chart that can be written as SVG or PNG, in one style for all of glyap. */
public final class Picture {
  private static final int WIDTH = 640;
  private static final int HEIGHT = 460;
  private static final int TITLE_SIZE = 15;
  private static final int NOTE_SIZE = 13;

  /** Pixels for each unit of a PNG: about 300 to the inch at a journal's full width. */
  private static final int SCALE = 3;

  private final Supplier<JFreeChart> chart;
  private final int height;

  Picture(Supplier<JFreeChart> chart) {
    this(chart, HEIGHT);
  }

  Picture(Supplier<JFreeChart> chart, int height) {
    this.chart = chart;
    this.height = height;
  }

  /** Refuses a name that does not say its format. */
  public static void checkName(Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(svg|png)")) {
      throw new IllegalArgumentException("--plot: '" + file + "' must end in .svg or .png");
    }
  }

  static NumberAxis axis(String label) {
    NumberAxis axis = new NumberAxis(Console.printable(label));
    axis.setAutoRangeIncludesZero(false);
    axis.setAutoRangeStickyZero(false);
    axis.setStandardTickUnits(new NumberTickUnitSource(false, new TickLabels()));
    style(axis);
    return axis;
  }

  /** Gives an axis the fonts and ticks of every other. */
  public static void style(ValueAxis axis) {
    axis.setLabelFont(new Font(Font.SANS_SERIF, Font.PLAIN, 15));
    axis.setTickLabelFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
    axis.setTickLabelInsets(new RectangleInsets(9, 9, 9, 9));
    axis.setTickMarkOutsideLength(4);
    axis.setTickMarkPaint(Color.BLACK);
    axis.setAxisLineVisible(false);
    axis.setLowerMargin(0.02);
    axis.setUpperMargin(0.02);
  }

  static JFreeChart frame(XYPlot plot, Words words, boolean legend) {
    plot.setOutlinePaint(Color.BLACK);
    plot.setOutlineStroke(new BasicStroke(1));
    plot.setDomainGridlinePaint(new Color(0xe8e8e8));
    plot.setRangeGridlinePaint(new Color(0xe8e8e8));
    plot.setDomainGridlineStroke(new BasicStroke(0.7f));
    plot.setRangeGridlineStroke(new BasicStroke(0.7f));
    JFreeChart chart = new JFreeChart(null, JFreeChart.DEFAULT_TITLE_FONT, plot, legend);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(6, 2, 2, 12));
    if (legend) {
      chart.getLegend().setItemFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
      chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
      chart.getLegend().setPosition(RectangleEdge.TOP);
    }
    if (!words.title().isEmpty()) {
      chart.setTitle(heading(words.title(), TITLE_SIZE));
    }
    if (!words.note().isEmpty()) {
      chart.addSubtitle(0, heading(words.note(), NOTE_SIZE));
    }
    return chart;
  }

  /** The same chart under a title. */
  public Picture titled(String title) {
    return new Picture(
        () -> {
          JFreeChart titled = chart.get();
          titled.setTitle(heading(title, TITLE_SIZE));
          return titled;
        },
        height);
  }

  /** The same chart with more drawn on it. */
  public Picture marked(Consumer<XYPlot> marks) {
    return new Picture(
        () -> {
          JFreeChart marked = chart.get();
          marks.accept(marked.getXYPlot());
          return marked;
        },
        height);
  }

  private static TextTitle heading(String text, int size) {
    TextTitle heading =
        new TextTitle(Console.printable(text), new Font(Font.SANS_SERIF, Font.PLAIN, size));
    heading.setMargin(0, 0, 3, 0);
    return heading;
  }

  /** Writes the format that the file's name says. */
  public void write(Path file) throws IOException {
    OutputFiles.replace(file, render(file.toString().toLowerCase(Locale.ROOT).endsWith(".svg")));
  }

  byte[] render(boolean vector) throws IOException {
    try {
      // JFreeChart would otherwise turn the y axis's label into outlines.
      TextUtils.setUseDrawRotatedStringWorkaround(false);
      return vector ? svg() : png();
    } catch (LinkageError | InternalError | ParserConfigurationException e) {
      throw new IOException(
          "this Java cannot draw; install fontconfig and a font, such as DejaVu (" + e + ")", e);
    }
  }

  private byte[] svg() throws IOException, ParserConfigurationException {
    SVGGraphics2D graphics =
        new SVGGraphics2D(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .getDOMImplementation()
                .createDocument("http://www.w3.org/2000/svg", "svg", null));
    graphics.getGeneratorContext().setComment("glyap");
    graphics.getGeneratorContext().setPrecision(3);
    graphics.setSVGCanvasSize(new Dimension(WIDTH, height));
    chart.get().draw(graphics, new Rectangle2D.Double(0, 0, WIDTH, height));
    Element root = graphics.getRoot();
    root.setAttribute("viewBox", "0 0 " + WIDTH + " " + height);
    StringWriter text = new StringWriter();
    // Batik would escape each half of an emoji on its own, which is not XML.
    graphics.stream(root, text, false, false);
    return text.toString().replaceAll("[\\x{fffe}\\x{ffff}]", "?").getBytes(UTF_8);
  }

  private byte[] png() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ChartUtils.writeScaledChartAsPNG(bytes, chart.get(), WIDTH, height, SCALE, SCALE);
    return bytes.toByteArray();
  }

  /** Whole numbers as those powers of ten. */
  static final class PowerLabels extends DecimalFormat {
    private static final long serialVersionUID = 1;

    /** With the usual pattern, DecimalFormat takes a short cut past the method below. */
    PowerLabels() {
      super("0");
    }

    @Override
    public StringBuffer format(double number, StringBuffer text, FieldPosition position) {
      text.append(number == 0 ? "1" : "10");
      for (char digit : (number == 0 ? "" : Long.toString(Math.round(number))).toCharArray()) {
        text.append("⁻⁰¹²³⁴⁵⁶⁷⁸⁹".charAt("-0123456789".indexOf(digit)));
      }
      return text;
    }
  }

  /** Short labels with a true minus sign, the same in every locale. */
  static final class TickLabels extends DecimalFormat {
    private static final long serialVersionUID = 1;

    /** See {@link PowerLabels#PowerLabels}. */
    TickLabels() {
      super("0");
    }

    @Override
    public StringBuffer format(double number, StringBuffer text, FieldPosition position) {
      return text.append(Digits.typeset(number, 10));
    }
  }
}
