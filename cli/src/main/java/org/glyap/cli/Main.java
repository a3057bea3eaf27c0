package org.glyap.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.glyap.cli.command.Commands;
import org.glyap.cli.command.RootCommand;
import org.glyap.cli.command.VectorModule;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.OutputFiles;
import picocli.CommandLine;

/** Runs a command and turns its outcome into an exit status. */
public final class Main {
  private static final int FAILURE = 1;
  private static final int BAD_INPUT = 2;

  private Main() {}

  /** The entry point. */
  public static void main(String[] args) {
    VectorModule.loadInBackground();
    System.setProperty("java.awt.headless", "true");
    // No option has these types, and picocli would load them all.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    Console console = Console.system();
    int status = FAILURE;
    try {
      status = run(console, args);
    } finally {
      console.finish(status);
    }
    System.exit(status);
  }

  /** Runs one command line, and returns its exit status. */
  public static int run(Console console, String... args) {
    CommandLine line = new CommandLine(new RootCommand(console));
    Commands.addTo(line, args);
    line.setOut(console.out())
        .setErr(console.err())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setParameterExceptionHandler((error, arguments) -> badUsage(error, console))
        .setExecutionExceptionHandler((error, command, parsed) -> failed(error, console));
    int status;
    try {
      status = line.execute(args);
    } catch (OutOfMemoryError e) {
      console.error(
          "out of memory; use a smaller K or model, or raise the heap with -Xmx in JAVA_OPTS");
      return FAILURE;
    }
    console.err().flush();
    if (console.out().checkError()) {
      console.error("the results could not be written to standard output");
      return FAILURE;
    }
    return status;
  }

  private static int badUsage(CommandLine.ParameterException error, Console console) {
    console.error(String.valueOf(error.getMessage()));
    CommandLine.UnmatchedArgumentException.printSuggestions(error, console.err());
    console
        .err()
        .println("See '" + error.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private static int failed(Exception error, Console console) {
    if (error instanceof IllegalArgumentException) {
      console.error(String.valueOf(error.getMessage()));
      return BAD_INPUT;
    }
    if (error instanceof IOException || error instanceof UncheckedIOException) {
      console.error(OutputFiles.describe(error));
    } else {
      console.error("an internal error; please report it with the lines below");
      error.printStackTrace(console.err());
    }
    return FAILURE;
  }
}
