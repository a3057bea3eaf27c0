package org.glyap.internal.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.law.Law;

/** A user's Java function from the parameters to the matrix. */
public record FunctionModel(
    int dimension, List<Law> laws, Set<Trait> traits, BiConsumer<double[], double[]> function)
    implements Model {
  @Override
  public void matrix(double[] parameters, double[] out) {
    int size = dimension * dimension;
    Arrays.fill(out, 0, size, 0);
    function.accept(parameters, out);
    for (int e = 0; e < size; e++) {
      if (!Double.isFinite(out[e])) {
        throw new IllegalArgumentException(
            "the ensemble gave "
                + out[e]
                + " in row "
                + (e / dimension + 1)
                + ", column "
                + (e % dimension + 1)
                + " for the random values "
                + Arrays.toString(parameters));
      }
    }
  }

  @Override
  public double cost() {
    return 20 + 5.0 * laws.size() + 2.0 * dimension * dimension;
  }

  @Override
  public Mover mover(int length) {
    ParameterTile tile = new ParameterTile(laws, length);
    double[] entries = new double[dimension * dimension];
    return new LaneMover(dimension) {
      @Override
      void draw(Kernel kernel, Draws draws, int n) {
        tile.draw(kernel, draws, n);
      }

      @Override
      void apply(double[][] rows, int lane, double[] x, double[] out) {
        matrix(tile.lane(lane), entries);
        Dense.apply(entries, 0, x, out);
      }
    };
  }
}
