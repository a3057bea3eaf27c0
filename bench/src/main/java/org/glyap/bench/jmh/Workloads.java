package org.glyap.bench.jmh;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.glyap.Ensemble;
import org.glyap.KernelMode;
import org.glyap.Options;
import org.glyap.Population;
import org.glyap.cli.question.NumberList;
import org.glyap.formats.ModelSource;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.recipe.Recipe;
import org.glyap.internal.rmc.Guidance;
import org.glyap.internal.rmc.MomentPopulation;
import org.glyap.internal.rmc.NaivePopulation;
import org.glyap.internal.rmc.Sampling;
import org.glyap.internal.rmc.Scheme;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.rmc.TunedPopulation;

/** The models and populations that the benchmarks step. */
public final class Workloads {
  /** The order of every speed benchmark: not an integer, so that no power is a special case. */
  public static final double ORDER = -0.7;

  /** The models of the suite. */
  public static final List<String> MODELS =
      List.of("sine2d", "sine3d", "gaussian", "gaussian-symmetric", "finite-6x6");

  /** One more: the sine map as a model file writes it. */
  public static final String FORMULA = "sine2d-formula";

  /** The same formulas, with an amplitude that each path carries. */
  public static final String STATE = "sine2d-state";

  private Workloads() {}

  /** The launcher of this JVM, for workloads that run in a process of their own. */
  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  private static Model formulas(boolean remembering) {
    Recipe recipe = new Recipe();
    recipe.random("phi1", "uniform(0, 2*pi)");
    recipe.random("phi2", "uniform(0, 2*pi)");
    if (remembering) {
      recipe.state("a", "pi", "0.8*a + 0.2*pi + 0.01*t");
    }
    recipe.derived("s", (remembering ? "a" : "pi") + "*cos(phi1)");
    recipe.derived("t", "pi*cos(phi2)");
    return recipe.model(2, new String[][] {{"1", "s"}, {"t", "1 + s*t"}});
  }

  /** A model of the suite that has independent matrices. */
  static MatrixModel model(String name) {
    return (MatrixModel) model(name, "");
  }

  /**
   * A model of the suite, a built-in one, or one from a file.
   *
   * @param parameters NAME=VALUE, with semicolons between them
   */
  public static Model model(String name, String parameters) {
    if (parameters.isEmpty() && (name.equals(FORMULA) || name.equals(STATE))) {
      return formulas(name.equals(STATE));
    }
    if (parameters.isEmpty() && name.equals("finite-6x6")) {
      double[] entries = new SplittableRandom(6).doubles(4 * 6 * 6).toArray();
      return new FiniteSet(new Matrices(6, entries), new double[] {0.25, 0.25, 0.25, 0.25});
    }
    Ensemble ensemble = ModelSource.open(name).load(values(parameters)).ensemble();
    // The public API words the refusal of a model that no population can step.
    Population.of(ensemble, 0, Options.builder().particles(1).kernel(KernelMode.SCALAR).build());
    try {
      // The API hides the model, which the naive code and the step of rmc both need.
      java.lang.reflect.Method hidden = Ensemble.class.getDeclaredMethod("model");
      hidden.setAccessible(true);
      return (Model) hidden.invoke(ensemble);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("an Ensemble no longer has the method model()", e);
    }
  }

  private static Map<String, Double> values(String parameters) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (String given : parameters.isEmpty() ? new String[0] : parameters.split(";", -1)) {
      String[] sides = given.split("=", 2);
      if (sides.length != 2) {
        throw new IllegalArgumentException("-p takes NAME=VALUE, not '" + given + "'");
      }
      if (values.put(sides[0].strip(), NumberList.number("-p " + sides[0], sides[1])) != null) {
        throw new IllegalArgumentException("-p " + sides[0] + " is given twice");
      }
    }
    return values;
  }

  /** A population of one of the suite's models, at its usual order. */
  static MomentPopulation population(String model, String engine, String resampler, int particles) {
    return population(model(model, ""), ORDER, engine, resampler, particles);
  }

  /**
   * A population at its start.
   *
   * @param engine {@code naive}, {@code scalar}, {@code simd} or {@code auto}; in floats, {@code
   *     scalar-single}, or {@code single} for simd
   * @param resampler a scheme, or {@code none}
   */
  public static MomentPopulation population(
      Model model, double q, String engine, String resampler, int particles) {
    if (engine.equals("naive")) {
      MatrixModel matrices =
          Capability.INDEPENDENT
              .of(model)
              .orElseThrow(
                  () -> new IllegalArgumentException("the naive code needs independent matrices"));
      return new NaivePopulation(
          matrices::draw, q, particles, Starts.unit(new double[0], model.dimension()), 1);
    }
    Sampling sampling =
        resampler.equals("none")
            ? new Sampling(new double[0], null, 0.0)
            : new Sampling(new double[0], Scheme.valueOf(resampler.toUpperCase(Locale.ROOT)), 1.0);
    KernelChoice kernel =
        switch (engine) {
          case "scalar", "scalar-single" -> KernelChoice.SCALAR;
          case "simd", "single" -> KernelChoice.SIMD;
          case "auto" -> KernelChoice.AUTO;
          default ->
              throw new IllegalArgumentException(
                  "the engine is naive, scalar, simd, auto, scalar-single or single, not '"
                      + engine
                      + "'");
        };
    return new TunedPopulation(
        model,
        q,
        particles,
        sampling,
        Guidance.none(Guidance.Promise.LIMIT),
        kernel.resolve(),
        engine.endsWith("single") ? Arithmetic.SINGLE : Arithmetic.DOUBLE,
        1);
  }
}
