package org.glyap.internal.model.mover;

import java.util.stream.IntStream;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.rmc.Draws;

/** The lanes of a tile, grouped by the matrix that each has drawn from a finite set. */
final class Groups {
  /** Each lane's matrix. */
  final int[] chosen;

  /** Each lane's rank among those that drew its matrix. */
  final int[] ranks;

  /** For each matrix, the lanes that drew it. */
  final int[] sizes;

  /** The first {@link #count} of these are the matrices that any lane drew. */
  final int[] drawn;

  int count;

  private final Discrete choice;
  private final double[] numbers;
  private final Row uniforms;

  Groups(Discrete choice, Tile tile) {
    this.choice = choice;
    numbers = IntStream.range(0, choice.size()).asDoubleStream().toArray();
    uniforms = tile.inDoubles().row();
    chosen = new int[tile.length()];
    ranks = new int[tile.length()];
    sizes = new int[choice.size()];
    drawn = new int[Math.min(tile.length(), choice.size())];
  }

  void draw(Kernel kernel, Draws draws, int n) {
    for (; count > 0; count--) {
      sizes[drawn[count - 1]] = 0;
    }
    draws.uniform(kernel, 0, uniforms, n);
    choice.lookUp(kernel, uniforms, numbers, 0, uniforms, n);
    double[] indices = uniforms.doubles();
    for (int lane = 0; lane < n; lane++) {
      int matrix = (int) indices[lane];
      chosen[lane] = matrix;
      ranks[lane] = sizes[matrix]++;
      if (ranks[lane] == 0) {
        drawn[count++] = matrix;
      }
    }
  }
}
