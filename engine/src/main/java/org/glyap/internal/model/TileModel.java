package org.glyap.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.mover.ArrayMover;
import org.glyap.internal.model.mover.EntryArrays;
import org.glyap.internal.model.mover.ParameterTile;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;

/** A Java function that writes the matrices of a whole tile, from an array for each parameter. */
public record TileModel(int dimension, List<Law> laws, Writer function) implements MatrixModel {
  /** A tile of larger matrices would take over 128 MB on each thread. */
  public static final int LARGEST = 128;

  /** Writes the first n lanes of each entry. */
  public interface Writer extends Serializable {
    void write(double[][] parameters, double[][] entries, int n);
  }

  @Override
  public Capabilities capabilities() {
    return MatrixModel.super.capabilities().and(Capability.CODE, this);
  }

  @Override
  public double cost() {
    return 4 + 2.0 * laws.size() + 0.5 * dimension * dimension;
  }

  @Override
  public void matrix(double[] parameters, double[] out) {
    double[][] values = new double[laws.size()][];
    Arrays.setAll(values, i -> new double[] {parameters[i]});
    double[][] entries = new double[dimension * dimension][1];
    function.write(values, entries, 1);
    for (int e = 0; e < entries.length; e++) {
      out[e] = entries[e][0];
    }
    Matrices.requireFinite(out, dimension, parameters);
  }

  @Override
  public Mover mover(Tile tile) {
    return new Filling(new EntryArrays(), tile);
  }

  private final class Filling extends ArrayMover {
    private final ParameterTile parameters;

    private final double[][] entryArrays;

    // The user's function gets these, and may put other arrays into them.
    private final double[][] values = new double[laws.size()][];
    private final double[][] entries = new double[dimension * dimension][];

    Filling(EntryArrays arrays, Tile tile) {
      super(dimension, arrays, tile);
      arrays.view(entries);
      parameters = new ParameterTile(laws, tile.inDoubles());
      entryArrays = new double[entries.length][tile.length()];
    }

    /** The arrays hold just one tile. */
    @Override
    public void locate(int firstParticle) {}

    @Override
    protected void draw(Kernel kernel, Draws draws, Row[] rows, int n) {
      parameters.draw(kernel, draws, n);
      for (int i = 0; i < values.length; i++) {
        values[i] = parameters.parameter(i).doubles();
      }
      for (int e = 0; e < entryArrays.length; e++) {
        entries[e] = entryArrays[e];
        Arrays.fill(entryArrays[e], 0, n, 0);
      }
      function.write(values, entries, n);
      for (int e = 0; e < entryArrays.length; e++) {
        if (entries[e].length < entryArrays[e].length) {
          System.arraycopy(entries[e], 0, entryArrays[e], 0, n);
          entries[e] = entryArrays[e];
        }
      }
      super.draw(kernel, draws, rows, n);
    }
  }
}
