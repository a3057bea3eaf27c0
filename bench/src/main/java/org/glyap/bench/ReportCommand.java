package org.glyap.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.glyap.bench.suite.Checkout;
import org.glyap.bench.track.ReportPage;
import org.glyap.cli.output.OutputFiles;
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

  @Override
  public Integer call() throws IOException, InterruptedException {
    OutputFiles.requireWritable("--out", file);
    ReportPage.of(Checkout.current()).write(file);
    spec.commandLine().getOut().println("Wrote " + file);
    return 0;
  }
}
