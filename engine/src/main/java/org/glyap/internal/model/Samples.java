package org.glyap.internal.model;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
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
    SplittableRandom random = new SplittableRandom(count);
    return Matrices.tabulate(
        model.dimension(), count, m -> model.matrix(parameters(model, random)));
  }

  /** Draws two matrices for each parameter, with it far out in a tail and the others usual. */
  public static Matrices extremes(MatrixModel model) {
    List<Law> laws = model.laws();
    SplittableRandom random = new SplittableRandom(1);
    IntFunction<double[]> extreme =
        m -> {
          double[] parameters = parameters(model, random);
          for (int i = 0; i < parameters.length; i++) {
            // The last two matrices have every parameter far out.
            if (i == m / 2 || m / 2 == parameters.length) {
              parameters[i] = laws.get(i).quantile(m % 2 == 0 ? FAR_OUT : 1 - FAR_OUT);
            }
          }
          return model.matrix(parameters);
        };
    return Matrices.tabulate(model.dimension(), 2 * laws.size() + 2, extreme);
  }

  /** A value of each parameter, with the same bits on every JDK. */
  public static double[] parameters(MatrixModel model, SplittableRandom random) {
    List<Law> laws = model.laws();
    return Dense.tabulate(
        laws.size(), i -> laws.get(i).quantile(Elementary.fraction(random.nextLong())));
  }
}
