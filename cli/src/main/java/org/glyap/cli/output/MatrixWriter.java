package org.glyap.cli.output;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** The rows of a matrix's entries, laid out as that matrix. */
final class MatrixWriter {
  /** The most significant digits of the largest entry, which keeps a row of six on a line. */
  private static final double FINEST_SHARE = 1e-6;

  private MatrixWriter() {}

  static void write(Findings findings, PrintWriter out) {
    List<Row> rows = findings.rows();
    int d = (int) Math.round(Math.sqrt(rows.size()));
    double halfWidth = 0;
    double shown = 0;
    for (Row row : rows) {
      if (Double.isFinite(row.high() - row.low())) {
        halfWidth =
            Math.max(halfWidth, Math.max(row.high() - row.value(), row.value() - row.low()));
        shown = Math.max(shown, Math.max(halfWidth, FINEST_SHARE * Math.abs(row.value())));
      }
    }
    List<List<String>> lines =
        new ArrayList<>(List.of(new ArrayList<>(List.of(findings.quantity()))));
    for (int i = 0; i < d; i++) {
      lines.get(0).add("column " + (i + 1));
      lines.add(new ArrayList<>(List.of("row " + (i + 1))));
      for (Row row : rows.subList(i * d, (i + 1) * d)) {
        lines.get(i + 1).add(cell(row, shown));
      }
    }
    TableWriter.align(lines, out);
    out.println();
    out.println(
        "Each 95% interval is within ±"
            + Digits.within(halfWidth, halfWidth, RoundingMode.CEILING)
            + (rows.stream().allMatch(row -> Double.isFinite(row.high() - row.low()))
                ? ""
                : ", and ? has none")
            + "; method "
            + rows.get(0).method()
            + ". --format csv lists them.");
  }

  private static String cell(Row row, double shown) {
    if (!Double.isFinite(row.high() - row.low())) {
      return " ?";
    }
    int places = shown == 0 ? 0 : 1 - (int) Math.floor(Math.log10(shown));
    String text =
        row.low() == 0 && row.high() == 0
            ? "0"
            : new BigDecimal(row.value()).setScale(places, RoundingMode.HALF_EVEN).toPlainString();
    return text.startsWith("-") ? text : " " + text;
  }
}
