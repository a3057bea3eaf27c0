package org.glyap;

/**
 * A user's map from independent random values to the matrices of many particles. Many threads call
 * it at once, each with arrays of its own.
 */
@FunctionalInterface
public interface TileFunction {
  /**
   * Writes n matrices, each as a function of its own values alone. The arrays may be longer than n,
   * and are valid during this call.
   *
   * @param random {@code random[v][k]} is the v-th declared random variable of particle k
   * @param entries {@code entries[i*d + j][k]} receives A(i, j) of particle k; they start as zeros
   */
  void write(double[][] random, double[][] entries, int n);
}
