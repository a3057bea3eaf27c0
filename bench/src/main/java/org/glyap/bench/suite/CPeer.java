package org.glyap.bench.suite;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.glyap.bench.jmh.Workloads;

/** Builds and times the same algorithm in C. */
final class CPeer {
  /** The first argument of a case that runs the peer; the rest are for the compiler. */
  static final String MARK = "rmc.c";

  private static final int RUNS = 24;

  private CPeer() {}

  /** The fastest of some short runs; nothing where the peer cannot be built. */
  static Optional<Measurement> run(Case each) throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create();
        InputStream source = Objects.requireNonNull(CPeer.class.getResourceAsStream(MARK))) {
      Files.copy(source, scratch.folder().resolve(MARK));
      try {
        Processes.run(
            scratch.folder(),
            Stream.of(
                    List.of(
                        "gcc", "-O3", "-march=native", "-mprefer-vector-width=512", "-ffast-math"),
                    each.arguments(),
                    List.of("-o", "rmc", "-lmvec", "-lm"))
                .flatMap(List::stream)
                .toList());
      } catch (IOException e) {
        return Optional.empty();
      }
      List<Double> times = new ArrayList<>();
      for (int run = 0; run < RUNS; run++) {
        String output =
            Processes.run(
                scratch.folder(),
                List.of(
                    scratch.folder().resolve("rmc").toString(),
                    "16384",
                    "64",
                    String.valueOf(Workloads.ORDER)));
        times.add(Double.parseDouble(output.substring(0, output.indexOf(' '))));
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
