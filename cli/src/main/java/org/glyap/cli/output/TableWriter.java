package org.glyap.cli.output;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.glyap.formats.LoadedModel;

/** A report for people. Values show the digits that their intervals support. */
public final class TableWriter {
  /** The extra columns that are the lower end of a range, with the upper end of each. */
  private static final Map<String, String> RANGES =
      Map.of("varianceLow", "varianceHigh", "lowerBound", "upperBound");

  private static final Map<String, String> HEADINGS =
      Map.of(
          "varianceLow", "its interval",
          "lowerBound", "bounds",
          "logCoefficient", "log coefficient",
          "eigenvalueRatio", "eigenvalue ratio");

  /** No row shows more than two digits beyond the least accurate, so that a column reads as one. */
  private static final double FINEST_SHARE = 0.01;

  /** Chances differ by many powers of ten, so each shows at most six digits of its own. */
  private static final double FINEST_CHANCE = 1e-4;

  private TableWriter() {}

  /** Writes the model, the seed and the rows. */
  public static void write(Report report, PrintWriter out) {
    Findings findings = report.findings();
    LoadedModel model = report.model();
    String parameters = Digits.parameters(model.parameters());
    out.println(
        Console.printable(
            model.name()
                + ": "
                + model.contents()
                + (parameters.isEmpty() ? "" : ", " + parameters)
                + "; seed "
                + report.seed()));
    out.println();
    if (findings.keyNames().equals(List.of("row", "column"))) {
      MatrixWriter.write(findings, out);
      return;
    }
    List<String> heading = new ArrayList<>(findings.labels().keySet());
    heading.addAll(findings.keyNames());
    heading.addAll(List.of(findings.quantity(), "95% interval"));
    List<String> extras = new ArrayList<>(findings.extraNames());
    extras.removeAll(RANGES.values());
    for (String name : extras) {
      heading.add(HEADINGS.getOrDefault(name, name));
    }
    heading.addAll(
        List.of("method", "seconds", findings.warningLines().isEmpty() ? "" : "warnings"));
    // A threshold's values are headed by the name of the user's parameter.
    if (Collections.frequency(heading, findings.quantity()) > 1) {
      heading.set(
          heading.indexOf(findings.quantity()), Findings.PARAMETER_PREFIX + findings.quantity());
    }
    List<List<String>> lines = new ArrayList<>(List.of(heading));
    double finest = widest(findings.rows()) * FINEST_SHARE;
    for (Row row : findings.rows()) {
      List<String> cells = new ArrayList<>(findings.labelsOf(lines.size() - 1).values());
      cells.addAll(cells(row, extras, row.isChance() ? FINEST_CHANCE * row.value() : finest));
      lines.add(cells);
    }
    align(lines, out);
    report
        .kaplanYorke()
        .ifPresent(
            dimension -> {
              List<String> cells = cells(Row.of(Map.of(), dimension), List.of(), 0);
              out.println();
              out.println("Kaplan-Yorke dimension  " + cells.get(0) + "  " + cells.get(1));
            });
  }

  /** The greatest uncertainty of the rows that have no warning; 0 if there is none. */
  static double widest(List<Row> rows) {
    double widest = 0;
    for (Row row : rows) {
      if (row.warnings().isEmpty() && Double.isFinite(row.high() - row.low())) {
        widest = Math.max(widest, uncertainty(row));
      }
    }
    return widest;
  }

  private static List<String> cells(Row row, List<String> extras, double finest) {
    List<String> cells = new ArrayList<>();
    for (double key : row.keys().values()) {
      cells.add(Digits.significant(key, 10));
    }
    double uncertainty =
        row.low() == row.high() && (row.value() % 1 == 0 || Double.isInfinite(row.value()))
            ? 0
            : Double.isInfinite(row.value())
                ? Double.POSITIVE_INFINITY
                : Math.max(finest, uncertainty(row));
    if (row.isChance() && row.value() == 0) {
      uncertainty = row.high();
    }
    cells.add(
        row.isChance() && row.value() < uncertainty
            ? Digits.significant(row.value(), 2)
            : Digits.within(row.value(), uncertainty, RoundingMode.HALF_EVEN));
    cells.add(
        "["
            + (row.isChance() && row.low() == 0
                ? "0"
                : Digits.within(row.low(), uncertainty, RoundingMode.FLOOR))
            + ", "
            + Digits.within(row.high(), uncertainty, RoundingMode.CEILING)
            + "]");
    for (String name : extras) {
      Double extra = row.extras().get(name);
      Double upper = row.extras().get(RANGES.getOrDefault(name, ""));
      cells.add(
          extra == null ? "" : upper == null ? Digits.significant(extra, 6) : range(extra, upper));
    }
    cells.add(row.method() + (row.details().containsKey("dualOrder") ? " (dual)" : ""));
    cells.add(BigDecimal.valueOf(Math.round(100 * row.seconds()), 2).toPlainString());
    cells.add(row.codes());
    return cells;
  }

  /** Rounded outwards, so that bounds stay bounds. */
  private static String range(double low, double high) {
    double size = Math.max(Math.abs(low), Double.isFinite(high) ? Math.abs(high) : 0);
    double unit = Math.max(1e-5 * size, Double.isFinite(high - low) ? (high - low) / 100 : 0);
    return "["
        + Digits.within(low, unit, RoundingMode.FLOOR)
        + ", "
        + Digits.within(high, unit, RoundingMode.CEILING)
        + "]";
  }

  /** The shorter side of the interval, unless the other dwarfs it. */
  private static double uncertainty(Row row) {
    double below = row.value() - row.low();
    double above = row.high() - row.value();
    return Double.isInfinite(below) || Double.isInfinite(above)
        ? Math.min(below, above)
        : Math.max(Math.min(below, above), Math.max(below, above) / 100);
  }

  /** Writes cells in columns. */
  public static void align(List<List<String>> lines, PrintWriter out) {
    int[] widths = new int[lines.get(0).size()];
    for (List<String> line : lines) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], line.get(i).length());
      }
    }
    for (List<String> line : lines) {
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        text.append(line.get(i)).append(" ".repeat(widths[i] - line.get(i).length() + 2));
      }
      out.println(Console.printable(text.toString().stripTrailing()));
    }
  }
}
