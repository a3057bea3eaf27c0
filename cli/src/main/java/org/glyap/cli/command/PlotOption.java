package org.glyap.cli.command;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.OutputFiles;
import org.glyap.cli.plot.Chart;
import org.glyap.cli.plot.Picture;
import org.glyap.cli.plot.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --plot}, and the options that replace a plot's words. */
final class PlotOption {
  @Option(names = "--plot", paramLabel = "FILE", description = "Draw the results, as .svg or .png.")
  @Nullable Path file;

  @Option(names = "--title", paramLabel = "TEXT", description = "The plot's title.")
  @Nullable String title;

  @Option(names = "--x-label", paramLabel = "TEXT", description = "The label of its x axis.")
  @Nullable String xLabel;

  @Option(names = "--y-label", paramLabel = "TEXT", description = "The label of its y axis.")
  @Nullable String yLabel;

  /** Refuses a file that could not be written, before the work is done. */
  void check() {
    if (file != null) {
      Picture.checkName(file);
      OutputFiles.requireWritable("--plot", file);
    }
  }

  /** The same for a command that will first make this folder, with any that lead to it. */
  void checkBefore(Path folder) {
    if (file == null) {
      return;
    }
    Path made = folder.toAbsolutePath().normalize();
    Path picture = file.toAbsolutePath().normalize();
    if (made.startsWith(picture)) {
      throw new IllegalArgumentException("--plot: " + file + " is a folder of --out");
    }
    Path home = picture.resolveSibling("");
    if (made.startsWith(home) && !Files.exists(home)) {
      Picture.checkName(file);
    } else {
      check();
    }
  }

  /** For a command that draws nothing. */
  void noteUnusedWords(Console console) {
    if (title != null || xLabel != null || yLabel != null) {
      console.note("--title, --x-label and --y-label have no effect without --plot");
    }
  }

  /** The chart, with the user's words in place of its own. */
  Chart worded(Chart chart) {
    return worded(chart, xLabel);
  }

  /** The same for {@code --convergence}. Beside a plot, the x label is meant for that. */
  Chart wordedAlongSteps(Chart chart) {
    return worded(chart, file == null ? xLabel : null);
  }

  private Chart worded(Chart chart, @Nullable String across) {
    Words own = chart.words();
    return chart.with(
        new Words(
            requireNonNullElse(title, own.title()),
            requireNonNullElse(across, own.xLabel()),
            requireNonNullElse(yLabel, own.yLabel()),
            own.note()));
  }
}
