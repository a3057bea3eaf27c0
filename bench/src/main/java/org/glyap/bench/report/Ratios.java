package org.glyap.bench.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.glyap.bench.jmh.Workloads;
import org.glyap.bench.suite.BenchRecord;
import org.glyap.bench.suite.OwnModel;
import org.glyap.bench.suite.Suite;

/** The ratios that the speed targets are stated in, where a record has both of their cases. */
public final class Ratios {
  /** Ends the label of a step with the default resampler. */
  static final String DEFAULT = "(default)";

  private static final List<String> RESAMPLERS = List.of("alias", "systematic");
  private static final List<String> VECTOR_ENGINES = List.of("simd", "single");
  private static final int LARGE = 20;

  private final BenchRecord record;
  private final List<Ratio> found = new ArrayList<>();

  private Ratios(BenchRecord record) {
    this.record = record;
  }

  /** Each kind that the record has, under its heading. */
  public static Map<String, List<Ratio>> all(BenchRecord record) {
    Map<String, List<Ratio>> all = new LinkedHashMap<>();
    all.put(
        "speed over the naive code's",
        Stream.concat(steps(record).stream(), ownModels(record).stream()).toList());
    all.put("speed over a peer's", peers(record));
    all.put("sizes, threads and features", others(record));
    all.values().removeIf(List::isEmpty);
    return all;
  }

  /** The vector steps against the naive code, the default step first. */
  static List<Ratio> steps(BenchRecord record) {
    Ratios ratios = new Ratios(record);
    for (String resampler : RESAMPLERS) {
      for (String model : Workloads.MODELS) {
        for (String engine : VECTOR_ENGINES) {
          ratios.add(
              model
                  + ", "
                  + precision(engine)
                  + ", "
                  + (resampler.equals("alias") ? "alias " + DEFAULT : resampler),
              step(model, "naive", ""),
              step(model, engine, resampler));
        }
      }
    }
    return ratios.found;
  }

  /** Each engine on a user's model, against the naive code. */
  static List<Ratio> ownModels(BenchRecord record) {
    Ratios ratios = new Ratios(record);
    for (String model : OwnModel.titles(record)) {
      OwnModel.ENGINES.stream()
          .skip(1)
          .forEach(
              engine ->
                  ratios.add(
                      model + ": " + engine.getValue(),
                      OwnModel.name(model, "naive"),
                      OwnModel.name(model, engine.getKey())));
    }
    return ratios.found;
  }

  static List<Ratio> peers(BenchRecord record) {
    Ratios ratios = new Ratios(record);
    String step = step("sine2d", "simd", "systematic");
    ratios.add("rmc.c: sine2d, double", Suite.C_PEER, step);
    ratios.add("rmc.c, exponent bits: sine2d, double", Suite.C_PEER_BITS, step);
    ratios.add(
        "rmc.c: sine2d, single", Suite.C_PEER_SINGLE, step("sine2d", "single", "systematic"));
    Suite.SIDES.forEach(
        side -> ratios.add("lattice.c: bar of side " + side, "peer/bar/" + side, "bar/" + side));
    Suite.SETS.forEach(
        set ->
            ratios.add(
                "dense.py: " + set + ", estimate",
                "peer/dense/" + set,
                "dense/" + set + "/estimate"));
    Suite.SETS.forEach(
        set ->
            ratios.add("dense.py: " + set + ", Population", "peer/dense/" + set, "dense/" + set));
    ratios.add("record.py: 32×32 matrices", "peer/" + Suite.RECORD, Suite.RECORD);
    ratios.add("lorenz.c: Lorenz's exponents", "peer/" + Suite.LORENZ, Suite.LORENZ);
    ratios.add("lorenz.c: the same to ±0.001", "peer/" + Suite.FINE_LORENZ, Suite.FINE_LORENZ);
    ratios.add("lorenz96.c: 40 exponents", "peer/" + Suite.LORENZ96, Suite.LORENZ96);
    ratios.add("plain Java: tangents, d = 3", Suite.TANGENTS + "/plain", Suite.TANGENTS);
    ratios.add("Commons RNG: alias table", "alias/commonsRng", "alias/glyap");
    return ratios.found;
  }

  static List<Ratio> others(BenchRecord record) {
    Ratios ratios = new Ratios(record);
    VECTOR_ENGINES.forEach(ratios::addCosts);
    String systematic = step("sine2d", "simd", "systematic");
    String large = Suite.stepName("sine2d", "simd", "systematic", LARGE);
    ratios.add(
        "cost of the series over an external step", "population/series", "population/external");
    ratios.add("cost of tiles over formulas", "population/tiles", "population/formulas");
    ratios.add(
        "cost of a state variable",
        step(Workloads.STATE, "simd", "systematic"),
        step(Workloads.FORMULA, "simd", "systematic"));
    ratios.add("cost after many other ensembles", systematic + "/mixed", systematic);
    ratios.add(
        "speed of one path of tangents, d = 32, over a record's", Suite.RECORD, Suite.ONE_PATH);
    ratios.add(
        "speed of two threads, on an executor", "population/2^18", "population/2^18/2-threads");
    ratios.add("speed of two threads, across replicates", "replicates/1", "replicates/2");
    ratios.add("speed of two threads, within a population", large, large + "/2-threads");
    return ratios.found;
  }

  private void addCosts(String engine) {
    String precision = precision(engine) + ": ";
    String systematic = step("sine2d", engine, "systematic");
    for (String resampler : RESAMPLERS) {
      add(
          precision + "cost at K = 2^20 over 2^14, " + resampler,
          Suite.stepName("sine2d", engine, resampler, LARGE),
          step("sine2d", engine, resampler));
    }
    add(
        precision + "cost of the formula over the built-in",
        step(Workloads.FORMULA, engine, "systematic"),
        systematic);
    String variant = engine.equals("single") ? "/single" : "";
    add(
        precision + "cost of an external step over one of sine2d",
        "population/external" + variant,
        "population/sine2d" + variant);
    add(
        precision + "speed with AVX2 over the naive code's, systematic",
        step("sine2d", "naive", ""),
        systematic + "/avx2");
  }

  private void add(String label, String above, String below) {
    Ratio.of(record, label, above, below).ifPresent(found::add);
  }

  private static String step(String model, String engine, String resampler) {
    return Suite.stepName(model, engine, resampler, Suite.USUAL_SIZE);
  }

  private static String precision(String engine) {
    return engine.equals("single") ? "single" : "double";
  }
}
