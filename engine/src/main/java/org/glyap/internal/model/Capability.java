package org.glyap.internal.model;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.glyap.internal.math.linear.Matrices;

/**
 * Something that a model may offer. Methods and checks ask for these, and never for a model's
 * class.
 *
 * @param <T> what a model that has it hands over
 */
public final class Capability<T> {
  /** Each step is an independent matrix, whose entries can be computed. */
  public static final Capability<MatrixModel> INDEPENDENT = new Capability<>();

  /** The entries are formulas of the user's, whose tails and narrow features must be searched. */
  public static final Capability<Formulas> FORMULAS = new Capability<>();

  /** The model is written as a list of constant matrices. */
  public static final Capability<Listed> LIST = new Capability<>();

  /** Each step is one matrix from a list of constant ones. */
  public static final Capability<MatrixChoice> CHOICE = new Capability<>();

  /** Each step chooses a matrix from a list, independently of the past. */
  public static final Capability<FiniteSet> FINITE_SET = new Capability<>();

  /** A Markov chain chooses each step's matrix from a list. */
  public static final Capability<Markov> CHAIN = new Capability<>();

  /** The model is Java code, which can be probed but not proved. */
  public static final Capability<Model> CODE = new Capability<>();

  /** Each path carries variables from step to step. */
  public static final Capability<State> STATE = new Capability<>();

  /** The model is formulas in a state, which reductions may rewrite. */
  public static final Capability<Steered> STEERED = new Capability<>();

  /** Each step takes a given time, and exponents are for a unit of time. */
  public static final Capability<Timed> TIMED = new Capability<>();

  /** A Markov chain switches among models that can be solved alone. */
  public static final Capability<Switching> REGIMES = new Capability<>();

  /** There is just one product, of these matrices in their order. */
  public static final Capability<Matrices> RECORD = new Capability<>();

  /** The model is a differential equation. */
  public static final Capability<Equation> CONTINUOUS_TIME = new Capability<>();

  /** The model is a differential equation with constant coefficients and white noise. */
  public static final Capability<Diffusion> WHITE_NOISE = new Capability<>();

  /** The image of a vector is Gaussian. */
  public static final Capability<GaussianImage> GAUSSIAN = new Capability<>();

  /**
   * Part of the randomness can be integrated exactly. The function gives a model with the same
   * moments, whose weights vary least near a given order.
   */
  public static final Capability<DoubleFunction<Model>> INTEGRATED = new Capability<>();

  /** All the randomness is in many independent sites, each with this law. */
  public static final Capability<MatrixModel> SITE = new Capability<>();

  /** The model from which the engine derived this one. */
  public static final Capability<Model> SOURCE = new Capability<>();

  private Capability() {}

  /** Whether a step calls Java code of the user's, whose cost is unknown. */
  public static boolean isCode(Model model) {
    return CODE.isIn(model) || SOURCE.of(model).filter(Capability::isCode).isPresent();
  }

  /** What a model hands over, if it has this capability. */
  public Optional<T> of(Model model) {
    return model.capabilities().get(this);
  }

  public boolean isIn(Model model) {
    return of(model).isPresent();
  }
}
