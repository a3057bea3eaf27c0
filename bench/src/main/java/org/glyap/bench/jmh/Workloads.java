package org.glyap.bench.jmh;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.builtin.Catalogue;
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

  /** The names that {@link #model} accepts. */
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

  static MatrixModel model(String name) {
    if (name.equals(FORMULA)) {
      return (MatrixModel) formulas(false);
    }
    if (name.equals("finite-6x6")) {
      double[] entries = new SplittableRandom(6).doubles(4 * 6 * 6).toArray();
      return new FiniteSet(new Matrices(6, entries), new double[] {0.25, 0.25, 0.25, 0.25});
    }
    return Catalogue.model(name, Catalogue.parameters(name, Map.of()));
  }

  /**
   * A population at its start.
   *
   * @param engine {@code naive}, {@code scalar}, {@code simd}, {@code auto}, or {@code single} for
   *     simd in floats
   * @param resampler a scheme, or {@code none}
   */
  static MomentPopulation population(
      String modelName, String engine, String resampler, int particles) {
    if (engine.equals("naive")) {
      MatrixModel model = model(modelName);
      return new NaivePopulation(
          model::draw, ORDER, particles, Starts.unit(new double[0], model.dimension()), 1);
    }
    Sampling sampling =
        resampler.equals("none")
            ? new Sampling(new double[0], null, 0.0)
            : new Sampling(new double[0], Scheme.valueOf(resampler.toUpperCase(Locale.ROOT)), 1.0);
    boolean single = engine.equals("single");
    return new TunedPopulation(
        modelName.equals(STATE) ? formulas(true) : model(modelName),
        ORDER,
        particles,
        sampling,
        Guidance.none(Guidance.Promise.LIMIT),
        (single ? KernelChoice.SIMD : KernelChoice.valueOf(engine.toUpperCase(Locale.ROOT)))
            .resolve(),
        single ? Arithmetic.SINGLE : Arithmetic.DOUBLE,
        1);
  }
}
