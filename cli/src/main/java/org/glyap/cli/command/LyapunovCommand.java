package org.glyap.cli.command;

import java.util.List;
import java.util.stream.IntStream;
import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.cli.output.Findings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** λ. */
@Command(description = "The largest Lyapunov exponents, each with its variance.")
final class LyapunovCommand extends ComputingCommand {
  @Option(names = "--count", paramLabel = "k", order = -2, description = "How many; 1 by default.")
  int count = 1;

  @Override
  Findings compute(Ensemble ensemble, Options options) {
    List<Estimate> exponents = Glyap.lyapunov(ensemble, count, options);
    return Findings.of(
        "index",
        "lambda",
        IntStream.rangeClosed(1, count).asDoubleStream().toArray(),
        exponents,
        "variance",
        "varianceLow",
        "varianceHigh");
  }
}
