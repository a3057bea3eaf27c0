package org.glyap.cli.output;

import java.io.PrintWriter;
import java.util.List;

/** Why each row can be believed, for people. */
public final class ExplanationWriter {
  private ExplanationWriter() {}

  /** Writes a paragraph for each row, and one alone for neighbours that have the same story. */
  public static void write(Findings findings, PrintWriter out) {
    List<Row> rows = findings.rows();
    for (int first = 0, last = 0; first < rows.size(); first = ++last) {
      while (last + 1 < rows.size()
          && rows.get(last + 1).explanation().equals(rows.get(first).explanation())) {
        last++;
      }
      String place =
          Digits.parameters(rows.get(first).keys())
              + (last > first ? " to " + Digits.parameters(rows.get(last).keys()) : "");
      out.println();
      out.println(Console.printable(findings.quantity() + (place.isEmpty() ? "" : ", " + place)));
      rows.get(first).explanation().forEach((stage, lines) -> part(stage, lines, out));
    }
    out.flush();
  }

  private static void part(String stage, List<String> lines, PrintWriter out) {
    List<String> shown = lines.isEmpty() ? List.of("none") : lines;
    for (int i = 0; i < shown.size(); i++) {
      String heading = i == 0 ? stage : "";
      out.println(
          "  " + heading + " ".repeat(12 - heading.length()) + Console.printable(shown.get(i)));
    }
  }
}
