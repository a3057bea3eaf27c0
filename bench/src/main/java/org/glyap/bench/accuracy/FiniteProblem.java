package org.glyap.bench.accuracy;

import java.util.List;
import java.util.function.Function;
import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Method;
import org.glyap.Options;
import org.glyap.Tail;
import org.hipparchus.special.Erf;

/**
 * A question about a finite product or a threshold, with an answer that is known otherwise.
 *
 * @param relative the tolerance, as a share of the answer
 */
public record FiniteProblem(
    String name, Function<Options.Builder, Estimate> question, double truth, double relative) {
  private static final Ensemble WALK =
      Ensemble.finite(new double[][][] {{{2}}, {{0.5}}}, new double[] {0.7, 0.3});
  private static final Ensemble SHEARS =
      Ensemble.finite(new double[][][] {{{1, 1}, {0, 1}}, {{1, 0}, {1, 1}}});
  private static final Ensemble LOGNORMAL =
      Ensemble.builder(1).random("z", "normal(0, 1)").formulas(new String[][] {{"exp(z)"}});

  private static final Ensemble NORMAL_ENTRIES =
      Ensemble.builder(2)
          .random("a", "normal(0, 1)")
          .random("b", "normal(0, 1)")
          .random("c", "normal(0, 1)")
          .random("e", "normal(0, 1)")
          .formulas(new String[][] {{"a", "b"}, {"c", "e"}});

  /** The log length is a Brownian motion. */
  private static final Ensemble BROWNIAN =
      Ensemble.stratonovich(new double[][] {{0}}, new double[][][] {{{1}}});

  /** The rows of the calibration. */
  public static List<FiniteProblem> all() {
    return List.of(
        // Powers of the transfer operator.
        new FiniteProblem(
            "horizon: sine2d, N = 5, q = 5, sampled",
            how ->
                Glyap.estimate(
                        Ensemble.sine2d(Math.PI, Math.PI),
                        new double[] {5},
                        5,
                        how.method(Method.RMC).start(1, 0).build())
                    .get(0),
            8.63825860920645,
            3e-4),
        // Fourier inversion.
        new FiniteProblem(
            "distribution: gaussian, d = 3, N = 100, 4e-46",
            how -> chance(Ensemble.gaussian(3, 1), 100, -0.5, Tail.LOWER, how),
            3.53040343509769e-46,
            0.1),
        new FiniteProblem(
            "distribution: lognormal, N = 25, 8e-24",
            how -> chance(LOGNORMAL, 25, 2, Tail.UPPER, how),
            normalTail(10),
            0.05),
        new FiniteProblem(
            "distribution: two shears, N = 16, common",
            how -> chance(SHEARS, 16, 0.35, Tail.LOWER, how.start(1, 0)),
            shearsBelow(1, 0, 16, Math.exp(16 * 0.35)),
            0.01),
        new FiniteProblem(
            "distribution: an equation, T = 4, 1e-9",
            how -> chance(BROWNIAN, 4, -3, Tail.LOWER, how),
            normalTail(6),
            0.1),
        new FiniteProblem(
            "passage: a walk, N = 200, 9e-12",
            how -> passage(WALK, 200, Math.scalb(1.5, -30), how),
            9.1343506772389e-12,
            0.05),
        // The gambler's ruin: a later fall is less likely than rounding.
        new FiniteProblem(
            "passage: a walk, N = 2000, 2e-15",
            how -> passage(WALK, 2000, Math.scalb(1.5, -40), how),
            Math.pow(3.0 / 7, 40),
            0.05),
        // Gaussian entries again, but as formulas, whose draws and order are chosen by pilot runs.
        // The squared stretch is χ² with two degrees of freedom; Fourier inversion.
        new FiniteProblem(
            "distribution: four normal entries, N = 20, 2e-15",
            how -> chance(NORMAL_ENTRIES, 20, 0.9, Tail.UPPER, how),
            1.5222181487857532e-15,
            0.05),
        // By the reflection principle.
        new FiniteProblem(
            "passage: an equation, T = 1, common",
            how -> passage(BROWNIAN, 1, Math.exp(-1), how),
            2 * normalTail(1),
            0.05),
        // λ = E log(alpha z²) is zero at 2 e^γ.
        new FiniteProblem(
            "threshold: ARCH, sampled",
            how ->
                Glyap.threshold(
                    alpha ->
                        Ensemble.builder(1)
                            .parameter("alpha", alpha)
                            .random("z", "normal(0, 1)")
                            .formulas(new String[][] {{"alpha*z^2"}}),
                    0.2,
                    5,
                    0,
                    0,
                    how.method(Method.BRUTE).build()),
            3.56214483598043,
            0.005));
  }

  private static double normalTail(double deviations) {
    return Erf.erfc(deviations / Math.sqrt(2)) / 2;
  }

  /** The share of all products that end below a length. */
  private static double shearsBelow(double x, double y, int steps, double length) {
    return steps == 0
        ? (Math.hypot(x, y) <= length ? 1 : 0)
        : (shearsBelow(x + y, y, steps - 1, length) + shearsBelow(x, x + y, steps - 1, length)) / 2;
  }

  private static Estimate chance(
      Ensemble ensemble, double horizon, double h, Tail tail, Options.Builder how) {
    return Glyap.distribution(ensemble, horizon, new double[] {h}, tail, how.build()).get(0);
  }

  private static Estimate passage(
      Ensemble ensemble, double horizon, double level, Options.Builder how) {
    return Glyap.passage(ensemble, new double[] {horizon}, level, how.build()).get(0);
  }

  /** What becomes of the seeds from 1 up. */
  public Coverage coverage(int seeds) {
    return Coverage.of(
        seed -> question.apply(Options.builder().relativeTolerance(relative).seed(seed).threads(1)),
        truth,
        1e-9 * truth,
        seeds);
  }
}
