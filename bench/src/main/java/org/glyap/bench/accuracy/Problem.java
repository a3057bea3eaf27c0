package org.glyap.bench.accuracy;

import java.util.List;
import org.glyap.Ensemble;
import org.glyap.cli.output.Digits;
import org.hipparchus.special.Gamma;

/**
 * An exponent whose value is known from a deterministic method or a closed form.
 *
 * @param index of a Lyapunov exponent; 0 for the moment of order q
 * @param tolerance what a run is asked for
 */
public record Problem(
    String name, Ensemble ensemble, double q, int index, double truth, double tolerance) {
  private static final Ensemble SINE2D = Ensemble.sine2d(Math.PI, Math.PI);
  private static final Ensemble SINE3D = Ensemble.sine3d(Math.PI, Math.PI, Math.PI);
  private static final Ensemble SYMMETRIC = Ensemble.gaussianSymmetric(8, 1);
  private static final Ensemble BARRIERS =
      Ensemble.builder(2)
          .random("phi", "uniform(0, 2*pi)")
          .formulas(
              new String[][] {
                {"exp(i*phi)/0.6", "0.8*exp(-i*phi)/0.6"}, {"0.8*exp(i*phi)/0.6", "exp(-i*phi)/0.6"}
              });

  /** The Lorenz flow, whose exponents are 0.9056, 0 and −14.5723 (Sprott, 2003). */
  public static Ensemble lorenz() {
    return Ensemble.builder(3)
        .flow("x", "1", "10*(y - x)", "0")
        .flow("y", "1", "x*(28 - z) - y", "0")
        .flow("z", "20", "x*y - 8/3*z", "0")
        .jacobian();
  }

  /** A moment. */
  public Problem(String name, Ensemble ensemble, double q, double truth, double tolerance) {
    this(name, ensemble, q, 0, truth, tolerance);
  }

  /**
   * The Lyapunov exponents of the calibration. The bar's and the strip's are from a QR program on
   * LAPACK.
   */
  public static List<Problem> exponents() {
    Ensemble apart =
        Ensemble.builder(8)
            .random("V", "cauchy(0, 1)")
            .wire(new double[1][8][8], new double[0][][], "V", 0.5);
    return List.of(
        new Problem(
            "anderson-bar, L = 4, W = 16.54",
            Ensemble.andersonBar(4, 16.54, 0),
            0,
            16,
            0.42771,
            1e-2),
        new Problem(
            "anderson-strip, L = 16, W = 5",
            Ensemble.andersonStrip(16, 5, 0),
            0,
            16,
            0.057139,
            3e-3),
        new Problem("eight tied Lloyd chains", apart, 0, 8, 0.4926756834, 3e-2),
        new Problem(
            "gaussian, d = 16",
            Ensemble.gaussian(16, 1),
            0,
            9,
            (Math.log(2) + Gamma.digamma(4)) / 2,
            1e-2),
        new Problem(
            "gaussian-complex, d = 3",
            Ensemble.gaussianComplex(3),
            0,
            2,
            Gamma.digamma(2) / 2,
            5e-3),
        new Problem("complex barriers", BARRIERS, 0, 1, Math.log(1 / 0.6), 2e-3),
        new Problem(
            "memory: skew tent map",
            Ensemble.builder(1)
                .state("x", "0.3", "if(x < 0.25, 4*x, (1 - x)*4/3)")
                .formulas(new String[][] {{"if(x < 0.25, 4, 4/3)"}}),
            0,
            1,
            Math.log(4) / 4 + 0.75 * Math.log(4.0 / 3),
            2e-2),
        new Problem("flow: Lorenz", lorenz(), 0, 1, 0.9056, 2e-2),
        new Problem(
            "flow: noisy logistic",
            Ensemble.builder(1).flow("x", "1", "x - x^2", "0.5*x").itoJacobian(),
            0,
            1,
            -0.875,
            2e-2),
        new Problem(
            "flow: Mathieu",
            Ensemble.builder(2).drift(new String[][] {{"0", "1"}, {"-1 - 0.6*cos(2*t)", "-0.1"}}),
            0,
            1,
            0.0985884787,
            1e-3));
  }

  /** The moments of the calibration. */
  public static List<Problem> calibration() {
    Ensemble unequal = Ensemble.sine2d(Math.PI, Math.PI / 8);
    Ensemble slow = Ensemble.sine2d(0.3, 0.3);
    Ensemble pollicott = Ensemble.finite(new double[][][] {{{2, 1}, {1, 1}}, {{3, 1}, {2, 1}}});
    Ensemble fibonacci = Ensemble.finite(new double[][][] {{{0, 1}, {1, 1}}, {{0, 1}, {1, -1}}});
    Ensemble shears =
        Ensemble.markov(
            new double[][][] {{{1, 1}, {0, 1}}, {{1, 0}, {1, 1}}},
            new double[][] {{0.9, 0.1}, {0.3, 0.7}});
    Ensemble oscillator =
        Ensemble.stratonovich(
            new double[][] {{0, 1}, {-1, 0}}, new double[][][] {{{0, 0}, {Math.sqrt(0.7), 0}}});
    Ensemble garch =
        Ensemble.builder(1)
            .random("z", "normal(0, 1)")
            .formulas(new String[][] {{"0.1*z^2 + 0.85"}});
    return List.of(
        new Problem("sine2d", SINE2D, -1, -0.58903, 2e-3),
        new Problem("sine2d", SINE2D, -4, 3.2701113991, 2e-3),
        new Problem("sine2d", SINE2D, 0.5, 0.64680221, 6e-4),
        new Problem("sine2d", SINE2D, 12, 25.6175779695, 6e-3),
        new Problem("sine2d, b = π/8", unequal, -1, -0.07353235, 1e-3),
        new Problem("sine2d, b = π/8", unequal, 6, 3.4669124795, 6e-3),
        new Problem("sine2d, a = b = 0.3", slow, -1, -0.00511447991, 2e-4),
        new Problem("sine2d, a = b = 0.3", slow, 2, 0.04499620399, 4e-4),
        new Problem("sine3d", SINE3D, 2, 2.5202571058, 2e-3),
        new Problem("sine3d", SINE3D, 8, 11.9841798783, 2e-2),
        new Problem("Pollicott's pair", pollicott, -2, -2.2242738361, 5e-4),
        new Problem("random Fibonacci", fibonacci, 4, 1.2788802778, 2e-3),
        new Problem("gaussian, d = 8", Ensemble.gaussian(8, 1), -2, -Math.log(6), 2e-3),
        new Problem("gaussian-symmetric, d = 8", SYMMETRIC, 4, 4.3995029639, 4e-3),
        new Problem("GARCH(1,1)", garch, 2, Math.log(0.9225), 5e-4),
        new Problem("Markov shears", shears, 2, 0.6093643745, 2e-3),
        new Problem("noisy oscillator (SDE)", oscillator, 2, 0.3401601118, 1e-2),
        new Problem("gaussian-complex, d = 3", Ensemble.gaussianComplex(3), -2, -Math.log(2), 5e-3),
        new Problem("complex barriers", BARRIERS, 2, Math.log(2 / 0.36 - 1), 5e-3),
        new Problem(
            "memory: autoregression",
            Ensemble.builder(1)
                .random("z", "normal(0, 1)")
                .state("x", "0", "0.6*x + 0.1*z")
                .formulas(new String[][] {{"exp(x)"}}),
            2,
            0.125,
            4e-3),
        new Problem(
            "memory: GARCH regimes",
            Ensemble.builder(1)
                .random("z", "normal(0, 1)")
                .markov(
                    new String[][][] {{{"0.05*z^2 + 0.85"}}, {{"0.3*z^2 + 0.75"}}},
                    new double[][] {{0.98, 0.02}, {0.1, 0.9}}),
            2,
            0.1484505340,
            1e-2),
        new Problem(
            "memory: coloured growth",
            Ensemble.builder(1).process("xi", "ou(0.5, 1)").ito(new String[][] {{"xi"}}),
            1.5,
            0.5625,
            4e-2),
        new Problem(
            "memory: telegraph growth",
            Ensemble.switching(new double[][][] {{{1}}, {{-2}}}, new double[][] {{-1, 1}, {3, -3}}),
            1.5,
            Math.sqrt(13.5625) - 2.75,
            4e-2),
        new Problem(
            "memory: season",
            Ensemble.builder(1)
                .random("z", "normal(0, 0.1)")
                .formulas(new String[][] {{"exp(cos(2*pi*t/52)*(0.3 + z))"}}),
            2,
            0.01,
            1e-3),
        new Problem(
            "flow: double well",
            Ensemble.builder(1).flow("x", "1", "x - x^3", "1").jacobian(),
            -0.3,
            0.7039723314,
            4e-2),
        new Problem(
            "flow: squared process",
            Ensemble.builder(1).flow("x", "0", "-x", "0.3").drift(new String[][] {{"x^2"}}),
            1,
            (1 - Math.sqrt(0.82)) / 2,
            4e-3));
  }

  /**
   * Cases for the local method, at many digits. The values are from collocation with piecewise
   * polynomials in log(x/y), and the vital rates' from a product rule.
   */
  public static List<Problem> digits() {
    Ensemble shears = Ensemble.finite(new double[][][] {{{1, 1}, {0, 1}}, {{1, 0}, {1, 1}}});
    Ensemble seldom =
        Ensemble.markov(
            new double[][][] {{{1, 0.5}, {0.5, 1}}, {{4, 0.1}, {0.2, 0.1}}},
            new double[][] {{1 - 1e-8, 1e-8}, {0.3, 0.7}});
    Ensemble slow =
        Ensemble.finite(new double[][][] {{{1, 0.01}, {0.02, 1}}, {{1.05, 0.01}, {0.01, 0.97}}});
    Ensemble weak =
        Ensemble.finite(new double[][][] {{{1, 1}, {1e-10, 1.6}}, {{1, 1}, {1e-10, 0.4}}});
    Ensemble garch =
        Ensemble.builder(2)
            .random("z", "normal(0, 1)")
            .formulas(new String[][] {{"0.07*z^2 + 0.85", "0.05"}, {"z^2", "0"}});
    return List.of(
        new Problem("digits: two shears", shears, 0, 1, 0.39621256429774465, 1e-10),
        new Problem("digits: two shears", shears, -0.5, -0.1950001797361139, 1e-10),
        new Problem("digits: a regime of chance 1e-8", seldom, 0.3, 0.12163957805830698, 1e-10),
        new Problem("digits: slow mixing", slow, 7.5, 0.22089381976282874, 1e-10),
        new Problem("digits: a coupling of 1e-10", weak, 0.5, 5.2000950077311335e-09, 1e-7),
        new Problem("digits: GARCH(2,1)", garch, 0, 1, -0.0404607829732516, 1e-10),
        new Problem(
            "digits: seven vital rates", LocalRace.VITAL_RATES, 0, 1, 0.038528134845919, 2e-5));
  }

  /** The cases of the time to a tolerance. */
  public static List<Problem> race() {
    return List.of(
        new Problem("sine2d", SINE2D, -1, -0.58903, 1e-4),
        new Problem("sine2d", SINE2D, 3, 5.281759448, 1e-6),
        new Problem("sine3d", SINE3D, 3, 3.98314604, 5e-5),
        new Problem("sine3d", SINE3D, 8, 11.9841798783, 2e-4),
        new Problem("gaussian-symmetric", SYMMETRIC, 4, 4.3995029639, 3e-4));
  }

  public String label() {
    return name + (index > 0 ? ", index " + index : ", q = " + Digits.exact(q));
  }
}
