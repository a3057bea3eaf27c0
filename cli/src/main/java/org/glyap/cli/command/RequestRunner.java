package org.glyap.cli.command;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.ToIntBiFunction;
import org.glyap.cli.batch.Request;
import org.glyap.cli.output.Console;
import org.glyap.service.Text;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Runs a batch's requests through the command line's own parser, so that they get the same bits.
 * Not thread-safe.
 */
final class RequestRunner implements ToIntBiFunction<Request, Console> {

  /** Each has a field of its own, or would print no report, or would open a socket. */
  private static final Set<String> WITHHELD =
      Set.of("-p", "--format", "--help", "--spark", "--batch");

  /** Making a parser costs more than a small problem. */
  private final Map<String, CommandLine> parsers = new HashMap<>();

  @Override
  public int applyAsInt(Request request, Console console) {
    String name = request.command().replace('_', '-');
    if (!Commands.REPORTING.contains(name)) {
      throw new IllegalArgumentException(Text.unknown("command", name, Commands.REPORTING));
    }
    CommandLine parser =
        Commands.attach(
            parsers.computeIfAbsent(name, wanted -> Commands.parser(console, wanted)), console);
    CommandSpec command =
        Objects.requireNonNull(parser.getSubcommands().get(name)).getCommandSpec();
    List<String> arguments = arguments(request, command);
    IntSupplier run = () -> parser.execute(arguments.toArray(String[]::new));
    CommandSpec model = command.mixins().get("modelOptions");
    if ((model != null) != request.hasModel()) {
      throw new IllegalArgumentException(
          name + (model == null ? " takes no model" : " needs 'model' or 'files'"));
    }
    if (model == null) {
      return run.getAsInt();
    }
    arguments.add("MODEL");
    return ((ModelOptions) model.userObject()).with(request::open, run);
  }

  private static List<String> arguments(Request request, CommandSpec command) {
    Map<String, String> flags = new LinkedHashMap<>();
    for (OptionSpec option : command.options()) {
      if (!WITHHELD.contains(option.longestName())) {
        for (String flag : option.names()) {
          flags.put(flag.substring(flag.startsWith("--") ? 2 : 1), flag);
        }
      }
    }
    List<String> arguments = new ArrayList<>(List.of(command.name(), "--format=json"));
    for (Map.Entry<String, String> option : request.options().entrySet()) {
      String flag = flags.get(option.getKey().replace('_', '-'));
      if (flag == null) {
        throw new IllegalArgumentException(
            command.name() + ": " + Text.unknown("option", option.getKey(), flags.keySet()));
      }
      arguments.add(flag + "=" + option.getValue());
    }
    request.parameters().forEach((name, value) -> arguments.add("-p=" + name + "=" + value));
    return arguments;
  }
}
