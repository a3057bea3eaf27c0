package org.glyap.internal.exact.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Arnoldi;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.run.Job;

/**
 * Finds λ = ℓ′(0) and its variance ℓ″(0) on one mesh, by perturbing the operator L about q = 0. The
 * eigenfunction 1 + qw + … gives Poisson's equation w − Lw + λ = L′1, and another like it at second
 * order. Only one step's operator is differenced in q. Differences of ℓ itself would fail where
 * long regimes or weak links bend it sharply at 0.
 */
final class Perturbation {
  /** The margin on the estimate of the first term that the differences leave out. */
  private static final double SAFETY = 10;

  /** A value of the operator has about this relative rounding, on average over the nodes. */
  private static final double ROUNDING = 1e-15;

  /** An equation whose residual is larger than this has not been solved. */
  private static final double MOST_RESIDUAL = 1e-12;

  /** The orders ±h, ±2h and so on, at which the operator is made. */
  record Stencil(int pairs, double spacing) {}

  /** λ and its variance, with the errors that no finer mesh would remove. */
  record Slope(double exponent, double variance, double exponentError, double varianceError) {}

  private record Poisson(double mean, double[] potential) {}

  private final Stencil stencil;
  private final Discretisation centre;
  private final List<Discretisation> below = new ArrayList<>();
  private final List<Discretisation> above = new ArrayList<>();

  /** Estimates what the last derivative's differences left out. */
  private double truncation;

  Perturbation(Level level, Stencil stencil, Job job) {
    this.stencil = stencil;
    centre = new Discretisation(level, 0, job);
    for (int j = 1; j <= stencil.pairs; j++) {
      below.add(centre.at(-j * stencil.spacing));
      above.add(centre.at(j * stencil.spacing));
    }
  }

  /** Returns nothing if the mesh is too coarse for the equations to have a solution. */
  Optional<Slope> slope() {
    if (Stream.concat(below.stream(), above.stream())
        .anyMatch(other -> other.unknowns() != centre.unknowns())) {
      return Optional.empty();
    }
    double[] ones = Dense.filled(centre.unknowns(), 1);
    double[] gains = derivative(ones, 1);
    double exponentError = truncation + ROUNDING / stencil.spacing;
    Poisson first = solve(gains).orElse(null);
    if (first == null) {
      return Optional.empty();
    }
    double[] source =
        Dense.combine(2, derivative(first.potential, 1), -2 * first.mean, first.potential);
    double varianceError = 2 * truncation + exponentError * Norms.largest(first.potential);
    source = Dense.combine(1, source, 1, derivative(ones, 2));
    double error =
        varianceError + truncation + SAFETY * ROUNDING / stencil.spacing / stencil.spacing;
    return solve(source)
        .map(
            second ->
                new Slope(first.mean, second.mean - first.mean * first.mean, exponentError, error));
  }

  /** Applies the operator's first or second derivative by q, by Neville's scheme in h². */
  private double[] derivative(double[] values, int order) {
    double[][] differences = new double[stencil.pairs][];
    for (int j = 0; j < differences.length; j++) {
      double h = (j + 1) * stencil.spacing;
      double[] up = above.get(j).image(values);
      double[] down = below.get(j).image(values);
      differences[j] =
          order == 1
              ? Dense.combine(0.5 / h, up, -0.5 / h, down)
              : Dense.combine(
                  1 / (h * h), Dense.combine(1, up, 1, down), -2 / (h * h), centre.image(values));
    }
    // The terms fall about geometrically. A derivative that happens to be small is no guide to
    // that.
    double term = Math.max(Norms.largest(differences[0]), Norms.largest(values));
    for (int span = 1; span < differences.length; span++) {
      double[] before = differences[0];
      for (int j = 0; j + span < differences.length; j++) {
        double near = (j + 1.0) * (j + 1);
        double share = near / ((j + span + 1.0) * (j + span + 1) - near);
        differences[j] = Dense.combine(1 + share, differences[j], -share, differences[j + 1]);
      }
      double next = Norms.largest(Dense.combine(1, differences[0], -1, before));
      truncation = next < term ? Math.min(1, SAFETY * next / term) * next : next;
      term = next;
    }
    return differences[0];
  }

  /**
   * Solves w − Lw + mean(w) = g, whose mean(w) is the stationary mean of g. With one more unknown
   * that stays 1, w is the leading eigenvector of the map from w to Lw − mean(w) + g.
   */
  private Optional<Poisson> solve(double[] source) {
    int n = source.length;
    double unit = Math.max(Double.MIN_NORMAL, Norms.largest(source)) * Math.sqrt(n);
    Arnoldi found =
        Arnoldi.ofPositive(
            n + 1,
            (x, out) -> {
              double[] w = Arrays.copyOf(x, n);
              double mean = Arrays.stream(w).sum() / n;
              double[] image = centre.image(w);
              Arrays.setAll(out, i -> i == n ? x[n] : image[i] - mean + x[n] * source[i] / unit);
            });
    if (!(found.residual() < MOST_RESIDUAL
        && Math.abs(found.value() - 1) < Math.sqrt(MOST_RESIDUAL))) {
      return Optional.empty();
    }
    double[] potential = Dense.times(unit / found.vector()[n], Arrays.copyOf(found.vector(), n));
    double mean = Arrays.stream(potential).sum() / n;
    return Optional.of(new Poisson(mean, potential)).filter(any -> Double.isFinite(mean));
  }
}
