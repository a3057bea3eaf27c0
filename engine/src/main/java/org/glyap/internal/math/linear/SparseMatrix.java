package org.glyap.internal.math.linear;

import org.glyap.internal.kernel.Kernel;

/** Values for a pattern of entries. A product costs what those entries cost. */
public final class SparseMatrix implements PanelMatrix {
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

  @Override
  public int rows() {
    return pattern.rows;
  }

  @Override
  public double cost() {
    return 0.15 * values.length;
  }

  /** Multiplies two panels whose rows are joined, a third faster than two {@link #multiply}s. */
  public void multiplyPair(Kernel kernel, double[] pair, int at, int outAt) {
    kernel.sparsePairProduct(
        pattern.ends, pattern.places, values, pair, at, pair, outAt, pattern.rows);
  }

  @Override
  public void multiply(Kernel kernel, double[] panel, int at, double[] out, int outAt) {
    kernel.sparsePanelProduct(
        pattern.ends, pattern.places, values, panel, at, out, outAt, pattern.rows);
  }
}
