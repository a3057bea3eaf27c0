package org.glyap.internal.pipeline.problem;

/** The quantity that is wanted of a model. */
public sealed interface Target {
  /**
   * ℓ(q).
   *
   * @param curve the orders of the same call, which one set of paths may serve; it holds q
   */
  record Moment(double q, double[] curve) implements Target {
    public Moment(double q) {
      this(q, new double[] {q});
    }
  }

  /** The largest Lyapunov exponents, one result for each. */
  record Exponents(int count) implements Target {}

  /** κ, the slope of ℓ at infinity. */
  record Fastest() implements Target {}
}
