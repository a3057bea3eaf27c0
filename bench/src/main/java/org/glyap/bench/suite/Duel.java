package org.glyap.bench.suite;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One benchmark in two builds, whose JVMs take turns every few milliseconds. Whatever else the
 * machine does then falls on both alike.
 */
public final class Duel {
  private final Case benchmark;
  private final Path oldJar;
  private final Path newJar;
  private int runs;

  public Duel(Case benchmark, Path oldJar, Path newJar) {
    this.benchmark = benchmark.inHugePages();
    this.oldJar = oldJar;
    this.newJar = newJar;
  }

  /** What a build did in some slices. */
  public record Work(double nanos, double calls, double bytes) {

    public Work plus(Work more) {
      return new Work(nanos + more.nanos, calls + more.calls, bytes + more.bytes);
    }
  }

  /** A slice of each build, one straight after the other. */
  public record Turn(Work before, Work after) {}

  /** Whether the case is a timed method, and long enough for a clock to be read after each call. */
  public static boolean suits(Case benchmark) {
    return benchmark.unit() == Case.Unit.NANOSECONDS
        && Peer.of(benchmark).isEmpty()
        && !benchmark.name().matches("(stage|alias|latency)/.*");
  }

  /** Starts two JVMs, warms them, and measures for so long. */
  public List<Turn> run(double seconds) throws IOException, InterruptedException {
    // The builds take turns to go first, in case the first JVM is favoured.
    if (runs++ % 2 == 0) {
      return run(oldJar, newJar, seconds);
    }
    return run(newJar, oldJar, seconds).stream()
        .map(turn -> new Turn(turn.after, turn.before))
        .toList();
  }

  private List<Turn> run(Path first, Path second, double seconds)
      throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      try (Contestant before = Contestant.of(benchmark, first, scratch.folder());
          Contestant after = Contestant.of(benchmark, second, scratch.folder())) {
        before.awaitStart();
        after.awaitStart();
        Contestant.warm(List.of(before, after));
        if (!benchmark.needsTwoCores()) {
          Contestant.shareOneCore(List.of(before, after));
        }
        return alternate(before, after, seconds);
      }
    }
  }

  private static List<Turn> alternate(Contestant before, Contestant after, double seconds)
      throws IOException {
    List<Turn> turns = new ArrayList<>();
    for (long began = System.nanoTime(); System.nanoTime() - began < 1e9 * seconds; ) {
      turns.add(new Turn(before.slice(), after.slice()));
    }
    return turns;
  }
}
