package org.glyap.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.glyap.bench.suite.Checkout;
import org.glyap.cli.command.VectorModule;
import org.glyap.cli.output.OutputFiles;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The benchmarks' own program, which the launcher starts for {@code glyap bench}. Started as a jar,
 * it gives JMH any command line that does not begin with one of its own commands.
 */
@Command(
    name = "glyap bench",
    description = "Benchmarks and regression tracking.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      RunCommand.class,
      JmhCommand.class,
      CompareCommand.class,
      BisectCommand.class,
      HistoryCommand.class,
      ReportCommand.class,
      ExportCommand.class,
      CalibrateCommand.class,
      AccuracyCommand.class
    })
public final class BenchMain {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  /** The entry point. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    VectorModule.loadInBackground();
    VectorModule.await();
    boolean launched = System.getProperty(Checkout.ROOT_PROPERTY) != null;
    System.exit(commandLine().execute(launched ? args : asJar(args)));
  }

  /** The command line that a jar's own arguments stand for. */
  static String[] asJar(String... args) {
    boolean own =
        args.length > 0
            && (args[0].equals("--help") || commandLine().getSubcommands().containsKey(args[0]));
    return own
        ? args
        : Stream.concat(Stream.of(JmhCommand.NAME), Stream.of(args)).toArray(String[]::new);
  }

  static CommandLine commandLine() {
    return new CommandLine(new BenchMain())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
        .setExecutionExceptionHandler(
            (error, command, parsed) -> {
              if (!(error instanceof IllegalArgumentException || error instanceof IOException)) {
                throw error;
              }
              command.getErr().println("glyap: " + OutputFiles.describe(error));
              return error instanceof IOException ? 1 : 2;
            });
  }
}
