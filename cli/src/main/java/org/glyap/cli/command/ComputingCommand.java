package org.glyap.cli.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.glyap.Options;
import org.glyap.Precision;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.ExplanationWriter;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.Format;
import org.glyap.cli.output.Progress;
import org.glyap.cli.output.Report;
import org.glyap.cli.output.Status;
import org.glyap.formats.LoadedModel;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What the commands that compute have in common: a model, options, and a report. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class ComputingCommand implements Callable<Integer> {

  /** About what it takes to finish and print a row after a stop, measured on 10,000 of them. */
  private static final double SECONDS_FOR_ROW = 1.2e-4;

  /** Until Java has compiled that code a row takes three times as long, measured on 1,000. */
  private static final int COLD_ROWS = 1000;

  private static final double SECONDS_FOR_COLD_ROW = 3 * SECONDS_FOR_ROW;

  @Spec CommandLine.Model.CommandSpec spec;
  @Mixin ModelOptions modelOptions;
  @Mixin RunOptions runOptions;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv or json.")
  Format format = Format.TABLE;

  @Option(
      names = "--explain",
      description =
          "Say why to believe each number: the facts, reductions, attempts, audit and error"
              + " budget.")
  boolean explain;

  /** The number of rows, if the user lists them. */
  int listedRows() {
    return 1;
  }

  /** Computes the rows of the report. */
  abstract Findings compute(LoadedModel model, Options options) throws IOException;

  /**
   * Writes the files that were asked for. The results are printed first, so a failure loses none.
   */
  void writeFiles(Report report) throws IOException {}

  private static double secondsToFinish(int rows) {
    return Math.max(SECONDS_FOR_ROW * rows, SECONDS_FOR_COLD_ROW * Math.min(rows, COLD_ROWS));
  }

  @Override
  public final Integer call() throws IOException {
    Console console = RootCommand.console(spec);
    long began = System.nanoTime();
    LoadedModel model = modelOptions.load(modelOptions.values(), console);
    Report report;
    try (Progress bar = console.progress()) {
      Options options =
          runOptions
              .builderLess((System.nanoTime() - began) / 1e9 + secondsToFinish(listedRows()))
              .progress(bar)
              .cancelWhen(console.interruption())
              .build();
      report =
          new Report(
              model, options.seed(), runOptions::kernelName, compute(model, options), explain);
    }
    report.print(format, console.out());
    if (explain && format != Format.JSON) {
      ExplanationWriter.write(
          report.findings(), format == Format.CSV ? console.err() : console.out());
    }
    for (String check : report.findings().skippedLines()) {
      console.note("skipped " + check);
    }
    report.findings().dualityNote().ifPresent(console::note);
    report
        .findings()
        .precisionNote(runOptions.precision == Precision.SINGLE)
        .ifPresent(console::note);
    report.findings().warningLines().forEach(console::warning);
    writeFiles(report);
    return console.wasInterrupted() || report.findings().hasWarning("tolerance-not-reached")
        ? Status.INCOMPLETE
        : Status.DONE;
  }
}
