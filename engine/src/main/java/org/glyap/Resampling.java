package org.glyap;

/** A way to choose the next generation. Each keeps the estimate of a moment unbiased. */
public enum Resampling {
  /**
   * Draws each parent independently from an alias table: the multinomial law of Vanneste's paper.
   */
  ALIAS,
  /**
   * Chooses every parent with one random number for the whole population, which is the fastest way.
   */
  SYSTEMATIC,
  /** Chooses the parents of K particles with one random number in each of K equal strata. */
  STRATIFIED,
  /**
   * Gives each particle the whole part of its expected number of children, and draws the rest from
   * a multinomial law.
   */
  RESIDUAL
}
