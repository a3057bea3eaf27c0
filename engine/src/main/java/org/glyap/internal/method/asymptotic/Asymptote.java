package org.glyap.internal.method.asymptotic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.glyap.internal.ensemble.Annihilation;
import org.glyap.internal.ensemble.Gaussian;
import org.glyap.internal.ensemble.Matrices;
import org.glyap.internal.ensemble.MatrixModel;
import org.glyap.internal.ensemble.Model;
import org.glyap.internal.ensemble.Samples;
import org.glyap.internal.ensemble.Trait;
import org.glyap.internal.method.Goal;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Sizes;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.text.Inapplicable;

/** κ, the fastest possible growth: the slope of ℓ at infinity (section IV C). */
public final class Asymptote {
  /** What is aimed for when the user gives no tolerance. */
  public static final double USUAL_TOLERANCE = 1e-7;

  private static final String NAME = MethodChoice.ASYMPTOTIC.label();
  private static final int LARGEST_DIMENSION = 64;

  private Asymptote() {}

  /** Whether the matrices are bounded, as far as can be told. */
  public static boolean isBounded(Model model) {
    return model.has(Trait.BOUNDED)
        || (model instanceof MatrixModel
            && model.laws().stream().allMatch(law -> Double.isFinite(law.high() - law.low()))
            && model.divergence(1e6).isEmpty());
  }

  /**
   * κ between its tightest bounds, with w as its function.
   *
   * @param iterations the steps to take, or {@link Sizes#AUTOMATIC} to converge
   */
  public static Result of(Job job, Goal goal, long iterations) {
    MatrixModel model = job.matrices(NAME);
    if (!isBounded(model)) {
      return unbounded(model);
    }
    if (model.dimension() > LARGEST_DIMENSION) {
      throw new Inapplicable(
          "the asymptotic method needs d <= "
              + LARGEST_DIMENSION
              + "; use the method guided at a large q");
    }
    job.requireGenericStart(NAME);
    Support support = new Support(model);
    List<double[]> grid = support.grid();
    double[] entries =
        grid.stream()
            .flatMapToDouble(position -> Arrays.stream(support.matrix(position)))
            .toArray();
    if (Annihilation.isCertain(new Matrices(support.d, entries), job.start())) {
      return withBounds(Result.around(NAME, Double.NEGATIVE_INFINITY, 0), Double.NEGATIVE_INFINITY)
          .warn("nilpotent", "every long product of these matrices is zero");
    }
    Bracket bracket = new Bracket(support, grid);
    Result result = Result.around(NAME, 0, 0);
    if (support.d <= 3) {
      NormIteration iteration = new NormIteration(bracket, grid);
      if (iterations == Sizes.AUTOMATIC) {
        iteration.converge(goal, job.monitor());
      } else {
        iteration.iterate(iterations, job.monitor());
      }
      result = result.withFunction(iteration.logarithm());
    } else {
      new ProductSearch(bracket, grid).converge(goal, job.monitor());
    }
    double rounding = 1e-12 * (1 + Math.abs(bracket.normBound));
    result =
        withBounds(
                result.withInterval(
                    bracket.low,
                    bracket.low - rounding,
                    Math.max(bracket.low, bracket.high) + rounding),
                Math.max(bracket.low, bracket.normBound) + rounding)
            .detail("logCoefficient", support.logCoefficient(bracket.cycle))
            .detail("period", bracket.cycle.size());
    return job.monitor().mustStop() && bracket.width() > goal.tolerance()
        ? result.warn(List.of(job.monitor().stopped()))
        : result;
  }

  private static Result withBounds(Result result, double upper) {
    return result.detail("lowerBound", result.low()).detail("upperBound", upper);
  }

  /** An unbounded variable need not make the growth unbounded, so look at what its tails do. */
  private static Result unbounded(MatrixModel model) {
    int d = model.dimension();
    Matrices samples = Samples.matrices(model, d > LARGEST_DIMENSION ? 1 : 64);
    if (!(model instanceof Gaussian)
        && model.divergence(1e6).isEmpty()
        && !growsWithoutBound(model, samples)) {
      throw new Inapplicable(
          "the asymptotic method needs bounded entries, or Gaussian ones; use the method guided at"
              + " a large q");
    }
    return withBounds(Result.around(NAME, Double.POSITIVE_INFINITY, 0), Double.POSITIVE_INFINITY)
        .warn(
            "unbounded",
            "the matrices are unbounded, so l(q) grows faster than any multiple of q; for Gaussian"
                + " entries, as (q/2) log q");
  }

  private static boolean growsWithoutBound(MatrixModel model, Matrices samples) {
    int d = model.dimension();
    double[] growths =
        DoubleStream.of(1e-3, 1e-7, 1e-15)
            .map(
                rank ->
                    DoubleStream.of(rank, 1 - rank)
                        .map(
                            u -> {
                              double[] matrix = new double[d * d];
                              model.matrix(
                                  model.laws().stream()
                                      .mapToDouble(law -> law.quantile(u))
                                      .toArray(),
                                  matrix);
                              return Dense.logRadius(Dense.product(matrix, samples.get(0), d), d);
                            })
                        .max()
                        .orElseThrow())
            .toArray();
    return growths[2] - growths[1] > Math.max(1e-3, 0.5 * (growths[1] - growths[0]));
  }
}
