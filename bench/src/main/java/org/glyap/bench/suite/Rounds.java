package org.glyap.bench.suite;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Interleaves forks, so that a machine's drift falls on every case and every build alike. */
public final class Rounds {
  private Rounds() {}

  /** For each build, the measurements by name. */
  public static List<Map<String, Measurement>> run(
      List<Case> cases, List<Forks> builds, ToIntFunction<Case> forks, PrintWriter log)
      throws IOException, InterruptedException {
    List<Map<String, Measurement>> results =
        Stream.<Map<String, Measurement>>generate(LinkedHashMap::new).limit(builds.size()).toList();
    int total = cases.stream().mapToInt(forks).sum();
    int done = 0;
    for (int round = 0; done < total; round++) {
      for (Case each : cases) {
        if (round >= forks.applyAsInt(each)) {
          continue;
        }
        log.println("[" + ++done + "/" + total + "] " + each.name());
        for (int turn = 0; turn < builds.size(); turn++) {
          // The builds take turns to go first.
          int build = (turn + round) % builds.size();
          builds
              .get(build)
              .run(each)
              .ifPresentOrElse(
                  fork -> results.get(build).merge(each.name(), fork, Measurement::plus),
                  () -> log.println("skipped: " + Peer.of(each).orElseThrow().obstacle()));
        }
      }
    }
    return results;
  }
}
