package org.glyap.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.glyap.bench.jmh.Workloads;
import org.glyap.bench.suite.BenchRecord;
import org.glyap.bench.suite.Measurement;
import org.glyap.bench.suite.Suite;
import org.glyap.bench.suite.Sustained;

/** One case's score over another's, from the same run. */
public record Ratio(String label, double value) {
  /** The ratios that the speed targets are stated in, where the record has both cases. */
  public static List<Ratio> headlines(BenchRecord record) {
    List<Ratio> ratios = new ArrayList<>();
    BiConsumer<String, List<String>> add =
        (label, names) -> of(record, label, names).ifPresent(ratios::add);
    String systematic = Suite.stepName("sine2d", "simd", "systematic", 14);
    String large = Suite.stepName("sine2d", "simd", "systematic", 20);
    for (String engine : List.of("simd", "single")) {
      String precision = engine.equals("simd") ? "double: " : "single: ";
      String step = Suite.stepName("sine2d", engine, "systematic", 14);
      for (String resampler : List.of("systematic", "alias")) {
        for (String model : Workloads.MODELS) {
          add.accept(
              precision + model + ", " + resampler + ", against naive",
              List.of(
                  Suite.stepName(model, "naive", "", 14),
                  Suite.stepName(model, engine, resampler, 14)));
        }
        add.accept(
            precision + "cost at K = 2^20 over 2^14, " + resampler,
            List.of(
                Suite.stepName("sine2d", engine, resampler, 20),
                Suite.stepName("sine2d", engine, resampler, 14)));
      }
      add.accept(
          precision + "cost of the formula over the built-in",
          List.of(Suite.stepName(Workloads.FORMULA, engine, "systematic", 14), step));
      for (String peer :
          engine.equals("simd")
              ? List.of(Suite.C_PEER, Suite.C_PEER_BITS)
              : List.of(Suite.C_PEER_SINGLE)) {
        add.accept(precision + "sine2d, systematic, against " + peer, List.of(peer, step));
      }
      add.accept(
          precision + "sine2d, systematic, AVX2, against naive",
          List.of(Suite.stepName("sine2d", "naive", "", 14), step + "/avx2"));
    }
    Suite.SIDES.forEach(
        side ->
            add.accept(
                "a bar of side " + side + ", against C",
                List.of("peer/bar/" + side, "bar/" + side)));
    Suite.SETS.forEach(
        set ->
            add.accept(
                "a dense set, " + set + ", against NumPy",
                List.of("peer/dense/" + set, "dense/" + set)));
    add.accept(
        "a record of 32×32 matrices, against NumPy's QR",
        List.of("peer/" + Suite.RECORD, Suite.RECORD));
    for (String precision : List.of("", "/single")) {
      add.accept(
          "cost of an external step over one of sine2d" + precision,
          List.of("population/external" + precision, "population/sine2d" + precision));
    }
    add.accept(
        "cost of the series over an external step",
        List.of("population/series", "population/external"));
    add.accept(
        "tangents, d = 3, against a plain loop",
        List.of(Suite.TANGENTS + "/plain", Suite.TANGENTS));
    add.accept(
        "tangents, one path, d = 32, against a record", List.of(Suite.RECORD, Suite.ONE_PATH));
    add.accept("cost of tiles over formulas", List.of("population/tiles", "population/formulas"));
    add.accept(
        "two threads, on an executor", List.of("population/2^18", "population/2^18/2-threads"));
    add.accept("Lorenz's exponents, against C", List.of("peer/" + Suite.LORENZ, Suite.LORENZ));
    add.accept(
        "cost of a state variable",
        List.of(
            Suite.stepName(Workloads.STATE, "simd", "systematic", 14),
            Suite.stepName(Workloads.FORMULA, "simd", "systematic", 14)));
    add.accept("two threads, across replicates", List.of("replicates/1", "replicates/2"));
    add.accept("two threads, within a population", List.of(large, large + "/2-threads"));
    add.accept("alias table, against Commons RNG", List.of("alias/commonsRng", "alias/glyap"));
    add.accept("cost after many other ensembles", List.of(systematic + "/mixed", systematic));
    return ratios;
  }

  /**
   * The first case over the second: sustained where the record has that, and otherwise by forks.
   */
  private static Optional<Ratio> of(BenchRecord record, String label, List<String> names) {
    for (String prefix : List.of(Sustained.PREFIX, "")) {
      Measurement above = record.measurements().get(prefix + names.get(0));
      Measurement below = record.measurements().get(prefix + names.get(1));
      if (above != null && below != null) {
        return Optional.of(
            new Ratio(
                label + (prefix.isEmpty() ? "" : ", sustained"), above.score() / below.score()));
      }
    }
    return Optional.empty();
  }
}
