package org.glyap.cli.command;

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

  @Override
  Findings compute(Ensemble ensemble, Options options) {
    double[] q = NumberList.parse("--q", orders);
    return Findings.of("q", "l(q)", q, Glyap.estimate(ensemble, q, options));
  }
}
