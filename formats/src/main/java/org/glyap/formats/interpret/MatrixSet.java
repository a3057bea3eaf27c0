package org.glyap.formats.interpret;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.glyap.Ensemble;
import org.glyap.Warning;

/**
 * The matrices of some files.
 *
 * @param entries matrix after matrix, each row after row
 * @param imaginary their imaginary parts; none if all are real
 * @param skipped what held numbers and was not used
 * @param doubts the other readings that are plausible, each with the option that settles it
 */
public record MatrixSet(
    int d, double[] entries, double[] imaginary, List<String> skipped, List<String> doubts)
    implements Serializable {
  private static final int MOST_MATRICES = 20_000;
  private static final int MOST_ENTRIES = 64;
  private static final int CLASSES = 4;

  /** Independent neighbours pass this χ², of 9 degrees of freedom, about once in 10¹⁰ entries. */
  private static final double PLAIN = 66;

  public int count() {
    return entries.length / (d * d);
  }

  /** The ensemble of these matrices, with a warning if their files have another reading. */
  public Ensemble doubting(Ensemble ensemble) {
    String firstTwo = String.join(". ", doubts.subList(0, Math.min(2, doubts.size())));
    Warning warning = new Warning("ambiguous-layout", firstTwo);
    return doubts.isEmpty() ? ensemble : ensemble.withWarning(warning);
  }

  /** Tells whether each matrix of a file plainly depends on the one before. */
  public boolean isPlainlyDependent() {
    int count = Math.min(count(), MOST_MATRICES);
    int size = d * d;
    int tried = 0;
    for (double[] part : imaginary.length == 0 ? List.of(entries) : List.of(entries, imaginary)) {
      for (int e = 0; count > PLAIN / CLASSES && e < size && tried < MOST_ENTRIES; e++) {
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

  /** A table of quartiles sees what a correlation misses, such as the logistic map. */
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
