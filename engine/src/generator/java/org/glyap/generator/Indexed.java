package org.glyap.generator;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The loops that read by index. They have no vector form, since gathers are no faster. */
final class Indexed {
  /** The largest vector that stays in registers. */
  private static final int LARGEST = 8;

  private Indexed() {}

  static List<Routine> all() {
    return Stream.concat(
            Stream.of(
                gather(1),
                gather(2),
                copy(1),
                copy(2),
                copy(3),
                transfer(true, 1),
                transfer(true, 4),
                transfer(false, 1),
                transfer(false, 4)),
            IntStream.rangeClosed(1, LARGEST).mapToObj(Indexed::multiplyListed))
        .toList();
  }

  private static Routine gather(int count) {
    return new Routine(
        "gather" + count,
        "Copies the listed lanes of " + count + " rows, from the first on.",
        code -> {
          String first = code.parameter("int", "first", "0");
          List<Row> sources = code.rows(code.parameter("Row[]", "population", ""), first, count);
          String ancestors = code.parameter("int[]", "ancestors", "");
          code.line("int ancestor = %s[%s + i];".formatted(ancestors, code.offset()));
          List<Row> tile = code.rows(code.parameter("Row[]", "tile", ""), first, count);
          IntStream.range(0, count)
              .forEach(k -> tile.get(k).store(sources.get(k).at("ancestor").load()));
        });
  }

  private static Routine copy(int count) {
    return new Routine(
        "copy" + count,
        "Copies the lanes of one list into those of another, in "
            + count
            + " rows from the first on.",
        code -> {
          String first = code.parameter("int", "first", "0");
          List<Row> rows = code.rows(code.parameter("Row[]", "population", ""), first, count);
          for (String end : List.of("source", "target")) {
            code.line(
                "int %s = %s[%s + i];"
                    .formatted(
                        end,
                        code.parameter("int[]", end + "s", ""),
                        code.parameter("int", end + "At", "0")));
          }
          rows.forEach(row -> row.at("target").store(row.at("source").load()));
        });
  }

  private static Routine multiplyListed(int d) {
    return new Routine(
        "multiplyListed" + d,
        "Multiplies "
            + d
            + "-vectors in place, each by the matrix that begins at its place in the table.",
        code -> {
          List<Row> rows = code.outputs("rows", d);
          String table = code.table("table");
          code.line("int at = " + code.parameter("int[]", "starts", "") + "[i];");
          List<Real> vector = Products.load(rows);
          for (int row = 0; row < d; row++) {
            List<Real> entries =
                IntStream.range(row * d, (row + 1) * d)
                    .mapToObj(e -> code.lookUp(table + "[at + " + e + "]"))
                    .toList();
            rows.get(row).store(Products.dot(entries, vector));
          }
        });
  }

  /** Returns the loop that copies {@code count} rows into panels, or out of them. */
  private static Routine transfer(boolean packing, int count) {
    return new Routine(
        (packing ? "pack" : "unpack") + count,
        "Copies " + count + " rows between lanes and their places in panels.",
        code -> {
          String first = code.parameter("int", "first", "0");
          List<Row> rows = code.rows(code.parameter("Row[]", "rows", ""), first, count);
          String panels = code.table("panels");
          code.line(
              "int at = %s[i] + %s + 8 * %s;"
                  .formatted(code.parameter("int[]", "places", ""), code.offset(), first));
          for (int k = 0; k < count; k++) {
            String slot = "%s[at + %s]".formatted(panels, 8 * k);
            if (packing) {
              code.line(slot + " = " + rows.get(k).load().value().text() + ";");
            } else {
              rows.get(k).store(code.lookUp(slot));
            }
          }
        });
  }
}
