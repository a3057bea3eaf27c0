package org.glyap.internal.model.builtin;

import java.util.List;
import java.util.Set;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Angle;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.law.Uniform;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Trait;
import org.glyap.internal.rmc.Mover;

/**
 * One factor of the sine map: it adds amplitude·cos φ times the next component to one component.
 */
record Shear(int dimension, int row, double amplitude) implements MatrixModel {
  static final Law ANGLE = new Angle(new Uniform(0, 2 * Math.PI), true);

  @Override
  public List<Law> laws() {
    return List.of(ANGLE);
  }

  @Override
  public Set<Trait> traits() {
    return Set.of();
  }

  @Override
  public void matrix(double[] angle, double[] out) {
    System.arraycopy(Dense.identity(dimension), 0, out, 0, dimension * dimension);
    out[row * dimension + (row + 1) % dimension] = amplitude * StrictMath.cos(angle[0]);
  }

  @Override
  public Mover mover(Tile tile) {
    Row turns = tile.row();
    return (kernel, draws, rows, n) -> {
      draws.uniform(kernel, 0, turns, n);
      kernel.shear(amplitude, turns, rows[(row + 1) % dimension], rows[row], n);
    };
  }
}
