package org.glyap.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The products of a matrix and a panel: eight vectors side by side, row after row. Each keeps eight
 * or more sums in registers, which fills both multipliers, and adds its terms in one order at any
 * width.
 */
final class Panels {
  private static final int WIDTH = 8;
  private static final int SUMS = 8;

  /** A sparse product holds no row of a panel in registers, which leaves room for more sums. */
  private static final int SPARSE_SUMS = 12;

  /** The rows that a sparse matrix stores together. */
  private static final int SLICE = 4;

  private final Code code;
  private final int width;

  /** The vectors in a row of a panel. */
  private final int parts;

  private Panels(Code code, int width) {
    this.code = code;
    this.width = width;
    parts = width / code.target.doubles;
    code.writesOwnLoops = true;
  }

  static List<Routine> all() {
    return List.of(
        new Routine(
            "addPanelProduct",
            "Adds to n rows of the output, listed from {@code from} on, the same rows of a matrix"
                + " times the first {@code depth} rows of a panel. The matrix's rows are {@code"
                + " stride} apart.",
            code -> new Panels(code, WIDTH).dense()),
        sliced(4),
        sliced(6),
        new Routine(
            "sparsePanelProduct",
            "Writes n rows, rounded up to a multiple of four, of a sparse matrix times a panel."
                + " Each slice of four rows has its entries interleaved, up to its end; a place is"
                + " where an entry's column begins in the panel.",
            code -> new Panels(code, WIDTH).sparse()),
        joined(2),
        joined(3),
        joined(4),
        joined(5),
        new Routine(
            "eliminatePanel",
            "Takes the entry in one column out of n rows, listed from {@code from} on, and adds to"
                + " each row that entry times the multiples.",
            code -> new Panels(code, WIDTH).eliminate()),
        new Routine(
            "solvePanel",
            "Solves for n columns of eight rows of the output, listed from {@code from} on, by the"
                + " unit lower triangle that begins at that column in the same rows of a matrix. It"
                + " writes minus the solution into a panel, adds its magnitudes to the sizes, and"
                + " clears the rows.",
            code -> new Panels(code, WIDTH).solve()),
        new Routine(
            "copyPanel",
            "Copies n rows of a panel. Each side has its own distance from one row to the next.",
            code -> new Panels(code, WIDTH).copy()));
  }

  private static Routine joined(int panels) {
    return new Routine(
        "sparseJoinedProduct" + panels,
        "Writes a sparse matrix times "
            + panels
            + " panels whose rows are joined. They share each entry's"
            + " loads and checks, which are most of its cost.",
        code -> new Panels(code, panels * WIDTH).sparse());
  }

  private static Routine sliced(int slice) {
    return new Routine(
        "slicedProduct" + slice,
        "Writes n rows of a matrix times a panel. The matrix is stored in slices of "
            + slice
            + " rows, each column after column.",
        code -> new Panels(code, WIDTH).bySlices(slice));
  }

  private Row panel(String name) {
    return panel(name, "data." + name);
  }

  private Row panel(String name, String warmUp) {
    code.parameter("double[]", name, warmUp);
    code.parameter("int", name + "At", "0");
    return new Row(code, Value.Type.REAL, Format.DOUBLE, name, name + "At");
  }

  private Row part(Row panel, String place, int part) {
    return panel.at(panel.index() + " + " + place + " + " + part * code.target.doubles);
  }

  /** Adds a number times each part of a panel's row to the sums of one row. */
  private void accumulate(String number, List<Real> terms, List<Real> sums) {
    // With the number first, C2 lets the multiplier read the row from memory itself.
    Real factor = new Real(code.inEveryLane(Value.Type.REAL, number));
    for (int part = 0; part < parts; part++) {
      Real sum = sums.get(part);
      code.assign(sum.value(), factor.fma(terms.get(part), sum).value());
    }
  }

  private List<Real> each(IntFunction<Real> part) {
    return IntStream.range(0, parts).mapToObj(part).toList();
  }

  private void store(List<Real> sums, Row out, String place) {
    IntStream.range(0, parts).forEach(part -> part(out, place, part).store(sums.get(part)));
  }

  private void dense() {
    code.parameter("double[]", "matrix", "data.panel");
    code.parameter("int", "matrixAt", "0");
    code.parameter("int", "stride", "24");
    code.parameter("int", "depth", "24");
    code.parameter("int[]", "rows", "data.rows");
    code.parameter("int", "from", "0");
    Row panel = panel("panel");
    Row out = panel("out");
    code.warmUpLength = "16 - round % 3";
    int together = SUMS / parts;
    code.line("for (int first = 0; first < n; first += " + together + ") {");
    List<List<Real>> sums = new ArrayList<>();
    for (int r = 0; r < together; r++) {
      // Past the end the last row is done again, to the same result.
      code.line("int row%1$s = rows[from + Math.min(first + %1$s, n - 1)];".formatted(r));
      code.line("int start%1$s = matrixAt + row%1$s * stride;".formatted(r));
      String place = WIDTH + " * row" + r;
      sums.add(each(part -> part(out, place, part).load()));
    }
    code.line("for (int p = 0; p < depth; p++) {");
    List<Real> terms = each(part -> part(panel, WIDTH + " * p", part).load());
    for (int r = 0; r < together; r++) {
      accumulate("matrix[start" + r + " + p]", terms, sums.get(r));
    }
    code.line("}");
    IntStream.range(0, together).forEach(r -> store(sums.get(r), out, WIDTH + " * row" + r));
    code.line("}");
  }

