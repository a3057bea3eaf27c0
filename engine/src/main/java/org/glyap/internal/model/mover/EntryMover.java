package org.glyap.internal.model.mover;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;

/** Multiplies across lanes, by matrices whose entries a subclass supplies a tile at a time. */
public abstract class EntryMover implements Mover {
  private final int d;
  private final double[] constants;
  private final Row[] images;
  private final Row[] entries;
  private final Row[] scratch;
  private final boolean unrolled;

  /** The columns in which each row is not always zero. */
  private final int[][] filled;

  /** Sizes the scratch space, for matrices in which every entry may change. */
  protected EntryMover(int d, Tile tile) {
    this(d, new double[0], tile);
  }

  /**
   * Sizes the scratch space.
   *
   * @param constants each entry's value if it never changes, and otherwise NaN; empty if all change
   */
  protected EntryMover(int d, double[] constants, Tile tile) {
    this.d = d;
    this.constants = constants;
    unrolled = d == 2 || d == 3;
    images = tile.rows(unrolled ? 0 : d);
    scratch = tile.rows(unrolled ? d * d : 1);
    entries = scratch.clone();
    filled = new int[d][];
    int[] columns = IntStream.range(0, d).toArray();
    Arrays.setAll(
        filled,
        i ->
            constants.length == 0
                ? columns
                : Arrays.stream(columns).filter(j -> constants[i * d + j] != 0).toArray());
    for (int e = 0; unrolled && e < d * d; e++) {
      scratch[e].fill(constant(e));
    }
  }

  private double constant(int entry) {
    return constants.length == 0 ? Double.NaN : constants[entry];
  }

  /** The most entries that are in use together. */
  protected final int entriesAtOnce() {
    return entries.length;
  }

  /** The lane of each entry's row at which the tile begins. */
  protected int entryOffset() {
    return 0;
  }

  @Override
  public final boolean isPlain() {
    return true;
  }

  /** Draws the tile's matrices. */
  protected abstract void draw(Kernel kernel, Draws draws, Row[] rows, int n);

  /** The lanes of an entry that is not constant, in {@code spare} or in an array of its own. */
  protected abstract Row entry(Kernel kernel, int index, Row spare, int n);

  @Override
  public final void move(Kernel kernel, Draws draws, Row[] rows, int n) {
    draw(kernel, draws, rows, n);
    for (int e = 0; unrolled && e < entries.length; e++) {
      if (Double.isNaN(constant(e))) {
        entries[e] = entry(kernel, e, scratch[e], n);
      }
    }
    moveAgain(kernel, draws, rows, n);
  }

  @Override
  public final void moveAgain(Kernel kernel, Draws draws, Row[] rows, int n) {
    if (unrolled) {
      moveUnrolled(kernel, rows, n);
      return;
    }
    for (int i = 0; i < d; i++) {
      multiplyRow(kernel, i, rows, n);
    }
    for (int i = 0; i < d; i++) {
      Row used = rows[i];
      rows[i] = images[i];
      images[i] = used;
    }
  }

  private void moveUnrolled(Kernel kernel, Row[] rows, int n) {
    if (d == 2) {
      kernel.multiply2(entries, entryOffset(), rows[0], rows[1], n);
    } else {
      kernel.multiply3(entries, entryOffset(), rows[0], rows[1], rows[2], n);
    }
  }

  private void multiplyRow(Kernel kernel, int i, Row[] rows, int n) {
    Row image = images[i];
    boolean empty = true;
    for (int j : filled[i]) {
      double constant = constant(i * d + j);
      if (Double.isNaN(constant)) {
        Row entry = entry(kernel, i * d + j, scratch[0], n);
        if (empty) {
          kernel.multiplyFrom(entry, entryOffset(), rows[j], image, n);
        } else {
          kernel.addProductFrom(entry, entryOffset(), rows[j], image, n);
        }
      } else if (empty) {
        kernel.affine(constant, rows[j], 0, image, n);
      } else {
        kernel.combine(constant, rows[j], 1, image, 0, image, n);
      }
      empty = false;
    }
    if (empty) {
      image.fill(0);
    }
  }
}
