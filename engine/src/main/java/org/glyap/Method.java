package org.glyap;

/** A way to compute ℓ(q). */
public enum Method {
  /** The fastest valid method for each q; a Monte Carlo method if K or N is given. */
  AUTO,
  /** The paper's Resampled Monte Carlo, on the tuned kernel. */
  RMC,
  /** The paper's pseudocode written plainly, as a baseline. */
  NAIVE
}
