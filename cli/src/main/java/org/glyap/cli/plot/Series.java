package org.glyap.cli.plot;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.glyap.cli.output.Row;

/**
 * One curve, in order of x. Points that are not finite leave gaps.
 *
 * @param name empty to leave it out of the legend
 * @param colour its number; −1 for that of the curve's place in the chart
 */
public record Series(String name, Style style, List<Point> points, int colour) {
  /** So few points are each worth a large mark. */
  private static final int FEW_POINTS = 12;

  /** How a curve is drawn. Lines have a band for their intervals, and marks have bars. */
  public enum Style {
    LINE,
    DASHED,
    DOTTED,
    MARKS,
    LINE_AND_MARKS
  }

  /**
   * A value with its interval.
   *
   * @param warnings their codes
   */
  public record Point(double x, double y, double low, double high, String warnings) {
    /** A value with no interval. */
    public static Point exact(double x, double y) {
      return new Point(x, y, y, y, "");
    }
  }

  /** Sorts the points. */
  public Series {
    points = points.stream().sorted(Comparator.comparingDouble(Point::x)).toList();
  }

  /** In a colour of its own. */
  public Series(String name, Style style, List<Point> points) {
    this(name, style, points, -1);
  }

  /** The rows' values against one of their keys. */
  public static Series of(String name, Style style, String key, List<Row> rows) {
    return new Series(
        name,
        style,
        rows.stream()
            .map(
                row ->
                    new Point(
                        Objects.requireNonNull(row.keys().get(key)),
                        row.value(),
                        row.low(),
                        row.high(),
                        row.codes()))
            .toList());
  }

  boolean isSparse() {
    return points.size() <= FEW_POINTS;
  }

  boolean hasLine() {
    return style != Style.MARKS && points.size() > 1;
  }

  boolean hasMarks() {
    return !hasLine() || style == Style.LINE_AND_MARKS || (style == Style.LINE && isSparse());
  }

  /** In the units of a picture that is 640 wide. */
  double markRadius() {
    return isSparse() ? 3.5 : 2.5;
  }

  /** The same curve with no band. */
  public Series withoutIntervals() {
    return new Series(
        name, style, points.stream().map(point -> Point.exact(point.x, point.y)).toList());
  }

  /** The part of the curve between two values of x. */
  public Series between(double from, double to) {
    return new Series(
        name, style, points.stream().filter(point -> point.x >= from && point.x <= to).toList());
  }
}
