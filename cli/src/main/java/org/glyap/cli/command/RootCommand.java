package org.glyap.cli.command;

import java.util.concurrent.Callable;
import org.glyap.Glyap;
import org.glyap.cli.output.Console;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The command that the others hang from. */
@Command(
    name = "glyap",
    description = "Generalised Lyapunov exponents of products of random matrices.",
    versionProvider = RootCommand.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    commandListHeading = "%nCommands:%n",
    footer = {
      "",
      "Example: glyap estimate sine2d --q -1,2",
      "'glyap COMMAND --help' lists a command's options.",
      "Exit status: 0 done; 2 bad usage or input; 3 tolerance not reached; 1 anything else."
    })
public final class RootCommand implements Callable<Integer> {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  @Spec CommandLine.Model.CommandSpec spec;

  /** Each request of a batch brings its own. */
  Console console;

  public RootCommand(Console console) {
    this.console = console;
  }

  /** The console of the run that a subcommand belongs to. */
  static Console console(CommandLine.Model.CommandSpec command) {
    return ((RootCommand) command.root().userObject()).console;
  }

  @Override
  public Integer call() {
    spec.commandLine().usage(console.err());
    return CommandLine.ExitCode.USAGE;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"glyap " + Glyap.version()};
    }
  }
}
