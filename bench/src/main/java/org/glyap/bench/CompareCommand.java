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
import org.glyap.bench.track.Limits;
import org.glyap.bench.track.Search;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.Digits;
import org.glyap.cli.output.TableWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Compares two revisions or two records. */
@Command(
    name = "compare",
    description =
        "Compare two git revisions, or two records, which may be JMH's JSON. The exit status is 1"
            + " if B is slower.",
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
          "For revisions: the case of this name, or those whose names contain a match, in place of"
              + " the quick ones.")
  String filter = "";

  @Option(
      names = "--threshold",
      paramLabel = "PERCENT",
      converter = Threshold.class,
      description =
          "The slowdown to look for, such as 2%%; by default 5%% for revisions and 10%% for"
              + " records.")
  @Nullable Double threshold;

  @Option(
      names = "--forks",
      paramLabel = "N",
      description =
          "For revisions: the most forks of a side, for a case that stays inconclusive; by default"
              + " 18, and more for a threshold below 5%%.")
  @Nullable Integer forks;

  @Override
  public Integer call() throws IOException, InterruptedException {
    boolean records = Files.isRegularFile(Path.of(before));
    if (records != Files.isRegularFile(Path.of(after))) {
      throw new IllegalArgumentException(
          "give two records or two revisions; '" + (records ? after : before) + "' is not a file");
    }
    if (forks != null && forks < 2) {
      throw new IllegalArgumentException("--forks must be at least 2");
    }
    double sought =
        threshold != null
            ? threshold
            : Limits.USUAL_THRESHOLD * (records ? Limits.APART_FACTOR : 1);
    Changes changes =
        records
            ? Changes.ofRecords(
                BenchRecord.read(Path.of(before)),
                BenchRecord.read(Path.of(after)),
                Limits.apart(sought))
            : revisions(Search.of(sought));
    String heading =
        "A is "
            + before
            + " and B is "
            + after
            + ". The threshold is "
            + Digits.significant(100 * sought, 3)
            + "%.";
    PrintWriter out = spec.commandLine().getOut();
    Stream.concat(Stream.of(heading), changes.notes().stream())
        .forEach(
            note -> out.println((markdown ? Markdown.text(note) : Console.printable(note)) + "\n"));
    if (markdown) {
      Markdown.table(changes.table(), out);
    } else {
      TableWriter.align(changes.table(), out);
    }
    return changes.hasRegression() ? 1 : 0;
  }

  private Changes revisions(Search search) throws IOException, InterruptedException {
    List<Case> cases = Suite.select(filter.isEmpty() ? Case.Tier.QUICK : Case.Tier.GRID, filter);
    Checkout checkout = Checkout.current();
    return Changes.ofCommits(
        checkout,
        checkout.resolve(before),
        checkout.resolve(after),
        cases,
        forks == null ? search : search.withMostPairs(forks),
        spec.commandLine().getErr());
  }
}
