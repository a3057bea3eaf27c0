package org.glyap;

/**
 * The numbers in which particles move, under {@link Method#RMC}, {@link Method#GUIDED} and {@link
 * Method#BRUTE} and for Lyapunov exponents. Rounding is always inside the interval, and {@link
 * Estimate#precision} says which was used.
 */
public enum Precision {
  /**
   * Uses floats where the run is long and their rounding is a small part of the interval, and
   * doubles elsewhere.
   */
  AUTO,
  /**
   * Uses floats, which fill a vector with twice the lanes of doubles, unless their rounding cannot
   * be bounded.
   */
  SINGLE,
  /** Uses doubles throughout. */
  DOUBLE
}
