package org.glyap.cli.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.glyap.cli.input.LoadedModel;
import org.glyap.cli.input.ModelSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model on the command line. */
final class ModelOptions {
  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A built-in name (see 'glyap models') or a file.")
  String model = "";

  @Option(
      names = "-p",
      paramLabel = "NAME=VALUE",
      description = "A model parameter; repeatable. In a sweep, VALUE is a LIST.")
  List<String> parameters = new ArrayList<>();

  @Option(
      names = "--probabilities",
      paramLabel = "LIST",
      description = "Weights of the matrices in a file; equal by default.")
  @Nullable String probabilities;

  private @Nullable ModelSource source;

  /** The text of each parameter's value, by name. */
  Map<String, String> assignments() {
    Map<String, String> assignments = new LinkedHashMap<>();
    for (String parameter : parameters) {
      String[] sides = parameter.split("=", 2);
      if (sides.length != 2) {
        throw new IllegalArgumentException("-p takes NAME=VALUE, not '" + parameter + "'");
      }
      if (assignments.put(sides[0].strip(), sides[1]) != null) {
        throw new IllegalArgumentException("-p " + sides[0] + " is given twice");
      }
    }
    return assignments;
  }

  /** The file is read once, so that it may be a pipe. */
  ModelSource source() {
    if (source == null) {
      source =
          ModelSource.open(
              model,
              probabilities == null
                  ? new double[0]
                  : NumberList.parse("--probabilities", probabilities));
    }
    return source;
  }

  LoadedModel load() {
    return source().load(values());
  }

  Map<String, Double> values() {
    Map<String, Double> values = new LinkedHashMap<>();
    assignments().forEach((name, text) -> values.put(name, NumberList.number("-p " + name, text)));
    return values;
  }
}
