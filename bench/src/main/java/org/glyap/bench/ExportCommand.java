package org.glyap.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.concurrent.Callable;
import org.glyap.bench.suite.BenchRecord;
import org.glyap.bench.suite.JmhResults;
import org.glyap.bench.suite.Measurement;
import org.glyap.cli.output.Digits;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Prints a record for another tool. */
@Command(name = "export", description = "Print a record as the JSON of another tool.")
final class ExportCommand implements Callable<Integer> {
  private enum Tool {
    GITHUB,
    JMH,
    BENCHER
  }

  @Spec CommandLine.Model.CommandSpec spec;

  @Parameters(paramLabel = "RECORD", description = "A file from 'bench run', or JMH's JSON.")
  Path file = Path.of("");

  @Option(
      names = "--format",
      paramLabel = "TOOL",
      description =
          "github (default), for github-action-benchmark's customBiggerIsBetter; jmh; or bencher.")
  Tool tool = Tool.GITHUB;

  @Override
  public Integer call() throws IOException {
    BenchRecord record = BenchRecord.read(file);
    JsonNode json =
        switch (tool) {
          case GITHUB -> throughputs(record);
          case JMH -> JmhResults.write(record);
          case BENCHER -> bencherMetrics(record);
        };
    spec.commandLine().getOut().println(json.toPrettyString());
    return 0;
  }

  private static JsonNode throughputs(BenchRecord record) {
    ArrayNode entries = JsonMapper.shared().createArrayNode();
    for (Measurement each : record.measurements().values()) {
      if (each.timed()) {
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
    return entries;
  }

  /** The Bencher Metric Format, whose latency is in nanoseconds. */
  private static JsonNode bencherMetrics(BenchRecord record) {
    ObjectNode metrics = JsonMapper.shared().createObjectNode();
    for (Measurement each : record.measurements().values()) {
      metrics
          .putObject(each.name())
          .putObject(each.timed() ? "latency" : "bytes")
          .put("value", each.score())
          .put("lower_value", Collections.min(each.forks()))
          .put("upper_value", Collections.max(each.forks()));
    }
    return metrics;
  }
}
