package org.glyap.internal.exact.operator;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Diffusion;
import org.glyap.internal.model.Model;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Variance;

/**
 * Finds the exponents of a 2×2 equation with white noise, with no time step. Its generator takes
 * |x|^q f(θ) to |x|^q (Gf)(θ), and G is banded in Fourier modes. For any positive f, ℓ(q) lies
 * between the least and the greatest value of Gf/f. So the interval is a bound, at every q.
 */
public final class CircleGenerator {
  private static final String NAME = MethodChoice.OPERATOR.label();
  private static final int FEWEST_MODES = 8;
  private static final int MOST_MODES = 512;

  /** The generator G raises the number of a Fourier mode by at most this. */
  private static final int BAND = 2;

  /** Noda's iteration doubles its digits at each step once it is near, so it needs few steps. */
  private static final int MOST_ITERATIONS = 40;

  /** A few roundings of 2⁻⁵², for each unit of the terms that are summed. */
  private static final double ROUNDING = 1e-15;

  private final Job job;
  private final List<double[]> matrices;

  /** The model must be one that {@link #serves} accepts. */
  public CircleGenerator(Job job) {
    this.job = job;
    job.requireGenericStart(NAME);
    matrices = Capability.WHITE_NOISE.of(job.model()).orElseThrow().matrices().list();
  }

  public static boolean serves(Model model) {
    Optional<Diffusion> equation = Capability.WHITE_NOISE.of(model);
    return model.dimension() == 2 && equation.isPresent() && !equation.get().noise().isEmpty();
  }

  /** Returns ℓ(q), or for q = 0 the Lyapunov exponent with its variance. */
  public Result exponent(double q, double tolerance) {
    Result best = Result.unknown(NAME).withVariance(q == 0 ? Variance.UNKNOWN : null);
    for (int modes = FEWEST_MODES;
        modes <= MOST_MODES && best.halfWidth() > tolerance;
        modes *= 2) {
      if (best.isBounded() && job.clock().turnIsOver()) {
        return best.stoppedBy(job.clock());
      }
      Result found = (q == 0 ? slope(modes) : moment(q, modes)).orElse(best);
      best = found.halfWidth() < best.halfWidth() ? found.detail("unknowns", 2 * modes + 1) : best;
    }
    return best;
  }

  /** Returns the derivative of |x|^q f(θ) along the flow of one matrix, over |x|^q. */
  private static FourierSeries along(double[] m, double q, FourierSeries f) {
    double diagonal = (m[0] - m[3]) / 2;
    double shear = (m[1] + m[2]) / 2;
    return f.derivative()
        .times((m[2] - m[1]) / 2, shear, -diagonal)
        .plus(q, f.times((m[0] + m[3]) / 2, diagonal, shear));
  }

  /**
   * Applies G: the derivative along the drift, plus half the second one along each Stratonovich
   * noise.
   */
  private FourierSeries generate(double q, FourierSeries f) {
    FourierSeries sum = along(matrices.get(0), q, f);
    for (double[] noise : matrices.subList(1, matrices.size())) {
      sum = sum.plus(0.5, along(noise, q, along(noise, q, f)));
    }
    return sum;
  }

  /** Returns the matrix of G on the first modes. Columns far enough apart are found together. */
  private double[] truncated(double q, int modes) {
    int size = 2 * modes + 1;
    int reach = 2 * BAND + 1;
    double[] matrix = new double[size * size];
    for (int first = 0; first <= 2 * reach; first++) {
      double[] comb = new double[size];
      for (int column = first; column < size; column += 2 * reach + 1) {
        comb[column] = 1;
      }
      double[] image = generate(q, new FourierSeries(comb)).coefficients();
      for (int column = first; column < size; column += 2 * reach + 1) {
        int last = Math.min(size - 1, column + reach);
        for (int row = Math.max(0, column - reach); row <= last; row++) {
          matrix[row * size + column] = image[row];
        }
      }
    }
    return matrix;
  }

  /** Returns a bound on the rounding error in Gf. */
  private double rounding(double q, FourierSeries f) {
    FourierSeries slope = f.derivative();
    double sum = Norms.largest(matrices.get(0)) * (slope.bound() + Math.abs(q) * f.bound());
    for (double[] noise : matrices.subList(1, matrices.size())) {
      sum +=
          Math.pow(Norms.largest(noise), 2)
              * (slope.derivative().bound() + (1 + q * q) * (slope.bound() + f.bound()));
    }
    return 8 * ROUNDING * sum;
  }

