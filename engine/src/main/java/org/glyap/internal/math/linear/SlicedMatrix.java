package org.glyap.internal.math.linear;

import org.glyap.internal.kernel.Kernel;

/**
 * A copy of a dense matrix in the order that a product reads it: slices of six rows, and then at
 * most two of four, each column after column. It gives the bits of a {@link DenseMatrix}, sooner.
 */
final class SlicedMatrix implements PanelMatrix {
  private final int d;
  private final int rowsInSixes;
  private final int rowsInFours;
  private final double[] slices;

  SlicedMatrix(int d, double[] entries, int offset) {
    this.d = d;
    int rows = Math.max(4, d + d % 2);
    rowsInFours = rows % 6 == 2 ? 8 : rows % 6;
    rowsInSixes = rows - rowsInFours;
    slices = new double[rows * d];
    for (int row = 0; row < d; row++) {
      int height = row < rowsInSixes ? 6 : 4;
      int within = (row < rowsInSixes ? row : row - rowsInSixes) % height;
      for (int column = 0; column < d; column++) {
        slices[(row - within) * d + height * column + within] = entries[offset + row * d + column];
      }
    }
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
