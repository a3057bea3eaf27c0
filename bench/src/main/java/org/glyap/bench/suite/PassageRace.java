package org.glyap.bench.suite;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.cli.output.Digits;
import org.glyap.formats.ModelSource;

/** Times the chance of a common passage against vectorised NumPy, on one thread at equal error. */
public final class PassageRace {
  private static final String SCRIPT = "passage.py";
  private static final int HORIZON = 50;
  private static final double LEVEL = 0.1;
  private static final double TOLERANCE = 5e-4;

  /** NumPy's paths. They fit the cache in blocks, and its time is scaled to the tolerance. */
  private static final int PATHS = 1_000_000;

  private PassageRace() {}

  /** The heading of {@link #row}. */
  public static List<String> heading() {
    return List.of("passage", "tolerance", "chance", "NumPy's", "NumPy s", "glyap s", "sooner");
  }

  /**
   * The chance that a population falls to a tenth of its census within 50 steps.
   *
   * @param file equally likely matrices, one below another, in plain text
   */
  public static List<String> row(Path file, double[] start, int seeds)
      throws IOException, InterruptedException {
    Ensemble ensemble = ModelSource.open(file.toString()).load().ensemble();

    // The first runs warm the JVM.
    List<Estimate> runs =
        IntStream.rangeClosed(-2, seeds)
            .mapToObj(
                seed ->
                    Glyap.passage(
                            ensemble,
                            new double[] {HORIZON},
                            LEVEL,
                            Options.builder()
                                .sumLength()
                                .start(start)
                                .tolerance(TOLERANCE)
                                .threads(1)
                                .seed(seed + 2)
                                .build())
                        .get(0))
            .toList();
    double seconds =
        runs.stream().skip(3).mapToDouble(Estimate::seconds).sorted().toArray()[seeds / 2];
    double[] peer = numpy(file, start);
    if (peer[0] == 0 || peer[0] == 1) {
      throw new IllegalArgumentException(
          "from this census the fall is too rare, or too sure, for plain simulation");
    }
    double needed = Math.pow(1.96 / TOLERANCE, 2) * peer[0] * (1 - peer[0]);
    double peerSeconds = peer[1] * needed / PATHS;
    return Stream.concat(
            Stream.of(String.valueOf(file.getFileName())),
            DoubleStream.of(
                    TOLERANCE,
                    runs.get(0).value(),
                    peer[0],
                    peerSeconds,
                    seconds,
                    peerSeconds / seconds)
                .mapToObj(figure -> Digits.significant(figure, 3)))
        .toList();
  }

  /** The chance, and the seconds that it took. */
  private static double[] numpy(Path file, double[] start)
      throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create();
        InputStream source =
            Objects.requireNonNull(PassageRace.class.getResourceAsStream(SCRIPT))) {
      Files.copy(source, scratch.folder().resolve(SCRIPT));
      String printed =
          Processes.run(
              scratch.folder(),
              List.of(
                  "python3",
                  SCRIPT,
                  file.toAbsolutePath().toString(),
                  Integer.toString(HORIZON),
                  Double.toString(LEVEL),
                  Integer.toString(PATHS),
                  Digits.list(start)));
      return Pattern.compile(" ")
          .splitAsStream(printed.strip())
          .mapToDouble(Double::parseDouble)
          .toArray();
    }
  }
}
