package org.glyap.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.glyap.cli.batch.Request;
import org.glyap.cli.batch.Server;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.Status;
import org.glyap.service.Text;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** Many commands in one process. */
@Command(
    description = "Answer JSON requests, one on each line of standard input, in a warm JVM.",
    footer = {
      "",
      "Example: {\"id\": 1, \"command\": \"estimate\", \"model\": \"sine2d\", \"options\": {\"q\":"
          + " [1, 2]}}",
      "docs/batch.md has the protocol."
    })
final class BatchCommand implements Callable<Integer> {
  private static final List<String> SERVED =
      List.of(
          "estimate",
          "rate",
          "asymptote",
          "lyapunov",
          "tail-index",
          "sensitivity",
          "sweep",
          "models");

  /** These would print something else than a report, or open a socket. */
  private static final Set<String> WITHHELD =
      Set.of("--format", "--help", "--spark", "--batch", "-p");

  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Console console = RootCommand.console(spec);
    new Server(console.in(), console.out(), BatchCommand::run).run();
    return Status.DONE;
  }

  /** A request goes through the command line's own parser, so it gets the same bits. */
  private static int run(Request request, Console console) {
    String name = request.command().replace('_', '-');
    if (!SERVED.contains(name)) {
      throw new IllegalArgumentException(Text.unknown("command", name, SERVED));
    }
    CommandLine line = Commands.parser(console, name);
    CommandSpec command = Objects.requireNonNull(line.getSubcommands().get(name)).getCommandSpec();
    List<String> arguments = new ArrayList<>(List.of(name, "--format=json"));
    Map<String, String> flags = flags(command);
    request
        .options()
        .forEach(
            (option, value) -> {
              String flag = flags.get(option.replace('_', '-'));
              if (flag == null) {
                throw new IllegalArgumentException(
                    name + ": " + Text.unknown("option", option, flags.keySet()));
              }
              arguments.add(flag + "=" + value);
            });
    request.parameters().forEach((key, value) -> arguments.add("-p=" + key + "=" + value));
    CommandSpec model = command.mixins().get("modelOptions");
    if ((model != null) != request.hasModel()) {
      throw new IllegalArgumentException(
          name + (model == null ? " takes no model" : " needs 'model' or 'files'"));
    }
    if (model != null) {
      ((ModelOptions) model.userObject()).opener = request::open;
      arguments.add("MODEL");
    }
    return line.execute(arguments.toArray(String[]::new));
  }

  /** The flags, by their names without dashes. */
  private static Map<String, String> flags(CommandSpec command) {
    Map<String, String> flags = new LinkedHashMap<>();
    for (OptionSpec option : command.options()) {
      if (!WITHHELD.contains(option.longestName())) {
        for (String flag : option.names()) {
          flags.put(flag.substring(flag.startsWith("--") ? 2 : 1), flag);
        }
      }
    }
    return flags;
  }
}
