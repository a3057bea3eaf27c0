package org.glyap.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.glyap.bench.suite.Case;
import org.glyap.bench.suite.Checkout;
import org.glyap.bench.suite.Suite;
import org.glyap.bench.track.Bisection;
import org.glyap.bench.track.Change;
import org.glyap.bench.track.Changes;
import org.glyap.bench.track.Limits;
import org.glyap.bench.track.Search;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.TableWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Names the commit that made a benchmark slower. */
@Command(
    name = "bisect",
    description =
        "Find the first commit after GOOD that is slower. The exit status is 1 if BAD is not.",
    sortOptions = false)
final class BisectCommand implements Callable<Integer> {
  @Spec CommandLine.Model.CommandSpec spec;

  @Parameters(index = "0", paramLabel = "GOOD", description = "A revision with the old speed.")
  String good = "";

  @Parameters(index = "1", paramLabel = "BAD", description = "A later one that is slower.")
  String bad = "";

  @Option(
      names = "--filter",
      required = true,
      paramLabel = "REGEX",
      description = "The case of this name, or those whose names contain a match.")
  String filter = "";

  @Option(
      names = "--threshold",
      paramLabel = "PERCENT",
      converter = Threshold.class,
      description = "The slowdown to look for, such as 2%%; 5%% by default.")
  double threshold = Limits.USUAL_THRESHOLD;

  private final Checkout checkout = Checkout.current();

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Case> cases = Suite.select(Case.Tier.GRID, filter);
    List<String> commits = checkout.between(good, bad);
    if (commits.isEmpty()) {
      throw new IllegalArgumentException("'" + bad + "' does not come after '" + good + "'");
    }
    PrintWriter out = spec.commandLine().getOut();
    Changes whole = compare(checkout.resolve(bad), cases, Search.of(threshold));
    TableWriter.align(whole.table(), out);
    Optional<Change> worst =
        whole.changes().stream()
            .filter(change -> change.verdict() == Change.Verdict.SLOWER)
            .max(Comparator.comparingDouble(Change::ratio));
    if (worst.isEmpty()) {
      out.println("\n" + Console.printable(bad + " is not clearly slower than " + good + "."));
      return 1;
    }
    List<Case> slowed =
        cases.stream()
            .filter(each -> (worst.get().name() + ",").startsWith(each.name() + ","))
            .toList();
    out.println();
    List<String> suspects =
        Bisection.suspects(commits, commit -> isSlower(commit, slowed, worst.get()));
    out.println(
        suspects.size() == 1
            ? "\nThe first slower commit is"
            : "\nSome commits cannot be measured. The first slower one is among");
    for (String commit : suspects) {
      out.println(title(commit));
    }
    return 0;
  }

  private String title(String commit) throws IOException, InterruptedException {
    return Console.printable(checkout.git("log", "-1", "--format=%h %s", commit).strip());
  }

  private Changes compare(String commit, List<Case> cases, Search search)
      throws IOException, InterruptedException {
    return Changes.ofCommits(
        checkout, checkout.resolve(good), commit, cases, search, spec.commandLine().getErr());
  }

  /**
   * Whether the commit is nearer to the bad one than to the good one. It prints a line that says
   * so.
   */
  private Optional<Boolean> isSlower(String commit, List<Case> cases, Change whole)
      throws IOException, InterruptedException {
    // Only the full search has the rows for allocation and for a slowdown that starts late.
    boolean plain = whole.name().equals(cases.get(0).name());
    PrintWriter out = spec.commandLine().getOut();
    try {
      OptionalDouble ratio =
          compare(commit, cases, plain ? Search.between(whole.ratio()) : Search.of(threshold))
              .changes()
              .stream()
              .filter(change -> change.name().equals(whole.name()))
              .mapToDouble(Change::ratio)
              .findFirst();
      boolean slower = ratio.orElse(1) > Math.sqrt(whole.ratio());
      String shown =
          ratio.isPresent() ? String.format(Locale.ROOT, "%.3f", ratio.getAsDouble()) : "";
      out.printf(
          Locale.ROOT, "%-10s %6s  %s%n", slower ? "slower" : "not slower", shown, title(commit));
      return Optional.of(slower);
    } catch (IllegalArgumentException e) {
      out.printf(Locale.ROOT, "%-17s  %s%n", "skipped", title(commit));
      spec.commandLine()
          .getErr()
          .println(String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
      return Optional.empty();
    }
  }
}
