package org.glyap.internal.model.mover;

import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.rmc.Draws;

/**
 * Multiplies by matrices that lie in the user's arrays, one array for each entry. They are read
 * where they are, unless their precision differs, or whole vectors would run past their end.
 */
public class ArrayMover extends EntryMover {
  private final Row[] arrays;
  private final Arithmetic arithmetic;
  private int first;
  private boolean direct;

  /**
   * Takes views that are pointed at the arrays before each move. All are of one kind and length.
   */
  public ArrayMover(int d, Row[] arrays, Tile tile) {
    super(d, Dense.filled(d * d, Double.NaN), tile);
    this.arrays = arrays;
    arithmetic = tile.arithmetic();
  }

  /** Returns an empty row for each entry of a d×d matrix, to be pointed at an array later. */
  public static Row[] views(int d) {
    return Arithmetic.DOUBLE.tile(0).rows(d * d);
  }

  @Override
  public void locate(int firstParticle) {
    first = firstParticle;
  }

  @Override
  protected void draw(Kernel kernel, Draws draws, Row[] rows, int n) {
    direct = arrays[0].arithmetic() == arithmetic && first + Kernel.padded(n) <= arrays[0].length();
  }

  @Override
  protected final int entryOffset() {
    return direct ? first : 0;
  }

  @Override
  protected final Row entry(Kernel kernel, int index, Row spare, int n) {
    if (direct) {
      return arrays[index];
    }
    arrays[index].copyTo(first, spare, 0, n);
    return spare;
  }
}
