package org.glyap.bench.suite;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The mean time of a step over a long run, which is what the speed targets are stated in. */
public final class Sustained {
  /** Begins the name of each measurement. */
  public static final String PREFIX = "sustained/";

  private static final double SECONDS = 10;

  private Sustained() {}

  /**
   * Times each case for ten seconds in all, in a {@link Relay} of so many rounds. Each round is a
   * fork.
   */
  public static Map<String, Measurement> run(
      List<Case> cases, Path jar, int rounds, PrintWriter log)
      throws IOException, InterruptedException {
    Map<String, Measurement> means = new LinkedHashMap<>();
    if (!cases.isEmpty()) {
      Relay.run(
              cases.stream().map(each -> new Relay.Entrant(each, jar, true)).toList(),
              rounds,
              SECONDS / rounds,
              log)
          .forEach(
              (each, forks) -> {
                String name = PREFIX + each.benchmark().name();
                means.put(
                    name,
                    new Measurement(name, each.benchmark().unit().symbol(), forks, List.of()));
              });
    }
    return means;
  }
}
