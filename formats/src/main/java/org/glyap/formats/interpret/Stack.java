package org.glyap.formats.interpret;

import org.glyap.formats.data.Array;
import org.glyap.formats.data.Limits;

/** Square matrices of one size, as a view of an array. */
record Stack(Array source, int count, int d, Entries entries) {
  /** Where each entry is in the source. */
  interface Entries {
    int position(int matrix, int row, int column);
  }

  Stack {
    Limits.requireDimension(d);
  }

  double at(int matrix, int row, int column) {
    return source.real(entries.position(matrix, row, column));
  }

  /** An entry by its place, row after row. */
  double at(int matrix, int entry) {
    return at(matrix, entry / d, entry % d);
  }

  /** Writes the entries row after row, and returns the place after the last. */
  int copyTo(double[] real, double[] imaginary, int start) {
    int at = start;
    for (int m = 0; m < count; m++) {
      for (int e = 0; e < d * d; e++, at++) {
        int position = entries.position(m, e / d, e % d);
        real[at] = source.values().applyAsDouble(position);
        if (source.isComplex()) {
          imaginary[at] = source.imaginary().applyAsDouble(position);
        }
        double value = source.isComplex() && Double.isFinite(real[at]) ? imaginary[at] : real[at];
        if (!Double.isFinite(value)) {
          throw new IllegalArgumentException(
              "%s, matrix %s, row %s, column %s: the entry is %s, but must be a finite number"
                  .formatted(source.name(), m + 1, e / d + 1, e % d + 1, value));
        }
      }
    }
    return at;
  }
}
