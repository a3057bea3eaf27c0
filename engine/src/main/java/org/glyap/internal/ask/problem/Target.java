package org.glyap.internal.ask.problem;

import org.glyap.internal.run.VectorLength;

/** The quantity that is wanted of a model. */
public sealed interface Target {
  /**
   * The generalised exponent ℓ(q).
   *
   * @param curve all the orders of the call, q among them, which one set of paths may serve
   */
  record Moment(double q, double[] curve) implements Target {
    public Moment(double q) {
      this(q, new double[] {q});
    }
  }

  /**
   * The moment (1/N) log E‖X_N‖^q of a finite product.
   *
   * @param horizon N, or for a differential equation a time
   */
  record FiniteMoment(double q, double horizon, VectorLength length) implements Target {}

  /**
   * The largest Lyapunov exponents, one result for each.
   *
   * @param first the rank, from 0, before which they need not meet a tolerance
   */
  record Exponents(int count, int first) implements Target {
    public Exponents(int count) {
      this(count, 0);
    }
  }

  /** κ, the slope of ℓ at infinity. */
  record Fastest() implements Target {}
}
