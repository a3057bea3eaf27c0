package org.glyap.internal.math.linear;

import org.glyap.internal.kernel.Kernel;

/** Values for a pattern of entries. A product costs what those entries cost. */
public final class SparseMatrix implements PanelMatrix {
  /** The sums of so many joined panels fill the registers of AVX2. */
  public static final int MOST_JOINED = 5;

  private final SparsePattern pattern;
  private final double[] values;

  /** Makes a matrix of zeros with this pattern. */
  public SparseMatrix(SparsePattern pattern) {
    this.pattern = pattern;
    values = new double[pattern.places.length];
  }

  /** Whether a d×d matrix is faster in sparse form, where an entry costs three times as much. */
  public static boolean suits(int entries, int d) {
    return 3L * entries < (long) d * d;
  }

  /** Sets an entry, by its number in the pattern. */
  public void set(int entry, double value) {
    values[pattern.slots[entry]] = value;
  }

  public double get(int entry) {
    return values[pattern.slots[entry]];
  }

  @Override
  public int rows() {
    return pattern.rows;
  }

  @Override
  public double cost() {
    return 0.15 * values.length;
  }

  /**
   * Multiplies two or more panels whose rows are joined, which is faster than a {@link #multiply}
   * for each.
   */
  public void multiplyJoined(Kernel kernel, int panels, double[] joined, int at, int outAt) {
    int[] ends = pattern.ends;
    int[] places = pattern.places;
    switch (panels) {
      case 2 ->
          kernel.sparseJoinedProduct2(ends, places, values, joined, at, joined, outAt, rows());
      case 3 ->
          kernel.sparseJoinedProduct3(ends, places, values, joined, at, joined, outAt, rows());
      case 4 ->
          kernel.sparseJoinedProduct4(ends, places, values, joined, at, joined, outAt, rows());
      case 5 ->
          kernel.sparseJoinedProduct5(ends, places, values, joined, at, joined, outAt, rows());
      default -> throw new IllegalArgumentException("no loop joins " + panels + " panels");
    }
  }

  @Override
  public void multiply(Kernel kernel, double[] panel, int at, double[] out, int outAt) {
    kernel.sparsePanelProduct(
        pattern.ends, pattern.places, values, panel, at, out, outAt, pattern.rows);
  }
}
