package org.glyap.bench.suite;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.glyap.bench.jmh.Workloads;

/** Builds and times the same algorithm in C. */
final class CPeer {
  /**
   * The first argument of a case that runs the peer; those that begin with -D are for the compiler.
   */
  static final String MARK = "rmc.c";

  static final String NEEDS = "the C peer needs gcc and glibc's libmvec";
  static final int PARTICLES = 1 << 14;

  private static final int SLICES = 240;

  private CPeer() {}

  /** The running peer; nothing where it cannot be built. */
  static Optional<Contestant> start(Case each, Path folder)
      throws IOException, InterruptedException {
    Path own = Files.createTempDirectory(folder, "peer");
    try (InputStream source = Objects.requireNonNull(CPeer.class.getResourceAsStream(MARK))) {
      Files.copy(source, own.resolve(MARK));
    }
    List<String> gcc =
        new ArrayList<>(
            List.of(
                "gcc", "-O3", "-march=native", "-mprefer-vector-width=512", "-ffast-math", MARK));
    each.arguments().stream().filter(argument -> argument.startsWith("-D")).forEach(gcc::add);
    gcc.addAll(List.of("-o", "rmc", "-lmvec", "-lm"));
    try {
      Processes.run(own, gcc);
    } catch (IOException e) {
      return Optional.empty();
    }
    List<String> command =
        List.of(
            own.resolve("rmc").toString(),
            String.valueOf(PARTICLES),
            String.valueOf(Workloads.ORDER));
    return Optional.of(new Contestant(each.name(), command, own));
  }

  /** A score like a fork's, from short slices. */
  static Optional<Measurement> run(Case each) throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      Optional<Contestant> started = start(each, scratch.folder());
      if (started.isEmpty()) {
        return Optional.empty();
      }
      try (Contestant peer = started.get()) {
        peer.awaitStart();
        List<Double> times = new ArrayList<>();
        for (int slice = 0; slice < SLICES; slice++) {
          Duel.Work work = peer.slice();
          times.add(work.nanos() / work.calls() / PARTICLES);
        }
        return Optional.of(
            new Measurement(
                each.name(),
                each.unit().symbol(),
                List.of(Measurement.undisturbed(times)),
                List.of()));
      }
    }
  }
}
