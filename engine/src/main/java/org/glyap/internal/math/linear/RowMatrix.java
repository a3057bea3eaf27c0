package org.glyap.internal.math.linear;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.kernel.Row;

/** A constant matrix that multiplies a vector in each lane of some rows. Immutable. */
public final class RowMatrix implements Serializable {
  // The shape of the blocks that the kernel multiplies.
  private static final int HEIGHT = 2;
  private static final int WIDTH = 4;

  private final int rows;
  private final int columns;

  /** The first row and column of each block that is not zero. */
  private final int[] corners;

  private final double[] blocks;

  /** Takes the entries, row after row. */
  public RowMatrix(int columns, double[] entries) {
    this.columns = columns;
    rows = entries.length / columns;
    IntArrayList places = new IntArrayList();
    DoubleArrayList values = new DoubleArrayList();
    double[] block = new double[HEIGHT * WIDTH];
    for (int top = 0; top < rows; top += HEIGHT) {
      for (int left = 0; left < columns; left += WIDTH) {
        for (int e = 0; e < block.length; e++) {
          int row = top + e / WIDTH;
          int column = left + e % WIDTH;
          block[e] = row < rows && column < columns ? entries[row * columns + column] : 0;
        }
        if (Norms.largest(block) != 0) {
          places.add(top);
          places.add(left);
          values.addElements(values.size(), block);
        }
      }
    }
    corners = places.toIntArray();
    blocks = values.toDoubleArray();
  }

  /** Roughly the nanoseconds of a product of this shape, for each lane. */
  public static double cost(int rows, int columns) {
    return 0.08 * (rows + 1) * (columns + WIDTH);
  }

  /** Writes the images into other rows. The spare row is overwritten too. */
  public void multiply(Kernel kernel, Row[] vectors, Row[] images, Row spare, int n) {
    for (int row = 0; row < rows; row++) {
      images[row].fill(0, Kernel.padded(n), 0);
    }
    int last = columns - 1;
    for (int block = 0; 2 * block < corners.length; block++) {
      int top = corners[2 * block];
      int left = corners[2 * block + 1];
      kernel.addBlockProduct(
          blocks,
          block * HEIGHT * WIDTH,
          vectors[left],
          vectors[Math.min(left + 1, last)],
          vectors[Math.min(left + 2, last)],
          vectors[Math.min(left + 3, last)],
          images[top],
          top + 1 < rows ? images[top + 1] : spare,
          n);
    }
  }
}
