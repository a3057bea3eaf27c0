package org.glyap.internal.model.mover;

import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.rmc.Draws;

/**
 * Multiplies by matrices that lie in the user's arrays, one array for each entry. They are read
 * where they are, unless their precision differs, or whole vectors would run past their end.
 */
public class ArrayMover extends EntryMover {
  private final EntryArrays arrays;
  private final Row[] views;
  private final Arithmetic arithmetic;
  private int first;
  private boolean direct;

  /** Takes arrays that are pointed at the matrices before each move. */
  public ArrayMover(int d, EntryArrays arrays, Tile tile) {
    super(d, tile);
    this.arrays = arrays;
    arithmetic = tile.arithmetic();
    views = arithmetic.tile(0).rows(entriesAtOnce());
  }

  @Override
  public void locate(int firstParticle) {
    first = firstParticle;
  }

  @Override
  protected void draw(Kernel kernel, Draws draws, Row[] rows, int n) {
    direct = arrays.arithmetic() == arithmetic && first + Kernel.padded(n) <= arrays.lanes();
  }

  @Override
  protected final int entryOffset() {
    return direct ? first : 0;
  }

  @Override
  protected final Row entry(Kernel kernel, int index, Row spare, int n) {
    Row view = views[index % views.length];
    arrays.show(index, view);
    if (direct) {
      return view;
    }
    view.copyTo(first, spare, 0, n);
    return spare;
  }
}
