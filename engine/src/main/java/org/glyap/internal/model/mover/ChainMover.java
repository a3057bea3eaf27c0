package org.glyap.internal.model.mover;

import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;

/** Advances a Markov chain on each lane, and leaves the product to the mover of a finite set. */
public final class ChainMover implements Mover {
  private final Discrete[] next;
  private final double[][] logFactors;
  private final Mover products;
  private final Row[] vector;
  private final Row uniforms;
  private final Row factors;
  private final int[] chosen;
  private final Draws choices = this::writeChoices;

  /**
   * The state is the row after a particle's vector.
   *
   * @param next the law of the next matrix after each one, and then that of the first
   * @param logFactors log₂ of a weight for each transition; no rows if there are none
   * @param products moves by the same matrices, as if they were equally likely
   */
  public ChainMover(int d, Discrete[] next, double[][] logFactors, Mover products, Tile tile) {
    this.next = next;
    this.logFactors = logFactors;
    this.products = products;
    vector = new Row[d];
    uniforms = tile.inDoubles().row();
    factors = tile.row();
    chosen = new int[tile.length()];
  }

  @Override
  public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
    draws.uniform(kernel, 0, uniforms, n);
    Row state = rows[vector.length];
    for (int lane = 0; lane < n; lane++) {
      int from = (int) state.get(lane);
      int to = (int) next[from].quantile(uniforms.get(lane));
      chosen[lane] = to;
      state.set(lane, to);
      factors.set(lane, from < logFactors.length ? logFactors[from][to] : 0);
    }
    System.arraycopy(rows, 0, vector, 0, vector.length);
    products.move(kernel, choices, vector, n);
    System.arraycopy(vector, 0, rows, 0, vector.length);
  }

  /** Writes, for each lane, the middle of the uniform numbers that stand for its matrix. */
  private void writeChoices(Kernel kernel, int draw, Row out, int n) {
    double width = 1.0 / (next.length - 1);
    for (int lane = 0; lane < n; lane++) {
      out.set(lane, (chosen[lane] + 0.5) * width);
    }
  }

  @Override
  public void adjust(Kernel kernel, double q, Row logWeights, int n) {
    if (logFactors.length > 0) {
      kernel.add(logWeights, factors, logWeights, n);
    }
  }

  @Override
  public boolean isPlain() {
    return logFactors.length == 0;
  }
}
