package org.glyap.cli.command;

import java.io.IOException;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.Report;
import org.glyap.formats.LoadedModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** g(h). */
@Command(description = "The rate function g(h); g(0) is the decay rate of scalar variance.")
final class RateCommand extends ComputingCommand {
  @Option(
      names = "--h",
      required = true,
      paramLabel = "LIST",
      order = -2,
      description = "The growth rates.")
  String rates = "";

  @Mixin PlotOption plot = new PlotOption();

  @Override
  int listedRows() {
    return NumberList.parse("--h", rates).length;
  }

  @Override
  Findings compute(LoadedModel model, Options options) {
    double[] h = NumberList.parse("--h", rates);
    plot.check();
    return Findings.of("h", "g(h)", h, Glyap.rate(model.ensemble(), h, options));
  }

  @Override
  void writeFiles(Report report) throws IOException {
    plot.write(report, "h", "g(h)");
  }
}
