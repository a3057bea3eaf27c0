package org.glyap.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.glyap.bench.report.ReportPage;
import org.glyap.bench.report.SpeedChart;
import org.glyap.bench.suite.BenchRecord;
import org.glyap.bench.suite.Checkout;
import org.glyap.cli.output.OutputFiles;
import org.glyap.cli.plot.Picture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes the page of the records. */
@Command(
    name = "report",
    description = "Write one HTML page of the records in results/bench and their history.")
final class ReportCommand implements Callable<Integer> {
  @Spec CommandLine.Model.CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "bench/target/report.html by default.")
  Path file = Checkout.current().root().resolve("bench/target/report.html");

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Also draw the newest record's bar chart, as .svg or .png.")
  @Nullable Path plot;

  @Override
  public Integer call() throws IOException, InterruptedException {
    OutputFiles.requireWritable("--out", file);
    if (plot != null) {
      Picture.checkName(plot);
      BenchRecord newest = ReportPage.records(Checkout.current()).values().iterator().next();
      SpeedChart.of(newest)
          .orElseThrow(
              () -> new IllegalArgumentException("the newest record has no step of sine2d to draw"))
          .write(plot);
    }
    ReportPage.of(Checkout.current()).write(file);
    spec.commandLine().getOut().println("Wrote " + file);
    return 0;
  }
}
