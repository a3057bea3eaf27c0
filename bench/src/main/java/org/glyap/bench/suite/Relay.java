package org.glyap.bench.suite;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Benchmarks in processes of their own that take turns on one core, so that a busy neighbour slows
 * every side of a ratio alike.
 */
public final class Relay {
  /**
   * The sets of new processes that give a ratio its interval, with one disturbed set left aside.
   */
  public static final int ROUNDS = 5;

  /** Long enough that filling the caches again is a small part of it. */
  private static final long SLICE_NANOS = 100_000_000;

  /**
   * A benchmark in one build. A peer ignores the jar.
   *
   * @param needed whether its failure to start ends the relay; otherwise it is left out
   */
  public record Entrant(Case benchmark, Path jar, boolean needed) {}

  private Relay() {}

  /**
   * Each entrant's mean nanoseconds for an operation, in each round. A peer that cannot be built is
   * left out, and so is an entrant that missed a round.
   *
   * @param seconds for which each entrant is timed in a round
   */
  public static Map<Entrant, List<Double>> run(
      List<Entrant> entrants, int rounds, double seconds, PrintWriter log)
      throws IOException, InterruptedException {
    Map<Entrant, List<Double>> scores = new LinkedHashMap<>();
    for (int round = 1; round <= rounds; round++) {
      List<Entrant> able = round == 1 ? entrants : List.copyOf(scores.keySet());
      log.println("round " + round + " of " + rounds + ", with " + able.size() + " processes");
      Map<Entrant, Contestant> running = new LinkedHashMap<>();
      try (Scratch scratch = Scratch.create()) {
        try {
          start(able, running, scratch.folder(), log);
          measure(running, seconds)
              .forEach(
                  (each, mean) -> scores.computeIfAbsent(each, any -> new ArrayList<>()).add(mean));
        } finally {
          running.values().forEach(Contestant::close);
        }
      }
    }
    scores.values().removeIf(means -> means.size() < rounds);
    return scores;
  }

  private static void start(
      List<Entrant> entrants, Map<Entrant, Contestant> running, Path folder, PrintWriter log)
      throws IOException, InterruptedException {
    for (Entrant each : entrants) {
      Optional<Peer> peer = Peer.of(each.benchmark);
      Optional<Contestant> started =
          peer.isPresent()
              ? peer.get().start(each.benchmark, folder)
              : Optional.of(Contestant.of(each.benchmark, each.jar, folder));
      if (started.isEmpty()) {
        log.println("skipped: " + peer.orElseThrow().obstacle());
        continue;
      }
      running.put(each, started.get());
      try {
        started.get().awaitStart();
        Contestant.warm(List.of(started.get()));
      } catch (IOException e) {
        if (each.needed) {
          throw e;
        }
        log.println(
            "skipped "
                + each.jar
                + ": "
                + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        running.remove(each);
        started.get().close();
      }
    }
    if (entrants.stream().noneMatch(each -> each.benchmark.needsTwoCores())) {
      Contestant.shareOneCore(List.copyOf(running.values()));
    }
  }

  private static Map<Entrant, Double> measure(Map<Entrant, Contestant> running, double seconds)
      throws IOException {
    Map<Entrant, Duel.Work> totals = new LinkedHashMap<>();
    for (int slice = 0; slice < 1e9 * seconds / SLICE_NANOS; slice++) {
      for (Map.Entry<Entrant, Contestant> each : running.entrySet()) {
        // A call that outlasts a slice has its turn less often.
        if (totals.getOrDefault(each.getKey(), new Duel.Work(0, 0, 0)).nanos()
            <= (double) slice * SLICE_NANOS) {
          totals.merge(each.getKey(), each.getValue().slice(SLICE_NANOS), Duel.Work::plus);
        }
      }
    }
    Map<Entrant, Double> means = new LinkedHashMap<>();
    totals.forEach(
        (each, work) -> means.put(each, work.nanos() / work.calls() / each.benchmark.operations()));
    return means;
  }
}
