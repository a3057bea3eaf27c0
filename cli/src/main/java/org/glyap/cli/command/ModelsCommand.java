package org.glyap.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.glyap.Ensemble;
import org.glyap.cli.output.CsvWriter;
import org.glyap.cli.output.Digits;
import org.glyap.cli.output.Format;
import org.glyap.cli.output.JsonWriter;
import org.glyap.cli.output.TableWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Lists the built-in models. */
@Command(description = "List the built-in models and their parameters.")
final class ModelsCommand implements Callable<Integer> {
  private static final Map<String, String> DESCRIPTIONS =
      Map.of(
          "sine2d",
          "the Jacobian of the alternating sine map in the plane",
          "sine3d",
          "the Jacobian of the sine map in three dimensions",
          "gaussian",
          "independent N(0, sigma^2) entries",
          "gaussian-symmetric",
          "symmetric, with N(0, sigma^2) entries on and above the diagonal",
          "gaussian-complex",
          "independent complex normal entries with E|a|^2 = 1",
          "anderson-strip",
          "a wire of L sites a slice, periodic across, with disorder W",
          "anderson-bar",
          "the same with L x L sites a slice");

  @Spec CommandLine.Model.CommandSpec spec;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv or json.")
  Format format = Format.TABLE;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = RootCommand.console(spec).out();
    List<Ensemble> models =
        Ensemble.builtInNames().stream().map(name -> Ensemble.builtIn(name, Map.of())).toList();
    List<List<String>> rows = new ArrayList<>(List.of(List.of("model", "parameters", "matrices")));
    for (Ensemble model : models) {
      rows.add(
          List.of(
              model.name(),
              Digits.parameters(model.parameters()),
              Objects.requireNonNull(DESCRIPTIONS.get(model.name()))));
    }
    switch (format) {
      case TABLE -> TableWriter.align(rows, out);
      case CSV -> CsvWriter.write(rows, out);
      case JSON -> JsonWriter.writeModels(models, out);
    }
    return 0;
  }
}
