package org.glyap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.glyap.internal.ensemble.Catalogue;
import org.glyap.internal.ensemble.FiniteSet;
import org.glyap.internal.ensemble.FunctionModel;
import org.glyap.internal.ensemble.Matrices;
import org.glyap.internal.ensemble.Model;
import org.glyap.internal.formula.Graph;
import org.glyap.internal.formula.Parser;
import org.glyap.internal.law.Law;
import org.glyap.internal.law.Laws;
import org.glyap.internal.text.Caution;
import org.glyap.internal.text.Require;

/** A law of random square matrices. Immutable and thread-safe. */
public final class Ensemble {
  /** A user's map from independent random values to a matrix. Many threads call it at once. */
  @FunctionalInterface
  public interface MatrixFunction {
    /**
     * Writes one matrix, as a function of the values alone.
     *
     * @param random a value for each declared random variable, in order
     * @param matrix receives the entries, row after row; it starts as zeros
     */
    void write(double[] random, double[] matrix);
  }

  private final String name;
  private final Map<String, Double> parameters;
  private final Model model;
  private final List<Caution> cautions;

  Ensemble(String name, Map<String, Double> parameters, Model model, List<Caution> cautions) {
    this.name = name;
    this.parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    this.model = model;
    this.cautions = List.copyOf(cautions);
  }

  /** {@return the Jacobian of the two-dimensional sine map with amplitudes a and b} */
  public static Ensemble sine2d(double a, double b) {
    return builtIn("sine2d", Map.of("a", a, "b", b));
  }

  /** {@return the Jacobian of the three-dimensional sine map with amplitudes a, b and c} */
  public static Ensemble sine3d(double a, double b, double c) {
    return builtIn("sine3d", Map.of("a", a, "b", b, "c", c));
  }

  /** {@return d×d matrices of independent N(0, σ²) entries} */
  public static Ensemble gaussian(int d, double sigma) {
    return builtIn("gaussian", Map.of("d", (double) d, "sigma", sigma));
  }

  /** {@return symmetric matrices with independent N(0, σ²) entries on and above the diagonal} */
  public static Ensemble gaussianSymmetric(int d, double sigma) {
    return builtIn("gaussian-symmetric", Map.of("d", (double) d, "sigma", sigma));
  }

  /** {@return the names that {@link #builtIn} accepts} */
  public static List<String> builtInNames() {
    return Catalogue.NAMES;
  }

  /** {@return a built-in ensemble, with these parameters in place of its defaults} */
  public static Ensemble builtIn(String name, Map<String, Double> parameters) {
    Map<String, Double> all = Catalogue.parameters(name, parameters);
    return new Ensemble(name, all, Catalogue.model(name, all), List.of());
  }

  /** {@return equally likely matrices, each an array of rows} */
  public static Ensemble finite(double[][][] matrices) {
    double[] probabilities = new double[matrices.length];
    Arrays.fill(probabilities, 1.0 / matrices.length);
    return finite(matrices, probabilities);
  }

  /**
   * {@return matrices with these probabilities, which are normalised, with a warning, if need be}
   */
  public static Ensemble finite(double[][][] matrices, double[] probabilities) {
    FiniteSet set = new FiniteSet(Matrices.of(matrices), probabilities);
    return new Ensemble("finite", Map.of(), set, FiniteSet.cautions(probabilities));
  }

  /** {@return a builder for an ensemble of one's own, of d×d matrices} */
  public static Builder builder(int dimension) {
    return new Builder((int) Require.whole("the dimension", dimension, 1, 32_768));
  }

  /** {@return the built-in name, or the kind of ensemble} */
  public String name() {
    return name;
  }

  /** {@return the number of components of a vector} */
  public int dimension() {
    return model.dimension();
  }

  /** {@return the constants of the ensemble, in order} */
  public Map<String, Double> parameters() {
    return parameters;
  }

  Model model() {
    return model;
  }

  List<Caution> cautions() {
    return cautions;
  }

  @Override
  public String toString() {
    return parameters.isEmpty() ? name : name + parameters;
  }

  /** Declares random variables, then ends with the way that they make a matrix. Not thread-safe. */
  public static final class Builder {
    private final int dimension;
    private final List<Law> laws = new ArrayList<>();

    private Builder(int dimension) {
      this.dimension = dimension;
    }

    /**
     * Declares an independent variable that is drawn anew at each step.
     *
     * @param law as in a model file, such as {@code "normal(0, 1)"}
     */
    public Builder random(String name, String law) {
      laws.add(Laws.parse(law, new Graph(), Parser::refuseName));
      return this;
    }

    /** {@return the ensemble whose matrices this function writes} */
    public Ensemble matrix(MatrixFunction function) {
      Model model = new FunctionModel(dimension, List.copyOf(laws), Set.of(), function::write);
      return new Ensemble("custom", Map.of(), model, List.of());
    }
  }
}
