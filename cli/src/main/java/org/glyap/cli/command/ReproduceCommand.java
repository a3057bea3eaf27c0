package org.glyap.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.glyap.Options;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.OutputFiles;
import org.glyap.cli.output.Progress;
import org.glyap.cli.output.TableWriter;
import org.glyap.cli.reproduce.Comparison;
import org.glyap.cli.reproduce.Reproduction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The paper's table and figures. */
@Command(description = "Recompute the table and figures of Vanneste's paper.", sortOptions = false)
final class ReproduceCommand implements Callable<Integer> {
  @Spec CommandLine.Model.CommandSpec spec;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for index.html and the CSV data.")
  Path folder = Path.of("");

  @Option(names = "--seed", paramLabel = "SEED", description = "Random and reported by default.")
  @Nullable Long seed;

  @Option(names = "--threads", paramLabel = "T", description = "All cores by default.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Override
  public Integer call() throws IOException {
    Console console = RootCommand.console(spec);
    VectorModule.await();
    Options options =
        Options.builder()
            .threads(threads)
            .seed(seed == null ? Options.defaults().seed() : seed)
            .build();
    OutputFiles.createFolder(folder);
    List<Comparison> numbers;
    try (Progress bar = console.progress()) {
      numbers = Reproduction.write(folder, options, threads, bar);
    }
    console.out().println("seed " + options.seed() + "\n");
    TableWriter.align(Comparison.table(numbers), console.out());
    console.out().println("\nWrote " + folder.resolve("index.html"));
    return 0;
  }
}