  /**
   * Inverse iteration with a shift above the eigenvalue keeps the function positive (Noda, 1971).
   */
  private Optional<Result> moment(double q, int modes) {
    int size = 2 * modes + 1;
    double[] matrix = truncated(q, modes);
    FourierSeries f = FourierSeries.ONE;
    FourierSeries image = generate(q, f);
    double shift = image.coefficients()[0] + image.plus(-image.coefficients()[0], f).bound();
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      job.clock().check();
      double[] next = Arrays.copyOf(f.coefficients(), size);
      double[] shifted = Dense.times(-1, matrix);
      for (int i = 0; i < size; i++) {
        shifted[i * size + i] += shift + rounding(q, f);
      }
      if (!Dense.solve(shifted, size, next) || !Double.isFinite(Norms.largest(next) / next[0])) {
        break;
      }
      FourierSeries last = f;
      f = new FourierSeries(Dense.times(1 / next[0], next));
      // The truncated G takes f to the shift times f, less the last function over next[0].
      double ratio = last.leastRatioTo(f, modes);
      if (ratio == 0) {
        // These modes are too few to keep the function positive.
        return Optional.empty();
      }
      shift -= Math.max(0, ratio / next[0] - rounding(q, last));
      if (f.plus(-1, last).bound() < ROUNDING * size) {
        break;
      }
    }
    image = generate(q, f);
    double value = image.coefficients()[0];
    double least = f.lowerBound(modes);
    double error = image.plus(-value, f).bound() / least;
    return least > 0 && Double.isFinite(error)
        ? Optional.of(result(value, error, rounding(q, f) / least))
        : Optional.empty();
  }

  /** Finds λ and its variance from the eigenfunction's series in q, by two Poisson equations. */
  private Optional<Result> slope(int modes) {
    FourierSeries rate = linearPart(FourierSeries.ONE);
    FourierSeries first = poisson(rate, modes).orElse(null);
    if (first == null) {
      return Optional.empty();
    }
    FourierSeries residual = generate(0, first).plus(1, rate);
    double value = residual.coefficients()[0];
    double error = residual.plus(-value, FourierSeries.ONE).bound();
    // G is quadratic in q, so its values at q = ±1 give its linear and its square part.
    FourierSeries source =
        linearPart(first)
            .plus(-value, first)
            .plus(0.5, generate(1, FourierSeries.ONE))
            .plus(0.5, generate(-1, FourierSeries.ONE));
    FourierSeries second = poisson(source, modes).orElse(null);
    if (second == null) {
      return Optional.empty();
    }
    FourierSeries rest = generate(0, second).plus(1, source);
    double half = rest.coefficients()[0];
    double doubt =
        rest.plus(-half, FourierSeries.ONE).bound()
            + rounding(1, second)
            + Math.sqrt(error + rounding(1, first)) * (1 + first.bound());
    Result exponent = result(value, error, rounding(1, first.plus(1, FourierSeries.ONE)));
    return Optional.of(exponent.withVariance(Variance.around(Math.max(0, 2 * half), 2 * doubt)));
  }

  private static Result result(double value, double truncation, double rounding) {
    return Result.of(
        NAME,
        value,
        ErrorBudget.of(ErrorSource.MESH, truncation).plus(ErrorSource.ROUNDING, rounding));
  }

  private FourierSeries linearPart(FourierSeries f) {
    return FourierSeries.ZERO.plus(0.5, generate(1, f)).plus(-0.5, generate(-1, f));
  }

  /** Returns the f of mean zero for which Gf at q = 0, plus a source, is constant. */
  private Optional<FourierSeries> poisson(FourierSeries source, int modes) {
    job.clock().check();
    int size = 2 * modes + 1;
    double[] matrix = truncated(0, modes);
    // G sends constants to zero, so their column is free for the unknown constant.
    matrix[0] = -1;
    double[] solution = Dense.times(-1, Arrays.copyOf(source.coefficients(), size));
    boolean solved = Dense.solve(matrix, size, solution) && Norms.largest(solution) < 1e100;
    solution[0] = 0;
    return solved ? Optional.of(new FourierSeries(solution)) : Optional.empty();
  }
}
