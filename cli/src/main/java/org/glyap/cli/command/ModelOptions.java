package org.glyap.cli.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.Digits;
import org.glyap.cli.question.NumberList;
import org.glyap.cli.question.Subject;
import org.glyap.formats.LoadedModel;
import org.glyap.formats.ModelSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model on the command line. */
final class ModelOptions {
  @Parameters(
      arity = "1..*",
      paramLabel = "MODEL",
      description = "A built-in name (see 'glyap models'), a file, or several files of matrices.")
  List<String> models = new ArrayList<>();

  @Option(
      names = "-p",
      paramLabel = "NAME=VALUE",
      description =
          "A model parameter; repeatable. In a sweep, VALUE is a LIST. A formula in other"
              + " parameters follows them.")
  List<String> parameters = new ArrayList<>();

  @Option(
      names = "--probabilities",
      paramLabel = "LIST",
      description = "Weights of the matrices in a file; equal by default.")
  @Nullable String probabilities;

  @Option(
      names = "--layout",
      paramLabel = "LAYOUT",
      description =
          "How matrices lie in a table (stacked, rows, columns, side-by-side) or in an array"
              + " (first-axis, last-axis).")
  @Nullable String layout;

  @Option(
      names = "--variables",
      paramLabel = "NAMES",
      description = "The variables, fields, sheets or columns to read, in order: A1,A2.")
  @Nullable String variables;

  @Option(
      names = "--order",
      paramLabel = "ORDER",
      description = "random (default), or given: multiply a file's matrices once, in their order.")
  @Nullable String order;

  @Option(
      names = "--time-step",
      paramLabel = "DT",
      description = "A flow's fixed step. With --order given, the time that each matrix takes.")
  @Nullable String timeStep;

  private Function<ModelSource.Reader, ModelSource> opener = this::openNamed;
  private @Nullable ModelSource source;

  private ModelSource openNamed(ModelSource.Reader reader) {
    return reader.open(models.toArray(String[]::new));
  }

  /** Runs a command on a model that is not named on its command line, and then forgets that. */
  int with(Function<ModelSource.Reader, ModelSource> inline, IntSupplier command) {
    opener = inline;
    try {
      return command.getAsInt();
    } finally {
      opener = this::openNamed;
      source = null;
    }
  }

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
      ModelSource.Reader reader = ModelSource.reader().probabilities(weights());
      if (layout != null) {
        reader.layout(layout);
      }
      if (order != null) {
        reader.order(order);
      }
      if (timeStep != null) {
        reader.timeStep(NumberList.number("--time-step", timeStep));
      }
      if (variables != null) {
        reader.variables(variables.split(",", -1));
      }
      source = opener.apply(reader);
    }
    return source;
  }

  private double[] weights() {
    return probabilities == null
        ? new double[0]
        : NumberList.parse("--probabilities", probabilities);
  }

  /** What a sweep's folder knows its model by. */
  String identity() {
    return source().identity()
        + (probabilities == null ? "" : " with probabilities " + Digits.list(weights()));
  }

  /** Loads the model, and names what its files had besides. */
  LoadedModel load(Console console) {
    return noted(source().load(), console);
  }

  private static LoadedModel noted(LoadedModel model, Console console) {
    model.skipped().forEach(console::note);
    return model;
  }

  /** The same, with the parameters that were given. */
  Subject subject(Console console) {
    Map<String, String> followers = followers();
    Map<String, Double> values = new LinkedHashMap<>();
    assignments()
        .forEach(
            (name, text) -> {
              if (!followers.containsKey(name)) {
                values.put(name, NumberList.number("-p " + name, text));
              }
            });
    Subject subject = new Subject(source(), values, followers);
    noted(subject.model(), console);
    return subject;
  }

  /** Refuses a list for the parameter that --vary searches, and notes that one value is unused. */
  void checkVaried(String name, Console console) {
    String text = assignments().get(name);
    if (text == null || followers().containsKey(name)) {
      return;
    }
    if (NumberList.parse("-p " + name, text).length > 1) {
      throw new IllegalArgumentException(
          "-p %s: --vary searches over %s, so each of these values would give the same threshold; sweep another parameter"
              .formatted(name, name));
    }
    console.note(
        "-p %s=%s does not affect the threshold, since --vary searches over %s [unused-parameter]"
            .formatted(name, text.strip(), name));
  }

  /** The assignments that are no list of constants, and name a parameter of the model. */
  Map<String, String> followers() {
    Map<String, String> followers = new LinkedHashMap<>();
    assignments()
        .forEach(
            (name, text) -> {
              try {
                NumberList.parse("-p " + name, text);
              } catch (IllegalArgumentException notConstant) {
                List<String> words = List.of(text.split("[^\\p{L}\\d_]+", -1));
                if (source().load().parameters().keySet().stream().noneMatch(words::contains)) {
                  throw notConstant;
                }
                for (String word : words) {
                  if (word.equals(name)
                      || (assignments().containsKey(word)
                          && !followers.containsKey(word)
                          && !isConstant(word))) {
                    throw new IllegalArgumentException(
                        "-p " + name + " follows " + word + ", which must be given before it",
                        notConstant);
                  }
                }
                followers.put(name, text.strip());
              }
            });
    return followers;
  }

  private boolean isConstant(String name) {
    try {
      return NumberList.parse(name, assignments().getOrDefault(name, "")).length > 0;
    } catch (IllegalArgumentException formula) {
      return false;
    }
  }
}
