package org.glyap.internal.math.linear;

import org.glyap.internal.kernel.Kernel;

/**
 * A copy of a dense matrix in the order that a product reads it: slices of six rows, and then at
 * most two of four, each column after column. It gives the bits of a {@link DenseMatrix}, sooner.
 */
public final class SlicedMatrix implements PanelMatrix {
  private final int d;
  private final int rowsInSixes;
  private final int rowsInFours;
  private final double[] slices;

  /** Makes a matrix of zeros. */
  public SlicedMatrix(int d) {
    this.d = d;
    int rows = Math.max(4, d + d % 2);
    rowsInFours = rows % 6 == 2 ? 8 : rows % 6;
    rowsInSixes = rows - rowsInFours;
    slices = new double[rows * d];
  }

  SlicedMatrix(int d, double[] entries, int offset) {
    this(d);
    for (int row = 0; row < d; row++) {
      for (int column = 0; column < d; column++) {
        slices[place(row, column)] = entries[offset + row * d + column];
      }
    }
  }

  /** The entries themselves, which a caller may overwrite. */
  public double[] slices() {
    return slices;
  }

  /** Where an entry lies in the {@link #slices}. */
  public int place(int row, int column) {
    int height = row < rowsInSixes ? 6 : 4;
    int within = (row < rowsInSixes ? row : row - rowsInSixes) % height;
    return (row - within) * d + height * column + within;
  }

  @Override
  public int rows() {
    return d;
  }

  @Override
  public double cost() {
    return DenseMatrix.cost(d);
  }

  @Override
  public void multiply(Kernel kernel, double[] panel, int at, double[] out, int outAt) {
    if (rowsInSixes > 0) {
      kernel.slicedProduct6(slices, 0, d, panel, at, out, outAt, rowsInSixes);
    }
    if (rowsInFours > 0) {
      kernel.slicedProduct4(
          slices, rowsInSixes * d, d, panel, at, out, outAt + WIDTH * rowsInSixes, rowsInFours);
    }
  }
}
