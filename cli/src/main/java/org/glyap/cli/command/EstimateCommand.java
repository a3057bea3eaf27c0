package org.glyap.cli.command;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Method;
import org.glyap.Options;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.Format;
import org.glyap.cli.output.Report;
import org.glyap.cli.sweep.Cluster;
import org.glyap.cli.sweep.SharedReplicates;
import org.glyap.formats.LoadedModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
  @Mixin SparkOption spark = new SparkOption();

  @Override
  int listedRows() {
    return NumberList.parse("--q", orders).length;
  }

  @Override
  Findings compute(LoadedModel model, Options options) {
    double[] q = NumberList.parse("--q", orders);
    plot.check();
    eigenfunction.check();
    List<Estimate> estimates =
        spark.isWanted()
            ? onSpark(model.ensemble(), q, options)
            : Glyap.estimate(model.ensemble(), q, options);
    eigenfunction.keep(estimates);
    // The columns of CSV are fixed; a table has room for one more.
    boolean ratio = runOptions.method == Method.OPERATOR && format != Format.CSV;
    return ratio
        ? Findings.of("q", "l(q)", q, estimates, "eigenvalueRatio")
        : Findings.of("q", "l(q)", q, estimates);
  }

  @Override
  void writeFiles(Report report) throws IOException {
    plot.write(report, "q", "ℓ(q)");
    eigenfunction.write(report);
  }

  private List<Estimate> onSpark(Ensemble ensemble, double[] q, Options options) {
    boolean sampled =
        runOptions.method == Method.AUTO
            ? runOptions.replicates != null
                || runOptions.particles != null
                || runOptions.steps != null
            : !EnumSet.of(Method.OPERATOR, Method.REPLICA, Method.ASYMPTOTIC)
                .contains(runOptions.method);
    if (!sampled) {
      throw new IllegalArgumentException(
          "Spark shares the replicates of a sampling method: give rmc, guided, naive, brute or"
              + " perm, with --replicates");
    }
    try (Cluster cluster = spark.connect()) {
      return Glyap.estimate(
          ensemble,
          q,
          options.toBuilder()
              .runner(new SharedReplicates(cluster, RootCommand.console(spec)::wasInterrupted))
              .build());
    }
  }
}
