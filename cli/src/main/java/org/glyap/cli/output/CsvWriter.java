package org.glyap.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** A report for spreadsheets. Its only text is names and codes, which cannot be formulas. */
public final class CsvWriter {
  private CsvWriter() {}

  /** Writes the keys, the fixed columns, then any extra ones. */
  public static void write(Findings findings, Writer out) throws IOException {
    List<String> heading = new ArrayList<>(findings.keyNames());
    heading.addAll(List.of("value", "ci_low", "ci_high", "method", "warnings"));
    List<String> extras = findings.extraNames();
    heading.addAll(extras);
    heading.addAll(findings.labels().keySet());
    List<List<String>> lines = new ArrayList<>(List.of(heading));
    for (Row row : findings.rows()) {
      List<String> cells = new ArrayList<>();
      for (double key : row.keys().values()) {
        cells.add(Digits.exact(key));
      }
      cells.addAll(
          List.of(
              Digits.exact(row.value()),
              Digits.exact(row.low()),
              Digits.exact(row.high()),
              row.method(),
              row.codes()));
      for (String name : extras) {
        Double extra = row.extras().get(name);
        cells.add(extra == null ? "" : Digits.exact(extra));
      }
      cells.addAll(findings.labelsOf(lines.size() - 1).values());
      lines.add(cells);
    }
    write(lines, out);
  }

  /** Writes cells. */
  public static void write(List<List<String>> lines, Writer out) throws IOException {
    CSVPrinter printer =
        new CSVPrinter(out, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
    for (List<String> line : lines) {
      printer.printRecord(line);
    }
    printer.flush();
  }

  /** The cells as the contents of a file. */
  public static byte[] bytes(List<List<String>> lines) throws IOException {
    StringWriter text = new StringWriter();
    write(lines, text);
    return text.toString().getBytes(UTF_8);
  }
}
