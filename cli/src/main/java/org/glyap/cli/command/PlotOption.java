package org.glyap.cli.command;

import java.nio.file.Path;
import org.glyap.cli.output.OutputFiles;
import org.glyap.cli.plot.Picture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --plot}. */
final class PlotOption {
  @Option(names = "--plot", paramLabel = "FILE", description = "Draw the results, as .svg or .png.")
  @Nullable Path file;

  /** Refuses a file that could not be written, before the work is done. */
  void check() {
    if (file != null) {
      Picture.checkName(file);
      OutputFiles.requireWritable("--plot", file);
    }
  }
}
