package org.glyap.cli.command;

import org.glyap.Estimate;
import org.glyap.cli.output.Format;
import java.io.IOException;
import java.util.List;
import org.glyap.Method;
import picocli.CommandLine.Mixin;
import org.glyap.cli.output.Report;

import org.glyap.Ensemble;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.cli.output.Findings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** ℓ(q). */
@Command(
    description = "The generalised Lyapunov exponent l(q), one row for each q.",
    footer = {
      "",
      "A LIST is 2, -1,0.5,2 or from:to:step. A number may be a formula, such as pi/8."
    })
final class EstimateCommand extends ComputingCommand {
  @Option(
      names = "--q",
      required = true,
      paramLabel = "LIST",
      order = -2,
      description = "The orders of the moments.")
  String orders = "";

  @Mixin PlotOption plot = new PlotOption();
@Mixin EigenfunctionOption eigenfunction = new EigenfunctionOption();

@Override
Findings compute(Ensemble ensemble, Options options) {
  double[] q = NumberList.parse("--q", orders);
  plot.check();
  eigenfunction.check();
  List<Estimate> estimates = Glyap.estimate(ensemble, q, options);
  eigenfunction.keep(estimates);
// The columns of CSV are fixed; a table has room for one more.
boolean ratio = runOptions.method == Method.OPERATOR && format != Format.CSV;
return ratio ? Findings.of("q", "l(q)", q, estimates, "eigenvalueRatio") : Findings.of("q", "l(q)", q, estimates);
}

@Override
void writeFiles(Report report) throws IOException {
  plot.write(report, "q", "ℓ(q)");
  eigenfunction.write(report);
}
}
