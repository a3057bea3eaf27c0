package org.glyap.internal.run;

/** Why a value may differ from the truth. */
public enum ErrorSource {
  NOISE("sampling noise", 0.5),
  SKEW("the skew from a state with a long correlation time", 0.5),
  REPLICATE_SKEW("the skew of the replicates", 1),
  HEAVY_TAIL("a heavy tail", 0.5),
  START("the start", 1),
  TRANSIENT("what is left of a transient", 1),
  TIE("exponents that may tie", 1),
  COMMON_MODE("an oscillation that all paths share", 1),
  FINITE_RECORD("the ends of a record or a path", 1),
  UNDRAWN("what was never drawn", 1),
  SHORT_RUN("correlations that a short run cannot show", 1.5),
  WEIGHING("the bias of a finite population, after its correction", 0.5),
  EXCURSIONS("rare excursions of the population's total weight", 0.5),
  UNVISITED("directions that no particle reached", 0),
  POPULATION_BIAS("the bias of a finite population", 0),
  ROUNDING("rounding", 0),
  ROUNDING_BIAS("the bias from rounding at a tie", 0),
  SINGLE_PRECISION("single precision", 0),
  TIME_STEP("the time step", 0),
  LOCAL_ERRORS("the local errors of the steps", 1),
  MESH("the mesh of directions", 0),
  QUADRATURE("the quadrature", 0),
  LARGE_ORDER("the terms that the asymptotic formula leaves out", 0),
  INTERPOLATION("interpolation between orders", 0),
  DIFFERENCE("the step of a finite difference", 0),
  BOUNDS("the gap between bounds", 0),
  COMPETING_BLOCKS("blocks, regimes or attractors that compete", 0),
  UNCHECKED("what no check could rule out", 0),
  UNFINISHED("work that was not finished", 0);

  private final String meaning;
  private final double decay;

  ErrorSource(String meaning, double decay) {
    this.meaning = meaning;
    this.decay = decay;
  }

  public String meaning() {
    return meaning;
  }

  /** Returns p, where this error falls as a run's length to the power −p. */
  public double decay() {
    return decay;
  }
}
