package org.glyap.formats.interpret;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.glyap.service.Text;

/** How the matrices lie in an array. */
public enum Layout {
  STACKED,
  ROWS,
  COLUMNS,
  SIDE_BY_SIDE,
  FIRST_AXIS,
  LAST_AXIS;

  public static Layout named(String name) {
    List<String> names = Stream.of(values()).map(Layout::toString).toList();
    int index = names.indexOf(name.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new IllegalArgumentException(Text.unknown("layout", name, names));
    }
    return values()[index];
  }

  /** 0 unless the number is a square. */
  static int root(int square) {
    int root = (int) Math.round(Math.sqrt(square));
    return root * root == square ? root : 0;
  }

  /** The reading in words, with the option that asks for it. */
  String describe(int count, int d) {
    String where =
        switch (this) {
          case STACKED -> count == 1 ? "" : ", one below another";
          case SIDE_BY_SIDE -> ", side by side";
          case ROWS -> ", one in each row";
          case COLUMNS -> ", one in each column";
          case FIRST_AXIS -> ", counted by the first index";
          case LAST_AXIS -> ", counted by the last index";
        };
    return "%s %s of %s×%s%s (--layout %s)"
        .formatted(count, count == 1 ? "matrix" : "matrices", d, d, where, this);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
