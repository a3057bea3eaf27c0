package org.glyap.cli.plot;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What tells a series from the others in its chart, in colour and without it.
 *
 * @param dashes lengths that are drawn and left out in turn, in widths of the line
 */
record Look(Color colour, List<Double> dashes, Marker marker) {
  /** The shape of a point. */
  enum Marker {
    CIRCLE,
    SQUARE,
    TRIANGLE,
    DIAMOND,
    WEDGE;

    /** Each has about the area of the circle of this radius. */
    Shape shape(double radius) {
      return switch (this) {
        case CIRCLE -> new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
        case SQUARE -> polygon(4, 1.25 * radius, Math.PI / 4);
        case TRIANGLE -> polygon(3, 1.5 * radius, -Math.PI / 2);
        case DIAMOND -> polygon(4, 1.3 * radius, 0);
        case WEDGE -> polygon(3, 1.5 * radius, Math.PI / 2);
      };
    }

    private static Shape polygon(int corners, double radius, double firstAngle) {
      Path2D path = new Path2D.Double();
      path.moveTo(radius * Math.cos(firstAngle), radius * Math.sin(firstAngle));
      for (int corner = 1; corner < corners; corner++) {
        double angle = firstAngle + 2 * Math.PI * corner / corners;
        path.lineTo(radius * Math.cos(angle), radius * Math.sin(angle));
      }
      path.closePath();
      return path;
    }
  }

  /** Okabe and Ito's colours, which survive colour blindness. */
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0x000000, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x777777
  };

  private static final List<Double> SOLID = List.of();
  private static final List<Double> DASHED = List.of(4.0, 2.0);
  private static final List<Double> DOTTED = List.of(1.0, 1.5);

  /** Their number is coprime to that of the markers, so a pair of the two seldom returns. */
  private static final List<List<Double>> DASHES =
      List.of(
          SOLID,
          DASHED,
          DOTTED,
          List.of(6.0, 1.5, 1.0, 1.5),
          List.of(9.0, 2.5),
          List.of(5.0, 1.5, 1.0, 1.5, 1.0, 1.5),
          List.of(2.5, 3.5),
          List.of(1.0, 1.5, 1.0, 4.5));

  /**
   * A look for each series. The first line of a style has that style's dashes, and so has one with
   * no name, since the legend shows it through the first. Every other takes dashes that are free.
   */
  static List<Look> of(List<Series> series) {
    List<List<Double>> free = new ArrayList<>(DASHES);
    series.stream().filter(Series::hasLine).forEach(each -> free.remove(ownDashes(each.style())));
    Set<Series.Style> seen = EnumSet.noneOf(Series.Style.class);
    List<Look> looks = new ArrayList<>();
    int marked = 0;
    for (Series each : series) {
      List<Double> dashes = ownDashes(each.style());
      Series.Style line =
          each.style() == Series.Style.LINE_AND_MARKS ? Series.Style.LINE : each.style();
      if (each.hasLine() && !seen.add(line) && !each.name().isEmpty()) {
        if (free.isEmpty()) {
          free.addAll(DASHES);
        }
        dashes = free.remove(0);
      }
      int colour = each.colour() < 0 ? looks.size() : each.colour();
      Marker marker = Marker.values()[marked % Marker.values().length];
      marked += each.hasMarks() ? 1 : 0;
      looks.add(new Look(new Color(COLOURS[colour % COLOURS.length]), dashes, marker));
    }
    return looks;
  }

  private static List<Double> ownDashes(Series.Style style) {
    return style == Series.Style.DASHED ? DASHED : style == Series.Style.DOTTED ? DOTTED : SOLID;
  }
}
