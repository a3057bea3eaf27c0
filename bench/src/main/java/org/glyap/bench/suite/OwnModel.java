package org.glyap.bench.suite;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glyap.bench.jmh.StepBenchmark;
import org.glyap.bench.jmh.Workloads;
import org.glyap.cli.output.Digits;
import org.glyap.internal.ask.Moments;
import org.glyap.internal.model.Model;
import org.glyap.internal.rmc.MomentPopulation;

/** The cases that time the default step of a user's model, on each kind of code. */
public final class OwnModel {
  /** Begins the name of each case, which ends in a slash and the engine. */
  private static final String PREFIX = "model/";

  /** Each engine of {@link Workloads#population}, with what a reader calls it. */
  public static final List<Map.Entry<String, String>> ENGINES =
      List.of(
          Map.entry("naive", "naive"),
          Map.entry("scalar", "scalar, double"),
          Map.entry("scalar-single", "scalar, single"),
          Map.entry("simd", "vector, double"),
          Map.entry("single", "vector, single"));

  /** A trial of this size shows at once most of what would stop a timed run. */
  private static final int TRIAL_PARTICLES = 256;

  private static final int TRIAL_STEPS = 4;

  private OwnModel() {}

  /**
   * A case for each engine that can step the model. The log says why another cannot.
   *
   * @param parameters each NAME=VALUE
   */
  public static List<Case> cases(
      String source, List<String> parameters, double q, PrintWriter log) {
    if (Files.exists(Path.of(source)) && !Files.isRegularFile(Path.of(source))) {
      throw new IllegalArgumentException(
          "--model: '" + source + "' must be a plain file, since each JVM reads it again");
    }
    Moments.checkOrder(q);
    String joined = String.join(";", parameters);
    Model model = Workloads.model(source, joined);
    String title =
        Stream.concat(Stream.of(String.valueOf(Path.of(source).getFileName())), parameters.stream())
                .collect(Collectors.joining(" "))
            + " q="
            + Digits.exact(q);
    List<Case> cases = new ArrayList<>();
    for (Map.Entry<String, String> engine : ENGINES) {
      try {
        tryOut(model, q, engine.getKey());
        cases.add(
            Case.timed(
                name(title, engine.getKey()),
                Case.Tier.QUICK,
                "StepBenchmark.step",
                "model=" + source,
                "parameters=" + joined,
                "q=" + q,
                "engine=" + engine.getKey(),
                "resampler=alias"));
      } catch (IllegalArgumentException e) {
        log.println("skipped " + engine.getValue() + ": " + e.getMessage());
      }
    }
    if (cases.isEmpty()) {
      throw new IllegalArgumentException("no engine can step " + title);
    }
    return cases;
  }

  /** The name of the case that steps a model on an engine. */
  public static String name(String title, String engine) {
    return PREFIX + title + "/" + engine;
  }

  /** The titles of the users' models that a record has. */
  public static List<String> titles(BenchRecord record) {
    String start = Sustained.PREFIX + PREFIX;
    return record.measurements().keySet().stream()
        .filter(name -> name.startsWith(start) && name.lastIndexOf('/') > start.length())
        .map(name -> name.substring(start.length(), name.lastIndexOf('/')))
        .distinct()
        .toList();
  }

  private static void tryOut(Model model, double q, String engine) {
    MomentPopulation population = Workloads.population(model, q, engine, "alias", TRIAL_PARTICLES);
    for (int step = 0; step < TRIAL_STEPS; step++) {
      if (!Double.isFinite(population.step())) {
        throw new IllegalArgumentException(StepBenchmark.ENDED);
      }
    }
  }
}
