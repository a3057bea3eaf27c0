package org.glyap.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.glyap.bench.report.BenchReport;
import org.glyap.bench.suite.BenchRecord;
import org.glyap.bench.suite.Checkout;
import org.glyap.cli.output.OutputFiles;
import org.glyap.cli.plot.Picture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes the page of the records. */
@Command(name = "report", description = "Write one HTML page of some records, with their history.")
final class ReportCommand implements Callable<Integer> {
  @Spec CommandLine.Model.CommandSpec spec;

  @Parameters(
      paramLabel = "RECORD",
      description = "Records, or JMH's JSON; by default, all that results/ holds.")
  List<Path> records = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "bench/target/report.html by default.")
  Path file = Checkout.current().root().resolve("bench/target/report.html");

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Also draw the newest record's speeds on sine2d, as .svg or .png.")
  @Nullable Path plot;

  @Option(
      names = "--charts",
      paramLabel = "FOLDER",
      description = "Also write each chart of the newest record and history there, as SVG.")
  @Nullable Path charts;

  @Override
  public Integer call() throws IOException, InterruptedException {
    OutputFiles.requireWritable("--out", file);
    List<BenchRecord> given = new ArrayList<>();
    for (Path record : records) {
      given.add(BenchRecord.read(record));
      if (Files.exists(file) && Files.isSameFile(record, file)) {
        throw new IllegalArgumentException("--out: '" + file + "' is one of the records");
      }
    }
    BenchReport report =
        given.isEmpty() ? BenchReport.of(Checkout.current()) : BenchReport.of(given);
    if (plot != null) {
      Picture.checkName(plot);
      Picture speeds = report.charts().get("speed");
      if (speeds == null) {
        throw new IllegalArgumentException("the newest record has no step of sine2d to draw");
      }
      speeds.write(plot);
    }
    if (charts != null) {
      OutputFiles.createFolder(charts);
      for (Map.Entry<String, Picture> chart : report.charts().entrySet()) {
        chart.getValue().write(charts.resolve(chart.getKey() + ".svg"));
      }
    }
    report.page().write(file);
    spec.commandLine().getOut().println("Wrote " + file);
    return 0;
  }
}
