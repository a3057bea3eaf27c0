package org.glyap.bench;

import java.io.PrintWriter;
import java.util.Locale;
import org.glyap.bench.report.Ratio;
import org.glyap.bench.report.Ratios;
import org.glyap.bench.suite.BenchRecord;
import org.glyap.cli.output.TableWriter;

/** A record as text: every score, then the ratios. */
final class Summary {
  private Summary() {}

  static void print(BenchRecord record, PrintWriter out) {
    out.println(record.provenance().describe() + "\n");
    record
        .measurements()
        .values()
        .forEach(
            each ->
                out.printf(
                    Locale.ROOT, "%-62s %10.3f %s%n", each.name(), each.score(), each.unit()));
    Ratios.all(record)
        .forEach(
            (heading, ratios) -> {
              out.println();
              TableWriter.align(Ratio.table(heading, ratios), out);
            });
  }
}
