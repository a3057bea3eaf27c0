package org.glyap.internal.exact.integral;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Eigenvalues;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Diffusion;
import org.glyap.internal.model.Listed;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.Model;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Variance;

/** Solves the models with nothing random but a scalar noise, whose exponents are eigenvalues. */
public final class ConstantCoefficients {
  private ConstantCoefficients() {}

  /** Returns all exponents of one matrix, of an equation with no noise, or of a scalar equation. */
  public static Optional<List<Result>> exponents(String name, Model model) {
    int d = model.dimension();
    Listed listed = Capability.LIST.of(model).orElse(null);
    if (listed == null || d > Eigenvalues.LARGEST) {
      return Optional.empty();
    }
    Matrices matrices = listed.matrices();
    Diffusion equation = Capability.WHITE_NOISE.of(model).orElse(null);
    if (equation != null) {
      double variance =
          equation.noise().stream().mapToDouble(noise -> Dense.dot(noise, noise, 0)).sum();
      if (d == 1) {
        double drift = matrices.entries()[0];
        double rounding = 1e-15 * (Math.abs(drift) + variance);
        Result exponent = Result.of(name, drift, ErrorSource.ROUNDING, rounding);
        return Optional.of(
            List.of(exponent.withVariance(Variance.around(variance, 1e-15 * variance))));
      }
      return variance > 0
          ? Optional.empty()
          : Eigenvalues.rates(matrices.get(0), d).map(all -> results(name, all));
    }
    double[] only = matrices.get(0);
    return matrices.list().stream().allMatch(matrix -> Arrays.equals(matrix, only))
            && Capability.CHAIN.of(model).map(ConstantCoefficients::keepsItsMass).orElse(true)
        ? Eigenvalues.logModuli(only, d).map(all -> results(name, all))
        : Optional.empty();
  }

  private static boolean keepsItsMass(Markov chain) {
    double[][] rows = chain.transitions();
    int n = rows.length;
    return IntStream.range(0, n * n)
        .allMatch(e -> chain.weight(e / n, e % n) == rows[e / n][e % n]);
  }

  private static List<Result> results(String name, Eigenvalues all) {
    return IntStream.range(0, all.values().length)
        .mapToObj(
            i ->
                Result.exactly(name, all.values()[i])
                    .within(ErrorSource.ROUNDING, all.values()[i], all.lows()[i], all.highs()[i])
                    .withVariance(Variance.ZERO))
        .toList();
  }

  /** Returns ℓ(q) = qλ + q²σ²/2, from the largest exponent λ and its variance σ². */
  public static Result moment(Result exponent, double q) {
    double curve = q * q / 2 * exponent.variance().orElseThrow().value();
    double rounding = 2e-15 * curve;
    double first = q * exponent.low() + curve;
    double second = q * exponent.high() + curve;
    double low = Math.min(first, second) - rounding;
    double high = Math.max(first, second) + rounding;
    return Result.exactly(exponent.method(), 0)
        .within(ErrorSource.ROUNDING, q * exponent.value() + curve, low, high);
  }
}
