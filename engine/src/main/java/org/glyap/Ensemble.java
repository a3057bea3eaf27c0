package org.glyap;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.glyap.internal.base.Caution;
import org.glyap.internal.base.Require;
import org.glyap.internal.math.formula.Definitions;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.HipparchusLink;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.FunctionModel;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Timed;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.builtin.Catalogue;
import org.glyap.internal.model.continuous.Telegraph;
import org.glyap.internal.model.recipe.Calculus;
import org.glyap.internal.model.recipe.Recipe;

/**
 * A law of random square matrices. Immutable and thread-safe.
 *
 * <p>Every method here and in the {@link Builder} throws {@link IllegalArgumentException}, with the
 * cause and its place, for an entry that is not finite, a shape or a name that does not fit, a
 * parameter out of its range, or a formula that cannot be read.
 */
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

  /**
   * A user's action on one vector, for a matrix that is too large to write or that depends on the
   * past. Many threads call it at once.
   */
  @FunctionalInterface
  public interface Action {
    /**
     * Writes the image of x under a random matrix. The matrix must be a function of the random
     * numbers and the state alone.
     *
     * @param random the only source of randomness, valid during this call
     * @param state the particle's own, to read and update; it is resampled with the vector
     * @param x a unit vector, which may be overwritten
     * @param image starts as zeros
     */
    void apply(java.util.random.RandomGenerator random, double[] state, double[] x, double[] image);
  }

  static {
    // Every use of the engine begins with an ensemble.
    HipparchusLink.link();
  }

  private final String name;
  private final Map<String, Double> parameters;
  private final Model model;
  private final boolean complex;
  private final List<Warning> warnings;

  private Ensemble(String name, Model model, List<Caution> cautions) {
    this(name, Map.of(), model, false, Warning.of(cautions));
  }

  private Ensemble(
      String name,
      Map<String, Double> parameters,
      Model model,
      boolean complex,
      List<Warning> warnings) {
    this.complex = complex;
    this.name = name;
    this.parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    this.model = model;
    this.warnings = List.copyOf(warnings);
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

  /** {@return d×d matrices of independent complex normal entries, with E|a|² = 1} */
  public static Ensemble gaussianComplex(int d) {
    return builtIn("gaussian-complex", Map.of("d", (double) d));
  }

  /** {@return Anderson's strip, periodic across, with site energies uniform within ±disorder/2} */
  public static Ensemble andersonStrip(int width, double disorder, double energy) {
    return builtIn("anderson-strip", Map.of("L", (double) width, "W", disorder, "E", energy));
  }

  /** {@return Anderson's bar: a periodic square in each slice, with energies within ±disorder/2} */
  public static Ensemble andersonBar(int side, double disorder, double energy) {
    return builtIn("anderson-bar", Map.of("L", (double) side, "W", disorder, "E", energy));
  }

  /** {@return the names that {@link #builtIn} accepts} */
  public static List<String> builtInNames() {
    return Catalogue.NAMES;
  }

  /** {@return a built-in ensemble, with these parameters in place of its defaults} */
  public static Ensemble builtIn(String name, Map<String, Double> parameters) {
    Map<String, Double> all = Catalogue.parameters(name, parameters);
    Model model = Catalogue.model(name, all);
    return new Ensemble(name, all, model, Trait.COMPLEX.isIn(model), List.of());
  }

  /** {@return equally likely matrices, each an array of rows} */
  public static Ensemble finite(double[][][] matrices) {
    return finite(matrices, Dense.filled(matrices.length, 1.0 / matrices.length));
  }

  /**
   * {@return matrices with these probabilities, normalised with a warning if their sum is not 1}
   */
  public static Ensemble finite(double[][][] matrices, double[] probabilities) {
    return finite(Matrices.of(matrices), probabilities);
  }

  /**
   * Makes a finite set from one flat array, which suits many matrices.
   *
   * @param entries matrix after matrix, each row after row
   * @return d×d matrices with these probabilities
   */
  public static Ensemble finite(int d, double[] entries, double[] probabilities) {
    return finite(Matrices.of(d, entries), probabilities);
  }

  private static Ensemble finite(Matrices set, double[] weights) {
    return new Ensemble("finite", new FiniteSet(set, weights), FiniteSet.cautions(weights));
  }

  /** {@return complex matrices, from their real and imaginary parts, with these probabilities} */
  public static Ensemble finite(double[][][] real, double[][][] imaginary, double[] probabilities) {
    Supplier<Matrices> first = () -> Definitions.at("the real parts", () -> Matrices.of(real));
    return finite(Constructions.complex(first, () -> Matrices.of(imaginary)), probabilities)
        .asComplex();
  }

  /** {@return complex d×d matrices, from parts that list matrix after matrix, row after row} */
  public static Ensemble finite(int d, double[] real, double[] imaginary, double[] probabilities) {
    Matrices form =
        Constructions.complex(() -> Matrices.of(d, real), () -> Matrices.of(d, imaginary));
    return finite(form, probabilities).asComplex();
  }

  /**
   * Switches among matrices by a Markov chain. The first is equally likely to be any.
   *
   * @param transition row i holds the probabilities of the next matrix after matrix i
   * @return the ensemble
   */
  public static Ensemble markov(double[][][] matrices, double[][] transition) {
    Markov chain = new Markov(Matrices.of(matrices), transition);
    return new Ensemble("markov", chain, chain.cautions());
  }

  /** {@return dX = drift·X dt + Σ noiseⱼ·X dWⱼ in Itô's sense, with exponents per unit of time} */
  public static Ensemble ito(double[][] drift, double[][][] noise) {
    return new Ensemble("ito", Constructions.equation(drift, noise, true), List.of());
  }

  /** {@return dX = drift·X dt + Σ noiseⱼ·X ∘ dWⱼ in Stratonovich's sense, per unit of time} */
  public static Ensemble stratonovich(double[][] drift, double[][][] noise) {
    return new Ensemble("stratonovich", Constructions.equation(drift, noise, false), List.of());
  }

  /**
   * Switches among drifts at random times: dX = A·X dt. The first is equally likely to be any.
   *
   * @param rates row i holds the rates of the jumps from drift i, and sums to 0
   * @return the ensemble, with exponents for a unit of time
   */
  public static Ensemble switching(double[][][] drifts, double[][] rates) {
    return new Ensemble("switching", new Telegraph(Matrices.of(drifts), rates), List.of());
  }

  /**
   * Multiplies the matrices of a finite set once, in their order. A probability must not be zero,
   * and is otherwise ignored.
   *
   * @return that one product, which has only Lyapunov exponents
   */
  public Ensemble inOrder() {
    return new Ensemble(
        "recorded", parameters, Constructions.record(name, model), complex, warnings);
  }

  /** {@return a finite set's one product in its order, per unit of time, with this time a step} */
  public Ensemble inOrder(double timeStep) {
    Model timed = new Timed(inOrder().model, Require.positive("the time step", timeStep));
    return new Ensemble("recorded", parameters, timed, complex, warnings);
  }

  /** {@return a builder for an ensemble of one's own, of d×d matrices} */
  public static Builder builder(int dimension) {
    return new Builder((int) Require.whole("the dimension", dimension, 1, 100_000_000));
  }

  /** {@return the built-in name, or the kind of ensemble} */
  public String name() {
    return name;
  }

  /** {@return the number of components of a vector, which may be complex} */
  public int dimension() {
    return model.dimension() / (complex ? 2 : 1);
  }

  /** {@return whether the matrices are complex} */
  public boolean isComplex() {
    return complex;
  }

  /**
   * Reads real 2d×2d matrices as complex d×d ones, in which each block [a −b; b a] is the entry a +
   * ib. This makes any kind of ensemble complex. That an action has this form is not checked.
   *
   * @return the complex ensemble, which has d exponents
   */
  public Ensemble asComplex() {
    if (!complex) {
      Constructions.requireComplex(model);
    }
    return new Ensemble(name, parameters, model, true, warnings);
  }

  /** {@return the constants of the ensemble, in order} */
  public Map<String, Double> parameters() {
    return parameters;
  }

  /** {@return a copy of this ensemble, every result of which has the warning} */
  public Ensemble withWarning(Warning warning) {

    List<Warning> all = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
    return new Ensemble(name, parameters, model, complex, all);
  }

  Model model() {
    return model;
  }

  List<Warning> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return parameters.isEmpty() ? name : name + parameters;
  }

  /**
   * Builds an ensemble: declare its names in any order, then call one of the methods that return an
   * {@link Ensemble}. Formulas and laws are those of a model file. Not thread-safe.
   */
  public static final class Builder {

    private final int dimension;
    private final Recipe recipe = new Recipe();

    private Builder(int dimension) {
      this.dimension = dimension;
    }

    /** Declares a constant, which the ensemble reports among its parameters. */
    public Builder parameter(String name, double value) {
      return parameter(name, Double.toString(Require.finite("parameter " + name, value)));
    }

    /** Declares a constant by a formula. */
    public Builder parameter(String name, String formula) {
      recipe.parameter(name, formula);
      return this;
    }

    /**
     * Declares an independent variable that is drawn anew at each step.
     *
     * @param law such as {@code "normal(0, 1)"}
     */
    public Builder random(String name, String law) {
      recipe.random(name, law);
      return this;
    }

    /**
     * Declares a variable that each path carries. The matrix and every {@code next} see the present
     * state and the step's draws.
     *
     * @param start a formula, which may use the random variables
     */
    public Builder state(String name, String start, String next) {
      recipe.state(name, start, next);
      return this;
    }

    /**
     * Declares a variable in continuous time, for a drift: dx = rate·dt + noise·dW, with a W of its
     * own.
     *
     * @param noise {@code "0"} for none
     */
    public Builder flow(String name, String start, String rate, String noise) {
      recipe.flow(name, start, rate, noise);
      return this;
    }

    /**
     * Declares a stationary Ornstein–Uhlenbeck process, for a drift.
     *
     * @param law such as {@code "ou(0.5, 1)"}: its standard deviation and correlation time
     */
    public Builder process(String name, String law) {
      recipe.process(name, law);
      return this;
    }

    /** Declares a name for a formula, which other formulas may then use. */
    public Builder derived(String name, String formula) {
      recipe.derived(name, formula);
      return this;
    }

    /** {@return the value of a formula in the names so far, which must not be random} */
    public double evaluate(String formula) {
      return recipe.constant(formula);
    }

    /** {@return the real and imaginary parts of a formula that is not random, and may use i} */
    public double[] evaluateComplex(String formula) {
      return recipe.complexConstant(formula);
    }

    /**
     * {@return the ensemble whose entries are these rows of formulas} It runs on the vector kernel,
     * and is complex if they use i.
     */
    public Ensemble formulas(String[][] rows) {
      return of("formula", () -> recipe.model(dimension, rows), List.of());
    }

    /** {@return the ensemble that takes one of these matrices of formulas at each step} */
    public Ensemble finite(String[][][] matrices, double[] probabilities) {
      Law choice = new FiniteSet(Recipe.indices(matrices.length), probabilities).scalarLaw();
      return of(
          "formula",
          () -> recipe.mixture(dimension, matrices, choice),
          FiniteSet.cautions(probabilities));
    }

    /** {@return matrices of formulas that a Markov chain chooses among, from its stationary law} */
    public Ensemble markov(String[][][] matrices, double[][] transition) {
      Markov chain =
          Definitions.at(
              "'transition'", () -> new Markov(Recipe.indices(matrices.length), transition));
      return of("markov", () -> recipe.switching(dimension, matrices, chain), chain.cautions());
    }

    /** {@return dX = drift·X dt, in a state whose noise, if any, does not depend on that state} */
    public Ensemble drift(String[][] drift) {
      return of(
          "ito",
          () -> recipe.equation(dimension, drift, new String[0][][], Calculus.UNSTATED),
          List.of());
    }

    /**
     * Builds the ensemble whose matrix is the derivative of each {@code next}, or of each {@code
     * rate}, by the state, in the order that it was declared. The dimension is the number of those
     * variables. Two nearby paths feel the same noise, which in a flow must not depend on the
     * state.
     *
     * @return the ensemble of a small change to the state
     */
    public Ensemble jacobian() {
      return jacobian(Calculus.UNSTATED);
    }

    /** {@return the ensemble of a small change to a flow whose Itô noise may use its state} */
    public Ensemble itoJacobian() {
      return jacobian(Calculus.ITO);
    }

    /** {@return the ensemble of a small change to a flow whose noise is in Stratonovich's sense} */
    public Ensemble stratonovichJacobian() {
      return jacobian(Calculus.STRATONOVICH);
    }

    private Ensemble jacobian(Calculus calculus) {
      return of("jacobian", () -> recipe.jacobian(dimension, calculus), List.of());
    }

    /** {@return dX = drift·X dt + Σ noiseⱼ·X dWⱼ in Itô's sense; the drift may use a state} */
    public Ensemble ito(String[][] drift, String[][]... noise) {
      return of("ito", () -> recipe.equation(dimension, drift, noise, Calculus.ITO), List.of());
    }

    /**
     * {@return dX = drift·X dt + Σ noiseⱼ·X ∘ dWⱼ in Stratonovich's sense; the drift may use a
     * state}
     */
    public Ensemble stratonovich(String[][] drift, String[][]... noise) {
      return of(
          "stratonovich",
          () -> recipe.equation(dimension, drift, noise, Calculus.STRATONOVICH),
          List.of());
    }

    private Ensemble of(String name, Supplier<Model> maker, List<Caution> cautions) {
      Constructions.requireSmall(dimension);
      Map<String, Double> values = recipe.parameters();
      Model model = maker.get();
      return new Ensemble(name, values, model, model.dimension() > dimension, Warning.of(cautions));
    }

    /**
     * Builds the transfer matrices of the wire Tᴴψₙ₋₁ + (H + Vₙ)ψₙ + Tψₙ₊₁ = Eψₙ. The builder's
     * dimension is the number of sites in a slice, and the ensemble's vectors are (ψₙ₋₁, ψₙ). A
     * matrix is given as its real part, followed by its imaginary part if it has one.
     *
     * @param slice H
     * @param coupling T, which must be invertible; no parts for the identity
     * @param onsite a formula for the diagonal of Vₙ, whose variables are drawn anew at each site
     * @return the ensemble
     */
    public Ensemble wire(double[][][] slice, double[][][] coupling, String onsite, double energy) {
      Model model = recipe.wire(dimension, slice, coupling, onsite, energy);
      boolean complex = model.dimension() > 2 * dimension;
      return new Ensemble("wire", recipe.parameters(), model, complex, List.of());
    }

    /** {@return the ensemble whose matrices this function writes} */
    public Ensemble matrix(MatrixFunction function) {
      return of(
          "custom",
          () -> new FunctionModel(dimension, recipe.laws(), Set.of(), function::write),
          List.of());
    }

    /** {@return the ensemble whose matrices this function writes in batches, for d up to 128} */
    public Ensemble tiles(TileFunction function) {
      return of("custom", () -> Constructions.tiles(dimension, recipe, function), List.of());
    }

    /**
     * Builds the ensemble of an action, which only the Monte Carlo methods can use.
     *
     * @param state each particle's state at the start; may be empty
     * @return the ensemble
     */
    public Ensemble action(Action action, double... state) {
      Model model = Constructions.action(dimension, recipe, action, state);
      return new Ensemble("custom", recipe.parameters(), model, false, List.of());
    }
  }
}
