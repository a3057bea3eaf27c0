package org.glyap.cli.plot;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.glyap.cli.output.Digits;
import org.glyap.cli.output.Row;

/**
 * Values as colours over two keys, with the line on which they are zero.
 *
 * @param quantity the label of the colours
 * @param entries whether the cells are those of a matrix, whose rows go down the page
 */
public record HeatMap(
    Words words,
    String quantity,
    List<Double> xEdges,
    List<Double> yEdges,
    List<Cell> cells,
    Shades shades,
    List<Line2D> contour,
    boolean entries)
    implements Chart {
  /** The cells of a larger matrix are too small for their numbers. */
  private static final int LARGEST_NUMBERED = 12;

  /**
   * The place of one row, counted from the lowest keys.
   *
   * @param number empty if there is no room for it
   */
  public record Cell(int column, int row, Color colour, boolean crossed, String number) {
    /** The colour in which the number can be read. */
    Color ink() {
      return colour.getRed() + 2 * colour.getGreen() > 400 ? Color.BLACK : Color.WHITE;
    }
  }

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

  /** The map of the rows' values over two of their keys. */
  public static HeatMap of(
      String title, String xKey, String yKey, String quantity, List<Row> rows, boolean entries) {
    double[] xs = distinct(rows, xKey);
    double[] ys = distinct(rows, yKey);
    List<Row> shown =
        rows.stream().filter(row -> !row.details().containsKey("structuralZero")).toList();
    Shades shades = shades(shown);
    double[][] values = new double[xs.length][ys.length];
    Arrays.stream(values).forEach(column -> Arrays.fill(column, Double.NaN));
    Cell[] cells = new Cell[shown.size()];
    for (int place = 0; place < cells.length; place++) {
      Row row = shown.get(place);
      int i = Arrays.binarySearch(xs, row.key(xKey));
      int j = Arrays.binarySearch(ys, row.key(yKey));
      Optional<Special> special = Special.of(row);
      values[i][j] =
          special.filter(kind -> kind != Special.INFINITE).isPresent() ? Double.NaN : row.value();
      cells[place] =
          new Cell(
              i,
              j,
              special
                  .map(kind -> new Color(kind.colour))
                  .orElseGet(() -> shades.getPaint(row.value())),
              special.equals(Optional.of(Special.NO_ROOT)),
              entries && special.isEmpty() ? number(row.value(), xs.length) : "");
    }
    List<Line2D> contour =
        !entries && shades.partAtZero() ? ZeroContour.of(xs, ys, values) : List.of();
    Words words =
        new Words(title, xKey, yKey)
            .noting(contour.isEmpty() ? "" : "the black line is where " + quantity + " is zero");
    for (Special special :
        shown.stream().flatMap(row -> Special.of(row).stream()).distinct().sorted().toList()) {
      words = words.noting(special.meaning);
    }
    return new HeatMap(
        words, quantity, edges(xs), edges(ys), List.of(cells), shades, contour, entries);
  }

  @Override
  public HeatMap with(Words others) {
    return new HeatMap(others, quantity, xEdges, yEdges, cells, shades, contour, entries);
  }

  @Override
  public Picture draw() {
    return new Picture(() -> MapDrawing.of(this));
  }

  /** The colour of a place that has no cell. */
  Color background() {
    return entries ? Color.WHITE : new Color(Special.MISSING.colour);
  }

  private static Shades shades(List<Row> rows) {
    DoubleSummaryStatistics values =
        rows.stream()
            .filter(row -> Special.of(row).isEmpty())
            .mapToDouble(Row::value)
            .summaryStatistics();
    // The scale of a chance starts at 0.
    if (rows.stream().allMatch(Row::isChance)) {
      return new Shades(0, values.getMax() > 0 ? values.getMax() : 1);
    }
    return Shades.of(values);
  }

  private static String number(double value, int columns) {
    return columns > LARGEST_NUMBERED
        ? ""
        : Digits.typeset(value, columns <= LARGEST_NUMBERED / 2 ? 3 : 2);
  }

  private static double[] distinct(List<Row> rows, String key) {
    return rows.stream().mapToDouble(row -> row.key(key)).distinct().sorted().toArray();
  }

  private static List<Double> edges(double[] centres) {
    return IntStream.rangeClosed(0, centres.length).mapToObj(i -> edge(centres, i)).toList();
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
}
