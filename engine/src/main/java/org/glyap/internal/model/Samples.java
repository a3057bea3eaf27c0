package org.glyap.internal.model;

import java.util.List;
import java.util.SplittableRandom;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;

/** Fixed random matrices of a model, for finding things out about it. */
public final class Samples {
  /** The least share of a tail that a double near 1 can stand for, with some digits. */
  private static final double FAR_OUT = 1e-14;

  private Samples() {}

  /** Draws matrices that are the same on every call, whatever the user's seed. */
  public static Matrices matrices(MatrixModel model, int count) {
    int size = model.dimension() * model.dimension();
    SplittableRandom random = new SplittableRandom(count);
    double[] entries = new double[count * size];
    double[] matrix = new double[size];
    for (int m = 0; m < count; m++) {
      model.matrix(parameters(model, random), matrix);
      System.arraycopy(matrix, 0, entries, m * size, size);
    }
    return new Matrices(model.dimension(), entries);
  }

  /** Draws two matrices for each parameter, with it far out in a tail and the others usual. */
  public static Matrices extremes(MatrixModel model) {
    List<Law> laws = model.laws();
    int size = model.dimension() * model.dimension();
    SplittableRandom random = new SplittableRandom(1);
    double[] entries = new double[(2 * laws.size() + 2) * size];
    double[] matrix = new double[size];
    for (int m = 0; m < entries.length / size; m++) {
      double[] parameters = parameters(model, random);
      for (int i = 0; i < parameters.length; i++) {
        // The last two matrices have every parameter far out.
        if (i == m / 2 || m / 2 == parameters.length) {
          parameters[i] = laws.get(i).quantile(m % 2 == 0 ? FAR_OUT : 1 - FAR_OUT);
        }
      }
      model.matrix(parameters, matrix);
      System.arraycopy(matrix, 0, entries, m * size, size);
    }
    return new Matrices(model.dimension(), entries);
  }

  /** A value of each parameter, with the same bits on every JDK. */
  public static double[] parameters(MatrixModel model, SplittableRandom random) {
    List<Law> laws = model.laws();
    return Dense.tabulate(
        laws.size(), i -> laws.get(i).quantile(Elementary.fraction(random.nextLong())));
  }
}
