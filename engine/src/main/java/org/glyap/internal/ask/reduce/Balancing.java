package org.glyap.internal.ask.reduce;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.facts.Fact;
import org.glyap.internal.facts.Facts;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.transform.Similarity;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Settings;

/** Rescales the components so that the matrices are small. No exponent depends on their units. */
public final class Balancing implements Reduction {
  /** Units that are within a factor of 2 to this power of each other are left alone. */
  private static final int HARMLESS = 4;

  private static final int DIRECTIONS = 256;

  private static final Fact<Model> BALANCED = new Fact<>();

  /** Marks the model that this reduction makes, which must not be balanced again. */
  private static final Fact<Boolean> IS_BALANCED = new Fact<>();

  @Override
  public Optional<Split> apply(Problem problem) {
    Facts facts = problem.facts();
    // The paper's estimator depends on the norm, and so does a fixed number of iterations for w.
    if (problem.settings().asksForPapersEstimator()
        || problem.settings().volume() > 1
        || (problem.target() instanceof Target.Fastest && problem.settings().sizes().areGiven())
        || problem.model().dimension() == 1
        || facts.once(IS_BALANCED, () -> false)
        || facts.generators().isEmpty()) {
      return Optional.empty();
    }
    int[] powers = facts.units();
    int spread =
        Arrays.stream(powers).max().orElseThrow() - Arrays.stream(powers).min().orElseThrow();
    if (spread <= HARMLESS) {
      return Optional.empty();
    }
    Model balanced = facts.once(BALANCED, () -> Similarity.scaled(problem.model(), powers));
    facts.of(balanced).once(IS_BALANCED, () -> true);
    double[] start = problem.settings().sampling().start();
    Settings settings =
        problem.settings().forLengthsFrom(start.length == 0 ? start : inUnits(start, powers));
    Problem part = problem.with(problem.job().with(balanced).with(settings));
    return Split.of(
        "the components were rescaled by powers of two, over a range of 2^" + spread,
        solver ->
            solver.solve(part).stream()
                .map(result -> withFunction(problem, result, powers))
                .toList());
  }

  /** Returns a vector in the new units, times the power of two that keeps it in range. */
  private static double[] inUnits(double[] vector, int[] powers) {
    int top = shift(vector, powers);
    return Dense.tabulate(vector.length, i -> Math.scalb(vector[i], -powers[i] - top));
  }

  private static int shift(double[] vector, int[] powers) {
    return IntStream.range(0, vector.length)
        .filter(i -> vector[i] != 0)
        .map(i -> Math.getExponent(vector[i]) - powers[i])
        .max()
        .orElseThrow();
  }

  /** Converts the eigenfunction (peak near 1) or the function w (mean near 0) to the old units. */
  private static Result withFunction(Problem problem, Result result, int[] powers) {
    ToDoubleFunction<double[]> function = result.function();
    if (function == null) {
      return result;
    }
    int d = powers.length;
    double q = problem.order();
    ToDoubleFunction<double[]> logarithm =
        vector -> {
          double[] x = Starts.direction(vector, d);
          double[] scaled = inUnits(x, powers);
          double length = (Norms.normalise(scaled) + shift(x, powers)) * Elementary.LN2;
          double value = function.applyAsDouble(scaled);
          return q == 0 ? value + length : StrictMath.log(Math.max(0, value)) + q * length;
        };
    DoubleSummaryStatistics range =
        IntStream.range(0, DIRECTIONS)
            .mapToDouble(i -> logarithm.applyAsDouble(Starts.generic(d, i, i % 2 == 0 && q != 0)))
            .summaryStatistics();
    return result.withFunction(
        x ->
            q == 0
                ? logarithm.applyAsDouble(x) - range.getAverage()
                : StrictMath.exp(logarithm.applyAsDouble(x) - range.getMax()));
  }
}
