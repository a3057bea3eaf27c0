package org.glyap.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.Report;
import org.glyap.cli.output.Row;
import org.glyap.cli.sweep.Question;
import org.glyap.formats.LoadedModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** κ. */
@Command(description = "The slope kappa of l(q) at large q, with its bounds.")
final class AsymptoteCommand extends ComputingCommand {
  @Mixin EigenfunctionOption eigenfunction = new EigenfunctionOption();

  @Override
  Findings compute(LoadedModel model, Options options) {
    eigenfunction.check();
    Estimate kappa = Glyap.asymptote(model.ensemble(), options);
    eigenfunction.keep(List.of(kappa));
    return new Findings(
        "kappa",
        List.of(Row.of(Map.of(), kappa, Question.Kind.ASYMPTOTE.columns().toArray(String[]::new))),
        kappa.product().isEmpty()
            ? Map.of()
            : Map.of(
                "product",
                List.of(
                    kappa.product().stream()
                        .map(String::valueOf)
                        .collect(Collectors.joining(" ")))));
  }

  @Override
  void writeFiles(Report report) throws IOException {
    eigenfunction.write(report);
  }
}
