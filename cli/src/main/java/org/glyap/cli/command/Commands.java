package org.glyap.cli.command;

import java.util.List;
import java.util.stream.Stream;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.Status;
import org.glyap.cli.question.Kind;
import picocli.CommandLine;

/** The list of commands. */
public final class Commands {
  /** The commands that print a report. */
  static final List<String> REPORTING =
      Stream.concat(Kind.all().stream().map(Kind::name), Stream.of("sweep", "models")).toList();

  private static final List<String> NAMES =
      Stream.concat(REPORTING.stream(), Stream.of("batch", "reproduce", "completion", "bench"))
          .toList();

  private Commands() {}

  /** A parser for the command of this name, or else for all. Each costs start-up time. */
  public static CommandLine parser(Console console, String command) {
    CommandLine root = new CommandLine(new RootCommand(console));
    for (String name : NAMES.contains(command) ? List.of(command) : NAMES) {
      root.addSubcommand(name, create(name));
    }
    root.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true).setUsageHelpWidth(100);
    return attach(root, console);
  }

  /** Makes a parser speak to this console. */
  static CommandLine attach(CommandLine root, Console console) {
    root.<RootCommand>getCommand().console = console;
    return root.setOut(console.out())
        .setErr(console.err())
        .setParameterExceptionHandler((error, arguments) -> badUsage(error, console))
        .setExecutionExceptionHandler((error, failed, parsed) -> Status.of(error, console));
  }

  private static int badUsage(CommandLine.ParameterException error, Console console) {
    console.error(String.valueOf(error.getMessage()));
    CommandLine.UnmatchedArgumentException.printSuggestions(error, console.err());
    console
        .err()
        .println("See '" + error.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return Status.BAD_INPUT;
  }

  private static Object create(String name) {
    return switch (name) {
      case "reproduce" -> new ReproduceCommand();
      case "sweep" -> SweepCommand.parser();
      case "batch" -> new BatchCommand();
      case "completion" -> new CompletionCommand();
      case "models" -> new ModelsCommand();
      case "bench" -> new BenchCommand();
      default -> AskCommand.of(Kind.named(name).orElseThrow());
    };
  }
}
