package org.glyap.cli;

import org.glyap.cli.command.Commands;
import org.glyap.cli.command.VectorModule;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.Status;

/** Runs a command and turns its outcome into an exit status. */
public final class Main {
  private Main() {}

  /** The entry point. */
  public static void main(String[] args) {
    VectorModule.loadInBackground();
    System.setProperty("java.awt.headless", "true");
    // No option has these types, and picocli would load them all.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    // Looking for Groovy would make Java open every jar on the class path.
    System.setProperty("picocli.disable.closures", "true");
    Console console = Console.system();
    int status = Status.FAILURE;
    try {
      status = run(console, args);
    } finally {
      console.finish(status);
    }
    System.exit(status);
  }

  /** Runs one command line, and returns its exit status. */
  public static int run(Console console, String... args) {
    int status;
    try {
      status = Commands.parser(console, args.length > 0 ? args[0] : "").execute(args);
    } catch (OutOfMemoryError e) {
      return Status.of(e, console);
    }
    console.err().flush();
    if (console.out().checkError()) {
      console.error("the results could not be written to standard output");
      return Status.FAILURE;
    }
    return status;
  }
}