  /** One index serves all the rows of a slice, which leaves registers for up to twelve sums. */
  private void bySlices(int slice) {
    code.parameter("double[]", "matrix", "data.panel");
    code.parameter("int", "matrixAt", "0");
    code.parameter("int", "depth", "24");
    Row panel = panel("panel");
    Row out = panel("out");
    code.warmUpLength = "12";
    int together = parts <= 2 ? slice : parts == 4 ? slice / 2 : 1;
    code.line("for (int first = 0; first < n; first += " + together + ") {");
    code.line(
        "int start = matrixAt + (first - first %% %1$s) * depth + first %% %1$s;".formatted(slice));
    List<List<Real>> sums = zeros(together);
    code.line("for (int p = 0; p < depth; p++) {");
    List<Real> terms = each(part -> part(panel, WIDTH + " * p", part).load());
    for (int r = 0; r < together; r++) {
      accumulate("matrix[start + %s * p + %s]".formatted(slice, r), terms, sums.get(r));
    }
    code.line("}");
    storeFromFirst(sums, out);
    code.line("}");
  }

  private List<List<Real>> zeros(int rows) {
    String zero = code.isScalar() ? "0" : "0.0";
    return IntStream.range(0, rows)
        .mapToObj(r -> each(part -> new Real(code.inEveryLane(Value.Type.REAL, zero))))
        .toList();
  }

  private void storeFromFirst(List<List<Real>> sums, Row out) {
    IntStream.range(0, sums.size())
        .forEach(r -> store(sums.get(r), out, width + " * (first + " + r + ")"));
  }

  private void sparse() {
    code.parameter("int[]", "ends", "data.ends");
    code.parameter("int[]", "places", "data.rows");
    code.parameter("double[]", "values", "data.panel");
    Row panel = panel("panel");
    Row out = panel("out");
    code.warmUpLength = "24";
    int together = Integer.highestOneBit(Math.max(1, Math.min(SLICE, SPARSE_SUMS / parts)));
    code.line("for (int first = 0; first < n; first += " + together + ") {");
    List<List<Real>> sums = zeros(together);
    code.line("int end = ends[first / %s + 1];".formatted(SLICE));
    code.line(
        "for (int e = ends[first / %1$s] + first %% %1$s; e < end; e += %1$s) {".formatted(SLICE));
    for (int r = 0; r < together; r++) {
      String place = "place" + r;
      code.line("int %s = %s * places[e + %s];".formatted(place, width / WIDTH, r));
      accumulate(
          "values[e + " + r + "]", each(part -> part(panel, place, part).load()), sums.get(r));
    }
    code.line("}");
    storeFromFirst(sums, out);
    code.line("}");
  }

  private void copy() {
    Row panel = panel("panel");
    code.parameter("int", "apart", "8");
    Row out = panel("out");
    code.parameter("int", "outApart", "16");
    code.warmUpLength = "48";
    code.line("for (int i = 0; i < n; i++) {");
    store(each(part -> part(panel, "apart * i", part).load()), out, "outApart * i");
    code.line("}");
  }

  /** A part of the eight rows at a time, since only that fits the registers. */
  private void solve() {
    code.parameter("double[]", "matrix", "data.panel");
    code.parameter("int", "stride", "24");
    code.parameter("int[]", "rows", "data.rows");
    code.parameter("int", "from", "0");
    Row panel = panel("panel");
    Row sizes = panel("sizes", "data.table");
    Row out = panel("out");
    code.warmUpLength = "8";
    code.line("for (int i = 0; i < n; i += " + code.target.doubles + ") {");
    Real size = part(sizes, "i", 0).load();
    Real zero = zeros(1).get(0).get(0);
    List<Real> negated = new ArrayList<>();
    for (int r = 0; r < WIDTH; r++) {
      code.line("int row%1$s = rows[from + %1$s];".formatted(r));
      Row row = part(out, WIDTH + " * row" + r + " + i", 0);
      Real sum = row.load();
      for (int earlier = 0; earlier < r; earlier++) {
        String factor = "matrix[row%s * stride + from + %s]".formatted(r, earlier);
        sum = new Real(code.inEveryLane(Value.Type.REAL, factor)).fma(negated.get(earlier), sum);
      }
      negated.add(zero.minus(sum));
      part(panel, WIDTH * r + " + i", 0).store(negated.get(r));
      size = size.plus(sum.abs());
      row.store(zero);
    }
    part(sizes, "i", 0).store(size);
    code.line("}");
  }

  private void eliminate() {
    Row multiples = new Row(code, Value.Type.REAL, Format.DOUBLE, code.table("multiples"), "0");
    code.parameter("int", "column", "round % 8");
    code.parameter("int[]", "rows", "data.rows");
    code.parameter("int", "from", "0");
    Row out = panel("out");
    code.warmUpLength = "48";
    Row keeps = new Row(code, Value.Type.REAL, Format.DOUBLE, "Lookups.ALL_BUT", "7 - column");
    List<Real> factors = each(part -> part(multiples, "0", part).load());
    List<Real> kept = each(part -> part(keeps, "0", part).load());
    code.line("for (int i = 0; i < n; i++) {");
    code.line("int row = " + WIDTH + " * rows[from + i];");
    List<Real> sums = each(part -> part(out, "row", part).load().times(kept.get(part)));
    accumulate("out[outAt + row + column]", factors, sums);
    store(sums, out, "row");
    code.line("}");
  }
}
