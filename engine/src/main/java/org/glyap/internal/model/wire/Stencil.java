package org.glyap.internal.model.wire;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleSortedMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The rows of a wire's transfer matrix that give the next slice from the two before it, in that
 * order: ψₙ₊₁ = −T⁻¹Tᴴψₙ₋₁ + T⁻¹(E − H − Vₙ)ψₙ. An entry is a constant plus multiples of some
 * potentials. The potentials of a site are numbered together: the real part, and if there is one
 * the imaginary.
 *
 * @param size the real components of a slice
 * @param positions of the entries, ascending: the row times twice the size, plus the column
 * @param terms of the potentials, in the order of their entries
 */
record Stencil(int size, long[] positions, double[] constants, List<Term> terms)
    implements Serializable {
  /** A multiple of one potential, in one entry. */
  record Term(int entry, int potential, double gain) implements Serializable {}

  /**
   * The stencil of a slice and its coupling.
   *
   * @param parts the real components of a site
   * @param potentials the potentials of a site: 1, or 2 if its energy is complex
   */
  static Stencil of(Hopping slice, Hopping coupling, double energy, int parts, int potentials) {
    int size = slice.size;
    Hopping inverse = coupling.inverse().orElse(null);
    if (inverse == null) {
      throw new IllegalArgumentException(
          "'coupling': the matrix is singular, or nearly, so the wire has no transfer matrix; take"
              + " several layers as one slice, or eliminate the sites that do not couple");
    }
    Hopping backward = inverse.times(coupling.transposed());
    Hopping across = inverse.times(slice);
    LongArrayList positions = new LongArrayList();
    DoubleArrayList constants = new DoubleArrayList();
    List<Term> terms = new ArrayList<>();
    for (int row = 0; row < size; row++) {
      Int2DoubleSortedMap entries = new Int2DoubleAVLTreeMap();
      backward.row(row).forEach((column, value) -> entries.put((int) column, -value));
      across.row(row).forEach((column, value) -> entries.put(size + column, -value));
      Int2DoubleSortedMap gains = inverse.row(row);
      for (int column : gains.keySet()) {
        entries.mergeDouble(size + column, energy * gains.get(column), Double::sum);
        entries.mergeDouble(size + (column ^ (potentials - 1)), 0, Double::sum);
      }
      for (int column : entries.keySet()) {
        int siteColumn = column - size;
        if (siteColumn >= 0 && gains.containsKey(siteColumn)) {
          terms.add(
              new Term(positions.size(), siteColumn / parts * potentials, -gains.get(siteColumn)));
        }
        if (siteColumn >= 0 && potentials == 2 && gains.containsKey(siteColumn ^ 1)) {
          // Multiplying by i takes a + ib to −b + ia.
          double gain = gains.get(siteColumn ^ 1) * (siteColumn % 2 == 0 ? -1 : 1);
          terms.add(new Term(positions.size(), siteColumn / 2 * 2 + 1, gain));
        }
        positions.add(2L * size * row + column);
        constants.add(entries.get(column));
      }
    }
    return new Stencil(
        size, positions.toLongArray(), constants.toDoubleArray(), List.copyOf(terms));
  }

  int row(int entry) {
    return (int) (positions[entry] / (2L * size));
  }

  int column(int entry) {
    return (int) (positions[entry] % (2L * size));
  }

  /** An entry's place in the whole transfer matrix, whose first rows pass the present slice on. */
  int place(int entry) {
    return 2 * size * size + (int) positions[entry];
  }
}
