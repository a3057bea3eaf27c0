package org.glyap.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.concurrent.Callable;
import org.glyap.bench.suite.BenchRecord;
import org.glyap.bench.suite.Case;
import org.glyap.bench.suite.Measurement;
import org.glyap.cli.output.Digits;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;

/** Prints a record as throughputs. */
@Command(
    name = "export",
    description = "Print a record's times for github-action-benchmark's customBiggerIsBetter.")
final class ExportCommand implements Callable<Integer> {
  @Spec CommandLine.Model.CommandSpec spec;

  @Parameters(paramLabel = "RECORD", description = "A file from 'bench run'.")
  Path file = Path.of("");

  @Override
  public Integer call() throws IOException {
    BenchRecord record = BenchRecord.read(file);
    ArrayNode entries = JsonMapper.shared().createArrayNode();
    for (Measurement each : record.measurements().values()) {
      if (each.unit().equals(Case.Unit.NANOSECONDS.symbol())) {
        double range =
            (1e3 / Collections.min(each.forks()) - 1e3 / Collections.max(each.forks())) / 2;
        entries
            .addObject()
            .put("name", each.name())
            .put("unit", "million/s")
            .put("value", 1e3 / each.score())
            .put("range", "± " + Digits.significant(range, 2))
            .put("extra", record.provenance().machine());
      }
    }
    spec.commandLine().getOut().println(entries.toPrettyString());
    return 0;
  }
}
