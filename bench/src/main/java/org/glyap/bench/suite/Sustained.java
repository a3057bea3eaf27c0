package org.glyap.bench.suite;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The mean time of a step over a long run, which is what the speed targets are stated in. All the
 * cases take turns on one core, so that a busy neighbour slows both sides of every ratio alike.
 */
public final class Sustained {
  /** Begins the name of each measurement. */
  public static final String PREFIX = "sustained/";

  /** Long enough that filling the caches again is a small part of it. */
  private static final long SLICE_NANOS = 100_000_000;

  private static final double NANOS = 1e10;

  private Sustained() {}

  /** Each case's mean over ten seconds. A peer that cannot be built is left out. */
  public static Map<String, Measurement> run(List<Case> cases, Path jar, PrintWriter log)
      throws IOException, InterruptedException {
    Map<Case, Contestant> running = new LinkedHashMap<>();
    try (Scratch scratch = Scratch.create()) {
      try {
        for (Case each : cases) {
          log.println("warming " + each.name());
          Optional<Peer> peer = Peer.of(each);
          Optional<Contestant> started =
              peer.isPresent()
                  ? peer.get().start(each, scratch.folder())
                  : Optional.of(Contestant.of(each, jar, scratch.folder()));
          if (started.isEmpty()) {
            log.println("skipped: " + peer.orElseThrow().obstacle());
            continue;
          }
          running.put(each, started.get());
          started.get().awaitStart();
          Contestant.warm(List.of(started.get()));
        }
        Contestant.shareOneCore(List.copyOf(running.values()));
        return measure(running);
      } finally {
        running.values().forEach(Contestant::close);
      }
    }
  }

  private static Map<String, Measurement> measure(Map<Case, Contestant> running)
      throws IOException {
    Map<Case, Duel.Work> totals = new LinkedHashMap<>();
    for (int slice = 0; slice < NANOS / SLICE_NANOS; slice++) {
      for (Map.Entry<Case, Contestant> each : running.entrySet()) {
        // A call that outlasts a slice has its turn less often.
        if (totals.getOrDefault(each.getKey(), new Duel.Work(0, 0, 0)).nanos()
            <= (double) slice * SLICE_NANOS) {
          totals.merge(each.getKey(), each.getValue().slice(SLICE_NANOS), Duel.Work::plus);
        }
      }
    }
    Map<String, Measurement> means = new LinkedHashMap<>();
    totals.forEach(
        (each, work) -> {
          String name = PREFIX + each.name();
          double mean = work.nanos() / work.calls() / each.operations();
          means.put(name, new Measurement(name, each.unit().symbol(), List.of(mean), List.of()));
        });
    return means;
  }
}
