package org.glyap;

/** A way to compute ℓ(q). One that cannot serve a question says why, and names one that can. */
public enum Method {
  /**
   * Chooses the fastest valid method for each q. It uses {@link #RMC} if the options set the
   * particles, steps, burn-in, replicates, resampling or ESS threshold.
   */
  AUTO,
  /** Runs the Resampled Monte Carlo of Vanneste's paper, on the tuned kernel. */
  RMC,
  /** Runs Resampled Monte Carlo with its variance reduced, in ways that a short pilot chooses. */
  GUIDED,
  /** Runs the pseudocode of Vanneste's paper in plain Java, as a baseline. */
  NAIVE,
  /** Runs Monte Carlo with no resampling, in which one set of paths serves every q. */
  BRUTE,
  /**
   * Runs Monte Carlo that prunes paths whose weight falls below one threshold, and clones those
   * whose weight rises above another.
   */
  PERM,
  /** Finds the leading eigenvalue of the transfer operator, for d up to 3. */
  OPERATOR,
  /** Computes exact moments, for even q > 0, and for odd q > 0 if no entry is negative. */
  REPLICA,
  /** Uses an asymptotic formula for ℓ(q) at large |q|, for bounded or Gaussian entries. */
  ASYMPTOTIC,
  /**
   * Fits the eigenfunction where the directions go, and averages the exact expectation of a step.
   * It gives many digits where directions keep to a small region, as in population models.
   */
  LOCAL
}
