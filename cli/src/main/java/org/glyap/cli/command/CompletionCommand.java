package org.glyap.cli.command;

import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.glyap.cli.output.Console;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Spec;

/** Prints the shell's completion script. */
@Command(description = "Print a completion script for bash and zsh: eval \"$(glyap completion)\".")
final class CompletionCommand implements Callable<Integer> {
  @Spec CommandLine.Model.CommandSpec spec;

  @Override
  public Integer call() {
    Console console = RootCommand.console(spec);
    CommandLine whole = Commands.parser(console, "");
    // The script would offer the constants' names, but the help spells them in lower case.
    console
        .out()
        .print(
            Pattern.compile("(?m)_option_args=\\(.*\\)")
                .matcher(picocli.AutoComplete.bash("glyap", whole))
                .replaceAll(values -> values.group().toLowerCase(Locale.ROOT)));
    return 0;
  }
}
