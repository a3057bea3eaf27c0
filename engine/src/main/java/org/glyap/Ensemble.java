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
import org.glyap.internal.model.continuous.Flow;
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

  /** {@return symmetric d×d matrices, independently N(0, σ²) on and above the diagonal} */
  public static Ensemble gaussianSymmetric(int d, double sigma) {
    return builtIn("gaussian-symmetric", Map.of("d", (double) d, "sigma", sigma));
  }

  /** {@return d×d matrices of independent complex normal entries, with E|a|² = 1} */
  public static Ensemble gaussianComplex(int d) {
    return builtIn("gaussian-complex", Map.of("d", (double) d));
  }

  /** {@return Anderson's strip, periodic across, with site energies uniform in ±disorder/2} */
  public static Ensemble andersonStrip(int width, double disorder, double energy) {
    return builtIn("anderson-strip", Map.of("L", (double) width, "W", disorder, "E", energy));
  }

  /** {@return Anderson's bar of periodic side×side slices, with site energies in ±disorder/2} */
  public static Ensemble andersonBar(int side, double disorder, double energy) {
    return builtIn("anderson-bar", Map.of("L", (double) side, "W", disorder, "E", energy));
  }

  /** {@return the names of the built-in ensembles, such as {@code sine2d}} */
  public static List<String> builtInNames() {
    return Catalogue.NAMES;
  }

  /** {@return a built-in ensemble, with these parameters in place of its defaults} */
  public static Ensemble builtIn(String name, Map<String, Double> parameters) {
    Map<String, Double> all = Catalogue.parameters(name, parameters);
    Model model = Catalogue.model(name, all);
    return new Ensemble(name, all, model, Trait.COMPLEX.isIn(model), List.of());
  }

  /** {@return the ensemble that draws these matrices, each an array of rows, with equal chances} */
  public static Ensemble finite(double[][][] matrices) {
    return finite(matrices, Dense.filled(matrices.length, 1.0 / matrices.length));
  }

  /**
   * Returns the ensemble that draws these matrices, each an array of rows, with these
   * probabilities. If their sum is not 1, they are normalised with a warning.
   */
  public static Ensemble finite(double[][][] matrices, double[] probabilities) {
    return finite(Matrices.of(matrices), probabilities);
  }

  /**
   * Returns the ensemble that draws d×d matrices with these probabilities, normalised with a
   * warning if their sum is not 1. The entries list matrix after matrix, each row after row.
   */
  public static Ensemble finite(int d, double[] entries, double[] probabilities) {
    return finite(Matrices.of(d, entries), probabilities);
  }

  private static Ensemble finite(Matrices set, double[] weights) {
    return new Ensemble("finite", new FiniteSet(set, weights), FiniteSet.cautions(weights));
  }

  /**
   * Returns the ensemble that draws complex matrices with these probabilities, normalised with a
   * warning if their sum is not 1. Each real or imaginary part is an array of rows.
   */
  public static Ensemble finite(double[][][] real, double[][][] imaginary, double[] probabilities) {
    Supplier<Matrices> first = () -> Definitions.at("the real parts", () -> Matrices.of(real));
    return finite(Constructions.complex(first, () -> Matrices.of(imaginary)), probabilities)
        .asComplex();
  }

  /**
   * Returns the ensemble that draws complex d×d matrices with these probabilities, normalised with
   * a warning if their sum is not 1. Each part lists matrix after matrix, each row after row.
   */
  public static Ensemble finite(int d, double[] real, double[] imaginary, double[] probabilities) {
    Matrices form =
        Constructions.complex(() -> Matrices.of(d, real), () -> Matrices.of(d, imaginary));
    return finite(form, probabilities).asComplex();
  }

  /**
   * Returns the ensemble that switches among matrices by a Markov chain, starting from any with
   * equal chance. Row i of {@code transition} holds the probabilities of the next after matrix i.
   */
  public static Ensemble markov(double[][][] matrices, double[][] transition) {
    Markov chain = new Markov(Matrices.of(matrices), transition);
    return new Ensemble("markov", chain, chain.cautions());
  }

  /** {@return dX = drift·X dt + Σ noiseⱼ·X dWⱼ in Itô's sense, with exponents per unit of time} */
  public static Ensemble ito(double[][] drift, double[][][] noise) {
    return new Ensemble("ito", Constructions.equation(drift, noise, true), List.of());
  }

  /** {@return dX = drift·X dt + Σ noiseⱼ·X ∘ dWⱼ (Stratonovich), with exponents per unit time} */
  public static Ensemble stratonovich(double[][] drift, double[][][] noise) {
    return new Ensemble("stratonovich", Constructions.equation(drift, noise, false), List.of());
  }

  /**
   * Returns dX = A·X dt, with exponents per unit of time. A starts as any drift with equal chance,
   * and jumps at random times. Row i of {@code rates} holds the rates from drift i, and sums to 0.
   */
  public static Ensemble switching(double[][][] drifts, double[][] rates) {
    return new Ensemble("switching", new Telegraph(Matrices.of(drifts), rates), List.of());
  }

  /**
   * Returns the one product of a finite set's matrices in their order, which has only Lyapunov
   * exponents. A matrix of probability zero is left out; other probabilities are ignored.
   */
  public Ensemble inOrder() {
    return new Ensemble(
        "recorded", parameters, Constructions.record(name, model), complex, warnings);
  }

  /**
   * Returns the one product of a finite set's matrices in their order, less any of probability
   * zero. It has only Lyapunov exponents, per unit of time; each matrix takes {@code timeStep}.
   */
  public Ensemble inOrder(double timeStep) {
    Model timed = new Timed(inOrder().model, Require.positive("the time step", timeStep));
    return new Ensemble("recorded", parameters, timed, complex, warnings);
  }

  /** {@return this flow at a fixed time step, whose error is in no interval} It must be a flow. */
  public Ensemble withTimeStep(double timeStep) {
    return new Ensemble(name, parameters, Flow.atFixedStep(model, timeStep), complex, warnings);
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
   * Returns these real 2d×2d matrices as complex d×d ones, with d exponents: each block [a −b; b a]
   * is the entry a + ib. Any kind of ensemble may be read so. An action's form is not checked.
   */
  public Ensemble asComplex() {
    if (!complex) {
      Constructions.requireComplex(model);
    }
    return new Ensemble(name, parameters, model, true, warnings);
  }

  /** {@return the named constants of the ensemble, in order, as an unmodifiable map} */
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

    /** Declares a constant by a formula; the ensemble reports it among its parameters. */
    public Builder parameter(String name, String formula) {
      recipe.parameter(name, formula);
      return this;
    }

    /** Declares an independent variable, drawn at each step from a law such as "normal(0, 1)". */
    public Builder random(String name, String law) {
      recipe.random(name, law);
      return this;
    }

    /**
     * Declares a variable that each path carries. The formula {@code start} gives its first value,
     * and may use the random variables; {@code next} gives each later one. The matrix and every
     * {@code next} see the present state and the step's draws.
     */
    public Builder state(String name, String start, String next) {
      recipe.state(name, start, next);
      return this;
    }

    /**
     * Declares a variable in continuous time, for a drift: dx = rate·dt + noise·dW, with a W of its
     * own, from x = start. All three are formulas; the noise is {@code "0"} for none.
     */
    public Builder flow(String name, String start, String rate, String noise) {
      recipe.flow(name, start, rate, noise);
      return this;
    }

    /**
     * Declares a stationary Ornstein–Uhlenbeck process, for a drift. The law, such as {@code
     * "ou(0.5, 1)"}, gives its standard deviation and then its correlation time.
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

    /** {@return the value of a formula that is not random, in the names declared so far} */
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

    /**
     * Returns the ensemble that draws one of these matrices of formulas at each step, with these
     * probabilities. If their sum is not 1, they are normalised with a warning.
     */
    public Ensemble finite(String[][][] matrices, double[] probabilities) {
      Law choice = new FiniteSet(Recipe.indices(matrices.length), probabilities).scalarLaw();
      return of(
          "formula",
          () -> recipe.mixture(dimension, matrices, choice),
          FiniteSet.cautions(probabilities));
    }

    /**
     * Returns the ensemble in which a Markov chain, from its stationary law, picks among matrices
     * of formulas. Row i of {@code transition} holds the probabilities of the next after matrix i.
     */
    public Ensemble markov(String[][][] matrices, double[][] transition) {
      Markov chain =
          Definitions.at(
              "'transition'", () -> new Markov(Recipe.indices(matrices.length), transition));
      return of("markov", () -> recipe.switching(dimension, matrices, chain), chain.cautions());
    }

    /**
     * Returns the ensemble of dX = drift·X dt, with exponents per unit of time. The drift's
     * formulas may use the state, whose own noise, if any, must not depend on the state.
     */
    public Ensemble drift(String[][] drift) {
      return of(
          "ito",
          () -> recipe.equation(dimension, drift, new String[0][][], Calculus.UNSTATED),
          List.of());
    }

    /**
     * Returns the ensemble of a small change to the state: its matrix is the derivative of each
     * {@code next} or {@code rate} by the state variables, in their declared order. The dimension
     * must be their number. Two nearby paths feel the same noise, which in a flow must not depend
     * on the state.
     */
    public Ensemble jacobian() {
      return of("jacobian", () -> recipe.jacobian(dimension, Calculus.UNSTATED), List.of());
    }

    /**
     * Returns the ensemble of a small change to the flow variables, whose number must be the
     * dimension. Their noise is in Itô's sense, and may depend on the state.
     */
    public Ensemble itoJacobian() {
      return of("jacobian", () -> recipe.jacobian(dimension, Calculus.ITO), List.of());
    }

    /**
     * Returns the ensemble of a small change to the flow variables, whose number must be the
     * dimension. Their noise is in Stratonovich's sense, and may depend on the state.
     */
    public Ensemble stratonovichJacobian() {
      return of("jacobian", () -> recipe.jacobian(dimension, Calculus.STRATONOVICH), List.of());
    }

    /**
     * Returns dX = drift·X dt + Σ noiseⱼ·X dWⱼ in Itô's sense, with exponents per unit of time. The
     * drift's formulas may use the state; those of the noise must be constant.
     */
    public Ensemble ito(String[][] drift, String[][]... noise) {
      return of("ito", () -> recipe.equation(dimension, drift, noise, Calculus.ITO), List.of());
    }

    /**
     * Returns dX = drift·X dt + Σ noiseⱼ·X ∘ dWⱼ in Stratonovich's sense, with exponents per unit
     * of time. The drift's formulas may use the state; those of the noise must be constant.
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
     * Returns the transfer matrices of the wire Tᴴψₙ₋₁ + (H + Vₙ)ψₙ + Tψₙ₊₁ = Eψₙ at the energy E.
     * The builder's dimension is the number of sites in a slice, and the ensemble's vectors are
     * (ψₙ₋₁, ψₙ). A matrix is given as its real part, followed by its imaginary part if it has one.
     *
     * @param slice the matrix H
     * @param coupling the matrix T, which must be invertible; no parts for the identity
     * @param onsite a formula for the diagonal of Vₙ, whose variables are drawn anew at each site
     */
    public Ensemble wire(double[][][] slice, double[][][] coupling, String onsite, double energy) {
      Model model = recipe.wire(dimension, slice, coupling, onsite, energy);
      boolean complex = model.dimension() > 2 * dimension;
      return new Ensemble("wire", recipe.parameters(), model, complex, List.of());
    }

    /** {@return the ensemble whose matrices this function writes from the random variables} */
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
     * Returns the ensemble of an action, which only the Monte Carlo methods can use. Each particle
     * starts with {@code state}, which may be empty. The builder must have no declared variables.
     */
    public Ensemble action(Action action, double... state) {
      Model model = Constructions.action(dimension, recipe, action, state);
      return new Ensemble("custom", recipe.parameters(), model, false, List.of());
    }
  }
}
