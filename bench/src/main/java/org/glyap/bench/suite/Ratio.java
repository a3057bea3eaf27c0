package org.glyap.bench.suite;

import java.util.ArrayList;
import java.util.List;
import org.glyap.bench.jmh.Workloads;

/** One case's score over another's, from the same run. */
public record Ratio(String label, double value) {
  /** The ratios that the speed targets are stated in, where the record has both cases. */
  public static List<Ratio> headlines(BenchRecord record) {
    List<Ratio> ratios = new ArrayList<>(speedUps(record));
    String systematic = Suite.stepName("sine2d", "simd", "systematic", 14);
    String large = Suite.stepName("sine2d", "simd", "systematic", 20);
    add(ratios, record, "cost at K = 2^20 over 2^14, systematic", large, systematic);
    add(
        ratios,
        record,
        "cost at K = 2^20 over 2^14, alias",
        Suite.stepName("sine2d", "simd", "alias", 20),
        Suite.stepName("sine2d", "simd", "alias", 14));
    add(ratios, record, "two threads, across replicates", "replicates/1", "replicates/2");
    add(ratios, record, "two threads, within a population", large, large + "/2-threads");
    add(
        ratios,
        record,
        "sine2d, systematic, AVX2, against naive",
        Suite.stepName("sine2d", "naive", "", 14),
        systematic + "/avx2");
    add(ratios, record, "sine2d, systematic, against C", Suite.C_PEER, systematic);
    add(
        ratios,
        record,
        "the same, against C with exponent bits",
        Suite.C_PEER + "/exponent-bits",
        systematic);
    add(ratios, record, "alias table, against Commons RNG", "alias/commonsRng", "alias/glyap");
    add(
        ratios,
        record,
        "cost of the formula over the built-in",
        Suite.stepName(Workloads.FORMULA, "simd", "systematic", 14),
        systematic);
    add(ratios, record, "cost after many other ensembles", systematic + "/mixed", systematic);
    return ratios;
  }

  /** How many times faster than the naive method the SIMD kernel is. */
  public static List<Ratio> speedUps(BenchRecord record) {
    List<Ratio> ratios = new ArrayList<>();
    for (String model : Workloads.MODELS) {
      for (String resampler : List.of("systematic", "alias")) {
        add(
            ratios,
            record,
            model + ", " + resampler + ", against naive",
            Suite.stepName(model, "naive", "", 14),
            Suite.stepName(model, "simd", resampler, 14));
      }
    }
    return ratios;
  }

  private static void add(
      List<Ratio> ratios, BenchRecord record, String label, String numerator, String denominator) {
    Measurement above = record.measurements().get(numerator);
    Measurement below = record.measurements().get(denominator);
    if (above != null && below != null) {
      ratios.add(new Ratio(label, above.score() / below.score()));
    }
  }
}
