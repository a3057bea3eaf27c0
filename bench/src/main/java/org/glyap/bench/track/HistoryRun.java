package org.glyap.bench.track;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.bench.suite.Builds;
import org.glyap.bench.suite.Case;
import org.glyap.bench.suite.Checkout;
import org.glyap.bench.suite.Forks;
import org.glyap.bench.suite.Relay;

/** Times commits against the last of them. The JVMs of all take turns, one benchmark at a time. */
public record HistoryRun(Checkout checkout, List<Case> cases, int rounds, PrintWriter log) {
  /**
   * The commits that run beside the last at one time. Each is a JVM of 1 GB, and their builds must
   * be fewer than {@link Builds#KEPT}.
   */
  private static final int BATCH = 12;

  /** Each JVM is timed for this long. Two JVMs differ by more than a longer run would resolve. */
  private static final double SECONDS = 1;

  /** Every n-th commit of a git range, counted back from its last, and its first; oldest first. */
  public static List<String> commits(Checkout checkout, String range, int every)
      throws IOException, InterruptedException {
    String[] ends = range.split("\\.\\.", -1);
    if (ends.length != 2 || ends[1].startsWith(".")) {
      throw new IllegalArgumentException(
          "'" + range + "' is no range; give FIRST..LAST, such as HEAD~10..HEAD");
    }
    List<String> all =
        checkout.between(
            ends[0].isEmpty() ? "HEAD" : ends[0], ends[1].isEmpty() ? "HEAD" : ends[1]);
    if (all.size() < 2) {
      throw new IllegalArgumentException(
          "'" + range + "' has fewer than two commits; a range leaves out its left end");
    }
    return IntStream.range(0, all.size())
        .filter(i -> i == 0 || (all.size() - 1 - i) % every == 0)
        .mapToObj(all::get)
        .toList();
  }

  /**
   * Adds the commits to a stored history. It is written after each benchmark, so a run that is cut
   * short keeps its work.
   *
   * @param commits oldest first
   */
  public History into(History stored, Path file, List<String> commits)
      throws IOException, InterruptedException {
    History history = stored;
    String last = commits.get(commits.size() - 1);
    Builds builds = new Builds(checkout, log);
    for (int from = 0; from < commits.size() - 1; from += BATCH) {
      List<String> batch = commits.subList(from, Math.min(from + BATCH, commits.size() - 1));
      builds.prepare(Stream.concat(Stream.of(last), batch.stream()).toList());
      List<Case> timed = new Forks(builds.jar(last)).known(cases);
      Map<String, List<Case>> known = known(builds, batch, timed);
      for (Case each : timed) {
        List<String> able =
            known.keySet().stream()
                .filter(commit -> known.getOrDefault(commit, List.of()).contains(each))
                .toList();
        log.println(each.name() + ": " + able.size() + " of " + batch.size() + " commits have it");
        if (!able.isEmpty()) {
          history = history.plus(time(each, builds, able, last));
          history.write(file);
        }
      }
    }
    return history;
  }

  /** The cases that each commit has. One that does not build is left out. */
  private Map<String, List<Case>> known(Builds builds, List<String> commits, List<Case> wanted)
      throws InterruptedException {
    Map<String, List<Case>> known = new LinkedHashMap<>();
    for (String commit : commits) {
      try {
        known.put(commit, new Forks(builds.jar(commit)).known(wanted));
      } catch (IllegalArgumentException | IOException e) {
        log.println(
            "skipped "
                + commit
                + ": "
                + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
      }
    }
    return known;
  }

  private List<History.Entry> time(Case benchmark, Builds builds, List<String> earlier, String last)
      throws IOException, InterruptedException {
    Map<String, Relay.Entrant> entrants = new LinkedHashMap<>();
    for (String commit : Stream.concat(earlier.stream(), Stream.of(last)).toList()) {
      entrants.put(
          commit,
          new Relay.Entrant(benchmark.inHugePages(), builds.jar(commit), commit.equals(last)));
    }
    Map<Relay.Entrant, List<Double>> timed =
        Relay.run(List.copyOf(entrants.values()), rounds, SECONDS, log);
    List<Commit> commits = new ArrayList<>();
    List<List<Double>> times = new ArrayList<>();
    for (Map.Entry<String, Relay.Entrant> each : entrants.entrySet()) {
      if (timed.containsKey(each.getValue())) {
        commits.add(Commit.of(checkout, each.getKey()));
        times.add(timed.get(each.getValue()));
      }
    }
    List<List<Double>> ratios = Drift.overLast(times);
    return IntStream.range(0, commits.size())
        .mapToObj(i -> new History.Entry(benchmark.name(), commits.get(i), ratios.get(i)))
        .toList();
  }
}
