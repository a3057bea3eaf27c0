package org.glyap.formats.interpret;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.glyap.formats.data.Sizes;
import org.glyap.service.Text;

/** How the matrices lie in an array. */
public enum Layout {
  STACKED("one below another"),
  ROWS("one in each row"),
  COLUMNS("one in each column"),
  SIDE_BY_SIDE("side by side"),
  FIRST_AXIS("counted by the first index"),
  LAST_AXIS("counted by the last index");

  private final String where;

  Layout(String where) {
    this.where = where;
  }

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
    return "%s%s (--layout %s)"
        .formatted(Sizes.count(count, d), count == 1 ? "" : ", " + where, this);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
