package org.glyap.internal.math.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Kernel;

/** A view of a square matrix that begins somewhere in an array, row after row. */
public final class DenseMatrix implements PanelMatrix {
  private final double[] entries;
  private final int offset;
  private final int[] everyRow;

  public DenseMatrix(int d, double[] entries, int offset) {
    this.entries = entries;
    this.offset = offset;
    everyRow = IntStream.range(0, d).toArray();
  }

  @Override
  public int rows() {
    return everyRow.length;
  }

  @Override
  public double cost() {
    return cost(rows());
  }

  static double cost(int d) {
    return 0.05 * d * d;
  }

  @Override
  public void multiply(Kernel kernel, double[] panel, int at, double[] out, int outAt) {
    int d = rows();
    Arrays.fill(out, outAt, outAt + WIDTH * d, 0);
    kernel.addPanelProduct(entries, offset, d, d, everyRow, 0, panel, at, out, outAt, d);
  }
}
