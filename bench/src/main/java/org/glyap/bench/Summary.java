package org.glyap.bench;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.glyap.bench.report.Ratio;
import org.glyap.bench.suite.BenchRecord;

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
    List<Ratio> ratios = Ratio.headlines(record);
    out.print(ratios.isEmpty() ? "" : "\n");
    ratios.forEach(
        ratio -> out.printf(Locale.ROOT, "%-62s %9.2fx%n", ratio.label(), ratio.value()));
  }
}
