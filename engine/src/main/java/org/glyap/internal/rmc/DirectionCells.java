package org.glyap.internal.rmc;

import org.glyap.internal.kernel.Row;

/**
 * Cuts the directions of the plane or of space into cells, and numbers those along a curve, so that
 * neighbours in number are neighbours in direction. Immutable.
 */
public final class DirectionCells {
  /** A cell's number fits a char. */
  private static final int MOST_CELLS = 1 << 16;

  private final int d;
  private final int side;

  /** Each cell's place along a Hilbert curve; empty in the plane. */
  private final char[] curve;

  /** Makes the cells for d = 2 or 3, with about two particles in each. */
  public DirectionCells(int d, int particles) {
    this.d = d;
    int cells = Math.min(MOST_CELLS, Integer.highestOneBit(particles / 2 + 1));
    side = d == 2 ? cells : 1 << Integer.numberOfTrailingZeros(cells) / 2;
    curve = new char[d == 2 ? 0 : side * side];
    for (int cell = 0; cell < curve.length; cell++) {
      curve[cell] = hilbert(cell % side, cell / side);
    }
  }

  private char hilbert(int column, int row) {
    int x = column;
    int y = row;
    int place = 0;
    for (int half = side / 2; half > 0; half /= 2) {
      int right = x / half % 2;
      int up = y / half % 2;
      place += half * half * (3 * right ^ up);
      if (up == 0) {
        int turned = right == 1 ? side - 1 - x : x;
        x = right == 1 ? side - 1 - y : y;
        y = turned;
      }
    }
    return (char) place;
  }

  public int count() {
    return d == 2 ? side : side * side;
  }

  /** Writes the cell of each vector in a range of lanes. */
  public void locate(Row[] rows, int from, int to, char[] keys) {
    if (d == 2) {
      keyPlane(rows[0], rows[1], from, to, keys);
    } else {
      keySpace(rows[0], rows[1], rows[2], from, to, keys);
    }
  }

  /** On the diamond |x| + |y| = 1, x is in order of angle over half a turn. */
  private void keyPlane(Row xs, Row ys, int from, int to, char[] keys) {
    double half = side * (0.5 - 0x1p-40);
    for (int i = from; i < to; i++) {
      double size = Math.copySign(Math.abs(xs.get(i)) + Math.abs(ys.get(i)), ys.get(i));
      keys[i] = (char) (int) (half + half * xs.get(i) / size);
    }
  }

  /** Projects a direction on the upper half of an octahedron, which is a square seen from above. */
  private void keySpace(Row xs, Row ys, Row zs, int from, int to, char[] keys) {
    double half = side * (0.5 - 0x1p-40);
    for (int i = from; i < to; i++) {
      double size = Math.abs(xs.get(i)) + Math.abs(ys.get(i)) + Math.abs(zs.get(i));
      double scale = half / Math.copySign(size, zs.get(i));
      int column = (int) (side / 2.0 + scale * (xs.get(i) + ys.get(i)));
      keys[i] = curve[column + side * (int) (side / 2.0 + scale * (xs.get(i) - ys.get(i)))];
    }
  }
}
