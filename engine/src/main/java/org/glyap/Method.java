package org.glyap;

/** A way to compute ℓ(q). One that cannot serve a question says why, and names one that can. */
public enum Method {
  /** The fastest valid method for each q; {@link #RMC} if a size or a way to resample is given. */
  AUTO,
  /** The paper's Resampled Monte Carlo, on the tuned kernel. */
  RMC,
  /** Resampled Monte Carlo with its variance reduced, in ways that a short pilot run chooses. */
  GUIDED,
  /** The paper's pseudocode written plainly, as a baseline. */
  NAIVE,
  /** Monte Carlo with no resampling, in which one set of paths serves every q. */
  BRUTE,
  /** Pruning and cloning between two thresholds. */
  PERM,
  /** The leading eigenvalue of the transfer operator, for d up to 3. */
  OPERATOR,
  /** Exact moments, for even q, and odd q if no entry is negative. */
  REPLICA,
  /** The formula for large |q|. */
  ASYMPTOTIC,
  /**
   * Fits the eigenfunction where the directions go, and averages the exact expectation of a step.
   * It gives many digits where directions keep to a small region, as in population models.
   */
  LOCAL
}
