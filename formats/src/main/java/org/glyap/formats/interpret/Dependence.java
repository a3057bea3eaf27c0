package org.glyap.formats.interpret;

import java.util.Arrays;
import java.util.List;

/** Tells whether each matrix of a file plainly depends on the one before. */
public final class Dependence {
  private static final int MOST_MATRICES = 20_000;
  private static final int MOST_ENTRIES = 64;
  private static final int CLASSES = 4;

  /** Independent neighbours pass this χ², of 9 degrees of freedom, about once in 10¹⁰ entries. */
  private static final double PLAIN = 66;

  private Dependence() {}

  /** A table of quartiles sees what a correlation misses, such as the logistic map. */
  public static boolean isPlain(MatrixSet set) {
    int count = Math.min(set.count(), MOST_MATRICES);
    int size = set.d() * set.d();
    int tried = 0;
    for (double[] part : List.of(set.entries(), set.imaginary())) {
      for (int e = 0;
          part.length > 0 && count > PLAIN / CLASSES && e < size && tried < MOST_ENTRIES;
          e++) {
        double[] series = new double[count];
        boolean varies = false;
        for (int m = 0; m < count; m++) {
          series[m] = part[m * size + e];
          varies |= series[m] != series[0];
        }
        tried += varies ? 1 : 0;
        if (varies && chiSquare(series) > PLAIN) {
          return true;
        }
      }
    }
    return false;
  }

  private static double chiSquare(double[] series) {
    double[] sorted = series.clone();
    Arrays.sort(sorted);
    int pairs = series.length - 1;
    double[][] table = new double[CLASSES][CLASSES];
    double[] firsts = new double[CLASSES];
    double[] seconds = new double[CLASSES];
    for (int m = 0; m < pairs; m++) {
      int first = quartile(series[m], sorted);
      int second = quartile(series[m + 1], sorted);
      table[first][second]++;
      firsts[first]++;
      seconds[second]++;
    }
    double sum = 0;
    for (int cell = 0; cell < CLASSES * CLASSES; cell++) {
      double expected = firsts[cell / CLASSES] * seconds[cell % CLASSES] / pairs;
      double surplus = table[cell / CLASSES][cell % CLASSES] - expected;
      // Two rare values may be neighbours by chance.
      sum += surplus * surplus / Math.max(1, expected);
    }
    return sum;
  }

  /** The least value is always in the first class and the greatest in the last, ties or not. */
  private static int quartile(double value, double[] sorted) {
    int found = 0;
    for (int cut = 1; cut < CLASSES; cut++) {
      found += value > sorted[cut * sorted.length / CLASSES] ? 1 : 0;
    }
    return value == sorted[sorted.length - 1] ? CLASSES - 1 : found;
  }
}
