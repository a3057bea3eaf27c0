package org.glyap.bench.suite;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.glyap.bench.jmh.FlowBenchmark;

/**
 * A program in another language that does a benchmark's work. Its file is the case's first
 * argument.
 */
enum Peer {
  RMC("rmc.c", "gcc and glibc's libmvec", "-mprefer-vector-width=512 -ffast-math -lmvec -lm"),
  LATTICE("lattice.c", "gcc, LAPACKE and OpenBLAS", "-llapacke -lopenblas -lm"),
  LORENZ("lorenz.c", "gcc", "-lm"),
  LORENZ96(
      "lorenz96.c",
      "gcc, LAPACKE and OpenBLAS",
      "-DSITES=" + FlowBenchmark.SITES + " -llapacke -lopenblas -lm"),
  DENSE("dense.py", "python3 and NumPy", ""),
  RECORD("record.py", "python3 and NumPy", "");

  private static final int SLICES = 240;
  private static final long MOST_NANOS = 1_200_000_000;

  private final String file;
  private final String needs;
  private final String flags;

  Peer(String file, String needs, String flags) {
    this.file = file;
    this.needs = needs;
    this.flags = flags;
  }

  static Optional<Peer> of(Case each) {
    return Stream.of(values()).filter(peer -> each.has(peer.file)).findFirst();
  }

  /**
   * A case that runs this peer. Arguments that are added to it and begin with -D are for the
   * compiler.
   */
  Case timed(String name, long operations, Object... arguments) {
    Case timed =
        new Case(
            name,
            Case.Unit.NANOSECONDS,
            Case.Tier.HEADLINE,
            List.of(file, "-opi", Long.toString(operations)));
    return timed.with(
        Stream.of(arguments)
            .flatMap(argument -> Stream.of("-p", argument.toString()))
            .toArray(String[]::new));
  }

  /** Why a case of this peer was skipped. */
  String obstacle() {
    return "the peer " + file + " needs " + needs;
  }

  /** The running peer; nothing where it cannot be built. */
  Optional<Contestant> start(Case each, Path folder) throws IOException, InterruptedException {
    Path workFolder = Files.createTempDirectory(folder, "peer");
    try (InputStream source = Objects.requireNonNull(Peer.class.getResourceAsStream(file))) {
      Files.copy(source, workFolder.resolve(file));
    }
    List<String> command = new ArrayList<>();
    try {
      if (file.endsWith(".py")) {
        Processes.run(workFolder, List.of("python3", "-c", "import numpy"));
        command.addAll(List.of("python3", workFolder.resolve(file).toString()));
      } else {
        List<String> gcc =
            new ArrayList<>(List.of("gcc", "-O3", "-march=native", file, "-o", "peer"));
        each.arguments().stream().filter(argument -> argument.startsWith("-D")).forEach(gcc::add);
        gcc.addAll(List.of(flags.split(" ")));
        Processes.run(workFolder, gcc);
        command.add(workFolder.resolve("peer").toString());
      }
    } catch (IOException e) {
      return Optional.empty();
    }
    command.addAll(each.values("-p"));
    return Optional.of(new Contestant(each.name(), command, workFolder));
  }

  /** A score like a fork's, from short slices. */
  Optional<Measurement> run(Case each) throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      Optional<Contestant> started = start(each, scratch.folder());
      if (started.isEmpty()) {
        return Optional.empty();
      }
      try (Contestant peer = started.get()) {
        peer.awaitStart();
        List<Double> times = new ArrayList<>();
        for (double nanos = 0; times.size() < SLICES && nanos < MOST_NANOS; ) {
          Duel.Work work = peer.slice();
          nanos += work.nanos();
          times.add(work.nanos() / work.calls() / each.operations());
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
