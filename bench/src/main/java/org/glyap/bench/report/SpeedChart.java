package org.glyap.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.glyap.bench.suite.BenchRecord;
import org.glyap.bench.suite.Measurement;
import org.glyap.bench.suite.Suite;
import org.glyap.bench.suite.Sustained;
import org.glyap.cli.output.Row;
import org.glyap.cli.plot.BarChart;
import org.glyap.cli.plot.Picture;

/** The headline picture: a step of sine2d in glyap, in the paper's pseudocode, and in C. */
public final class SpeedChart {
  /** What the bars show. */
  public static final String QUANTITY = "particle-steps in a microsecond";

  private SpeedChart() {}

  /** Nothing if the record has none of those cases. */
  public static Optional<Picture> of(BenchRecord record) {
    List<String> names = new ArrayList<>();
    List<Row> bars = new ArrayList<>();
    BiConsumer<String, List<String>> add =
        (name, cases) ->
            fastest(record, cases)
                .ifPresent(
                    nanos -> {
                      double speed = 1e3 / nanos;
                      names.add(name);
                      bars.add(
                          new Row(
                              Map.of(), speed, speed, speed, "", 0, 0, List.of(), Map.of(),
                              Map.of(), Map.of()));
                    });
    add.accept("naive", List.of(Suite.stepName("sine2d", "naive", "", 14)));
    add.accept("C, double", List.of(Suite.C_PEER, Suite.C_PEER_BITS));
    add.accept("glyap, double", List.of(Suite.stepName("sine2d", "simd", "systematic", 14)));
    add.accept("C, single", List.of(Suite.C_PEER_SINGLE));
    add.accept("glyap, single", List.of(Suite.stepName("sine2d", "single", "systematic", 14)));
    return bars.isEmpty()
        ? Optional.empty()
        : Optional.of(new BarChart(names, QUANTITY, bars).draw());
  }

  /**
   * The best of a program's builds: sustained where the record has that, and otherwise by forks.
   */
  private static OptionalDouble fastest(BenchRecord record, List<String> cases) {
    return cases.stream()
        .flatMap(
            name ->
                Stream.ofNullable(
                    record
                        .measurements()
                        .getOrDefault(Sustained.PREFIX + name, record.measurements().get(name))))
        .mapToDouble(Measurement::score)
        .min();
  }
}
