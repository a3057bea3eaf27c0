package org.glyap.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.glyap.bench.suite.Case;
import org.glyap.bench.suite.Checkout;
import org.glyap.bench.suite.Suite;
import org.glyap.bench.track.Bisection;
import org.glyap.bench.track.Change;
import org.glyap.bench.track.Changes;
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
      description = "The cases whose names contain a match.")
  String filter = "";

  private final Checkout checkout = Checkout.current();

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Case> cases = Suite.select(Case.Tier.GRID, filter);
    List<String> commits =
        checkout
            .git(
                "rev-list",
                "--reverse",
                "--first-parent",
                checkout.resolve(good) + ".." + checkout.resolve(bad))
            .lines()
            .toList();
    if (commits.isEmpty()) {
      throw new IllegalArgumentException("'" + bad + "' does not come after '" + good + "'");
    }
    PrintWriter out = spec.commandLine().getOut();
    Changes whole = compare(checkout.resolve(bad), cases);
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
    List<String> suspects =
        Bisection.suspects(commits, commit -> isSlower(commit, slowed, worst.get()));
    out.println(
        suspects.size() == 1
            ? "\nThe first slower commit is"
            : "\nSome commits cannot be measured. The first slower one is among");
    for (String commit : suspects) {
      out.println(Console.printable(checkout.git("log", "-1", "--format=%h %s", commit).strip()));
    }
    return 0;
  }

  private Changes compare(String commit, List<Case> cases)
      throws IOException, InterruptedException {
    return Changes.ofCommits(
        checkout,
        checkout.resolve(good),
        commit,
        cases,
        Changes.MOST_FORKS,
        spec.commandLine().getErr());
  }

  /** Whether the commit is nearer to the bad one than to the good one. */
  private Optional<Boolean> isSlower(String commit, List<Case> cases, Change whole)
      throws IOException, InterruptedException {
    try {
      return Optional.of(
          compare(commit, cases).changes().stream()
              .anyMatch(
                  change ->
                      change.name().equals(whole.name())
                          && change.ratio() > Math.sqrt(whole.ratio())));
    } catch (IllegalArgumentException e) {
      spec.commandLine()
          .getErr()
          .println("skipped: " + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
      return Optional.empty();
    }
  }
}
