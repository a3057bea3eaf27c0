package org.glyap.cli.command;

import java.util.List;
import picocli.CommandLine;

/** The list of commands. */
public final class Commands {
  private static final List<String> NAMES =
      List.of(
          "estimate",
          "rate",
          "asymptote",
          "lyapunov",
          "tail-index",
          "sensitivity",
          "sweep",
          "reproduce",
          "models",
          "completion",
          "bench");

  private Commands() {}

  /** Adds the command that the arguments name, or all of them. Each costs start-up time. */
  public static void addTo(CommandLine root, String[] args) {
    for (String name : args.length > 0 && NAMES.contains(args[0]) ? List.of(args[0]) : NAMES) {
      root.addSubcommand(name, create(name));
    }
  }

  private static Object create(String name) {
    return switch (name) {
      case "estimate" -> new EstimateCommand();
      case "rate" -> new RateCommand();
      case "asymptote" -> new AsymptoteCommand();
      case "lyapunov" -> new LyapunovCommand();
      case "tail-index" -> new TailIndexCommand();
      case "sensitivity" -> new SensitivityCommand();
      case "reproduce" -> new ReproduceCommand();
      case "sweep" -> new SweepCommand();
      case "completion" -> new CompletionCommand();
      case "models" -> new ModelsCommand();
      default -> new BenchCommand();
    };
  }
}
