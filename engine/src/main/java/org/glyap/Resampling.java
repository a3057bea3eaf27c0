package org.glyap;

/** A way to choose the next generation. Each keeps the estimate of a moment unbiased. */
public enum Resampling {
  /** Independent draws from an alias table: the paper's multinomial law. */
  ALIAS,
  /** One random number for the whole population, which is the fastest way. */
  SYSTEMATIC,
  /** One random number in each of K equal strata. */
  STRATIFIED,
  /** The whole part of each expected number of children, then multinomial draws. */
  RESIDUAL
}
