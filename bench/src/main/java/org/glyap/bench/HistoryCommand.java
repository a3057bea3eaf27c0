package org.glyap.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.glyap.bench.suite.Case;
import org.glyap.bench.suite.Checkout;
import org.glyap.bench.suite.Duel;
import org.glyap.bench.suite.Provenance;
import org.glyap.bench.suite.Relay;
import org.glyap.bench.suite.Suite;
import org.glyap.bench.track.History;
import org.glyap.bench.track.HistoryRun;
import org.glyap.bench.track.Timeline;
import org.glyap.cli.output.OutputFiles;
import org.glyap.cli.output.TableWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Times a range of commits, and stores their history. */
@Command(
    name = "history",
    description =
        "Time the commits of a git range against its last one, and store the ratios in"
            + " results/history.",
    sortOptions = false)
final class HistoryCommand implements Callable<Integer> {
  @Spec CommandLine.Model.CommandSpec spec;

  @Parameters(paramLabel = "RANGE", description = "FIRST..LAST, which leaves out FIRST, as in git.")
  String range = "";

  @Option(
      names = "--filter",
      paramLabel = "REGEX",
      description =
          "The case of this name, or those whose names contain a match, in place of the headline"
              + " steps.")
  String filter = "";

  @Option(
      names = "--every",
      paramLabel = "N",
      description = "Only every N-th commit, back from the last, and the first.")
  int every = 1;

  @Option(
      names = "--forks",
      paramLabel = "N",
      description = "JVMs for each commit and case; 5 by default.")
  int forks = Relay.ROUNDS;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (every < 1 || forks < 1) {
      throw new IllegalArgumentException(
          (every < 1 ? "--every" : "--forks") + " must be at least 1");
    }
    List<Case> cases = cases();
    Checkout checkout = Checkout.current();
    List<String> commits = HistoryRun.commits(checkout, range, every);
    Provenance provenance =
        Provenance.here(
            checkout.git("rev-parse", "--short=12", commits.get(commits.size() - 1)).strip());
    Path file = History.file(checkout, provenance);
    OutputFiles.createFolder(Objects.requireNonNull(file.getParent()));
    OutputFiles.requireWritable("history", file);
    History stored = Files.exists(file) ? History.read(file) : new History(provenance, List.of());
    History history =
        new HistoryRun(checkout, cases, forks, spec.commandLine().getErr())
            .into(stored, file, commits);
    if (history.equals(stored)) {
      throw new IllegalArgumentException(
          "no earlier commit of '" + range + "' shares one of these cases with its last");
    }
    PrintWriter out = spec.commandLine().getOut();
    Timeline timeline = history.timeline();
    out.println("Each commit's time over that of " + provenance.commit() + ":\n");
    TableWriter.align(timeline.scoreTable(), out);
    out.println();
    TableWriter.align(
        timeline.changePoints().isEmpty()
            ? List.of(List.of("No benchmark has a change point."))
            : timeline.changeTable(),
        out);
    out.println("\nRecorded in " + file);
    return 0;
  }

  private List<Case> cases() {
    List<Case> matched =
        filter.isEmpty() ? Suite.headlineSteps() : Suite.select(Case.Tier.GRID, filter);
    matched.stream()
        .filter(each -> !Duel.suits(each))
        .forEach(
            each ->
                spec.commandLine()
                    .getErr()
                    .println(
                        "skipped "
                            + each.name()
                            + ": a peer, a stage, a latency or a count of bytes has no history"));
    List<Case> suitable = matched.stream().filter(Duel::suits).toList();
    if (suitable.isEmpty()) {
      throw new IllegalArgumentException(
          "no case that matches '" + filter + "' can have a history");
    }
    return suitable;
  }
}
