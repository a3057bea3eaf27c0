package org.glyap.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Lists the benchmarks in the help. The checkout's launcher hands them to their own program. */
@Command(description = "Run the benchmarks (in a checkout only).")
final class BenchCommand implements Callable<Integer> {
  @CommandLine.Unmatched List<String> arguments = new ArrayList<>();

  @Override
  public Integer call() {
    throw new IllegalArgumentException(
        "the benchmarks need the source: run './glyap bench "
            + String.join(" ", arguments)
            + "' in a checkout");
  }
}
