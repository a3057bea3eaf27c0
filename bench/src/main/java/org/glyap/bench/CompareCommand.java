package org.glyap.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.glyap.bench.suite.BenchRecord;
import org.glyap.bench.suite.Case;
import org.glyap.bench.suite.Checkout;
import org.glyap.bench.suite.Suite;
import org.glyap.bench.track.Changes;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.TableWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Compares two revisions or two records. */
@Command(
    name = "compare",
    description = "Compare two git revisions, or two records. The exit status is 1 if B is slower.",
    sortOptions = false)
final class CompareCommand implements Callable<Integer> {
  @Spec CommandLine.Model.CommandSpec spec;

  @Parameters(index = "0", paramLabel = "A", description = "The base.")
  String before = "";

  @Parameters(index = "1", paramLabel = "B", description = "The change.")
  String after = "";

  @Option(names = "--markdown", description = "Print a table for a pull request.")
  boolean markdown;

  @Option(
      names = "--filter",
      paramLabel = "REGEX",
      description =
          "For revisions: the cases whose names contain a match, in place of the quick ones.")
  String filter = "";

  @Option(
      names = "--forks",
      paramLabel = "N",
      description =
          "For revisions: the most forks of a side, for a case that stays inconclusive; 18 by"
              + " default.")
  int forks = Changes.MOST_FORKS;

  @Override
  public Integer call() throws IOException, InterruptedException {
    boolean records = Files.isRegularFile(Path.of(before));
    if (records != Files.isRegularFile(Path.of(after))) {
      throw new IllegalArgumentException(
          "give two records or two revisions; '" + (records ? after : before) + "' is not a file");
    }
    if (forks < 2) {
      throw new IllegalArgumentException("--forks must be at least 2");
    }
    Changes changes =
        records
            ? Changes.ofRecords(BenchRecord.read(Path.of(before)), BenchRecord.read(Path.of(after)))
            : revisions();
    PrintWriter out = spec.commandLine().getOut();
    Stream.concat(
            Stream.of("A is " + before + " and B is " + after + "."), changes.notes().stream())
        .forEach(
            note -> out.println((markdown ? Markdown.text(note) : Console.printable(note)) + "\n"));
    if (markdown) {
      Markdown.table(changes.table(), out);
    } else {
      TableWriter.align(changes.table(), out);
    }
    return changes.hasRegression() ? 1 : 0;
  }

  private Changes revisions() throws IOException, InterruptedException {
    List<Case> cases = Suite.select(filter.isEmpty() ? Case.Tier.QUICK : Case.Tier.GRID, filter);
    Checkout checkout = Checkout.current();
    return Changes.ofCommits(
        checkout,
        checkout.resolve(before),
        checkout.resolve(after),
        cases,
        forks,
        spec.commandLine().getErr());
  }
}
