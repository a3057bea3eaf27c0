package org.glyap.cli.command;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.CsvWriter;
import org.glyap.Ensemble;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.Format;
import java.io.IOException;
import org.glyap.cli.output.JsonWriter;
import org.glyap.cli.input.LoadedModel;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import org.glyap.Options;
import org.glyap.cli.output.ProgressBar;
import org.glyap.cli.output.Report;
import picocli.CommandLine.Spec;
import org.glyap.cli.output.TableWriter;
/** What the commands that compute have in common: a model, options, and a report. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class ComputingCommand implements Callable<Integer> {
  /** The exit status when results were printed, but are not all that was asked for. */
  static final int INCOMPLETE = 3;

  @Spec CommandLine.Model.CommandSpec spec;
  @Mixin ModelOptions modelOptions;
  @Mixin RunOptions runOptions;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv or json.")
  Format format = Format.TABLE;

  /** Computes the rows of the report. */
  abstract Findings compute(Ensemble ensemble, Options options) throws IOException;

  @Override
  public final Integer call() throws IOException {
    Console console = RootCommand.console(spec);
    LoadedModel model = modelOptions.load();
    Report report;
    try (ProgressBar bar = new ProgressBar(console)) {
      Options options = runOptions.builder().progress(bar).cancelWhen(console.interruption()).build();
      report = new Report(model, options.seed(), runOptions::kernelName, compute(model.ensemble(), options));
    }
    switch (format) {
      case TABLE -> TableWriter.write(report, console.out());
      case CSV -> CsvWriter.write(report.findings(), console.out());
      case JSON -> JsonWriter.write(report, console.out());
    }
    console.out().flush();
    report.findings().warningLines().forEach(console::warning);
    return console.wasInterrupted() || report.findings().hasWarning("tolerance-not-reached") ? INCOMPLETE : 0;
  }
}
