package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.internal.math.linear.Dense;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WireTest {
  private static final double[][][] NO_COUPLING = {};

  private static Options.Builder options() {
    return Options.builder().seed(1).kernel(KernelMode.SCALAR);
  }

  private static void assertHolds(Estimate estimate, double truth, double widest) {
    assertThat(estimate.value())
        .as("%s", estimate)
        .isCloseTo(truth, within(2 * estimate.halfWidth() + 1e-12));
    assertThat(estimate.halfWidth()).isLessThanOrEqualTo(widest);
  }

  /** One part of the hopping round a ring, through which a flux passes. */
  private static double[][] ring(int sites, double forward, double backward) {
    double[][] ring = new double[sites][sites];
    for (int i = 0; i < sites; i++) {
      ring[i][(i + 1) % sites] = forward;
      ring[(i + 1) % sites][i] = backward;
    }
    return ring;
  }

  private static double[][] diagonal(int sites, double value) {
    return Dense.rows(Dense.times(value, Dense.identity(sites)), sites);
  }

  /** Lloyd's chain: |Re acosh((E + iγ)/2)|. */
  private static double lloyd(double energy, double width) {
    return Math.abs(new Complex(energy / 2, width / 2).acosh().getReal());
  }

  /**
   * Outside its bands, each mode of a clean ring decays at its own rate, whatever the coupling's
   * phase.
   */
  @ParameterizedTest
  @CsvSource({"9, 0, 1, 0", "6, 0.3, 1, 0", "5, 0.2, 0.6, 0.8", "2, 0, 0.5, 0", "7, 0, 0.5, 0"})
  void aCleanRingHasTheRatesOfItsModes(int sites, double flux, double real, double imaginary) {
    double[][][] slice = {
      ring(sites, Math.cos(flux), Math.cos(flux)), ring(sites, Math.sin(flux), -Math.sin(flux))
    };
    Ensemble wire =
        Ensemble.builder(sites)
            .wire(
                flux == 0 ? Arrays.copyOf(slice, 1) : slice,
                imaginary == 0
                    ? new double[][][] {diagonal(sites, real)}
                    : new double[][][] {diagonal(sites, real), diagonal(sites, imaginary)},
                "0",
                4.5);
    double[] rates =
        IntStream.range(0, sites)
            .mapToDouble(m -> (sites == 2 ? 1 : 2) * Math.cos(2 * Math.PI * m / sites + flux))
            .map(mode -> -lloyd((4.5 - mode) / Math.hypot(real, imaginary), 0))
            .sorted()
            .toArray();
    List<Estimate> exponents = Glyap.lyapunov(wire, 2 * sites, options().tolerance(2e-3).build());
    for (int k = 0; k < sites; k++) {
      assertHolds(exponents.get(k), -rates[k], 2e-3);
      assertHolds(exponents.get(2 * sites - 1 - k), rates[k], 2e-3);
    }
  }

  /**
   * Under Cauchy disorder the sum of the exponents is that of the clean wire at E + iγ (Thouless,
   * 1983).
   */
  @Test
  void heavyTailsLeaveTheSumOfTheExponentsRight() {
    Ensemble wire =
        Ensemble.builder(8)
            .random("V", "cauchy(0, 2)")
            .wire(new double[][][] {ring(8, 1, 1)}, NO_COUPLING, "V", 0.5);
    List<Estimate> exponents = Glyap.lyapunov(wire, 8, options().tolerance(0.01).build());
    double sum =
        IntStream.range(0, 8).mapToDouble(m -> lloyd(0.5 - 2 * Math.cos(Math.PI * m / 4), 2)).sum();
    assertThat(exponents.stream().mapToDouble(Estimate::value).sum()).isCloseTo(sum, within(0.05));
    assertThat(exponents).allMatch(exponent -> exponent.warnings().isEmpty());
    assertThat(Glyap.estimate(wire, 1, options().build()).value()).isInfinite();
  }

  @Test
  void chainsThatDoNotTouchTieAndAreStillCovered() {
    Ensemble apart =
        Ensemble.builder(8)
            .random("V", "cauchy(0, 1)")
            .wire(new double[1][8][8], NO_COUPLING, "V", 0.5);
    Glyap.lyapunov(apart, 8, options().steps(4000).build())
        .forEach(exponent -> assertHolds(exponent, lloyd(0.5, 1), 0.06));
  }

  @Test
  void anAbsorbingSiteEnergyIsAComplexEnergy() {
    Ensemble wire =
        Ensemble.builder(3).wire(new double[][][] {ring(3, 1, 1)}, NO_COUPLING, "0.7*i", 0.5);
    List<Estimate> exponents = Glyap.lyapunov(wire, 3, options().tolerance(2e-3).build());
    assertHolds(exponents.get(0), lloyd(1.5, 0.7), 2e-3);
    assertHolds(exponents.get(2), lloyd(1.5, 0.7), 2e-3);
  }

  /** Frames in panels, vectors in lanes and the written matrix share only the stencil's entries. */
  @Test
  void aSliceThatIsNotHermitianAgreesWithItsWrittenMatrix() {
    double[][] slice = ring(5, 1.4, 0.3);
    double[][] coupling = ring(5, 0.3, 0);
    IntStream.range(0, 5).forEach(i -> coupling[i][i] = 1 + 0.1 * i);
    Ensemble wire =
        Ensemble.builder(5)
            .random("V", "uniform(-3, 3)")
            .wire(new double[][][] {slice}, new double[][][] {coupling}, "V", 0.4);
    RealMatrix inverse = MatrixUtils.inverse(MatrixUtils.createRealMatrix(coupling));
    RealMatrix back = inverse.multiply(MatrixUtils.createRealMatrix(coupling).transpose());
    Ensemble.Builder builder = Ensemble.builder(10);
    IntStream.range(0, 5).forEach(i -> builder.random("V" + i, "uniform(-3, 3)"));
    RealMatrix forward =
        inverse.multiply(
            MatrixUtils.createRealMatrix(diagonal(5, 0.4))
                .subtract(MatrixUtils.createRealMatrix(slice)));
    String[][] rows = new String[10][10];
    for (int i = 0; i < 5; i++) {
      for (int j = 0; j < 5; j++) {
        rows[i][j] = "0";
        rows[i][5 + j] = i == j ? "1" : "0";
        rows[5 + i][j] = "-" + back.getEntry(i, j);
        rows[5 + i][5 + j] = forward.getEntry(i, j) + " - V" + j + "*" + inverse.getEntry(i, j);
      }
    }
    Ensemble written = builder.formulas(rows);
    Options brief = options().particles(64).steps(600).build();
    List<Estimate> expected = Glyap.lyapunov(written, 10, brief);
    List<Estimate> found = Glyap.lyapunov(wire, 10, options().tolerance(0.01).build());
    for (int k = 0; k < 10; k++) {
      assertThat(found.get(k).value()).isCloseTo(expected.get(k).value(), within(0.03));
    }
    double moment = Glyap.estimate(written, 2, options().build()).value();
    assertHolds(Glyap.estimate(wire, 2, options().build()), moment, 1e-9);
    assertHolds(
        Glyap.estimate(wire, 2, options().particles(1000).steps(100).build()), moment, 0.03);
  }

  @Test
  void anInnerIntervalShrinksLikeOneOverTheRootOfTheLength() {
    Ensemble bar = Ensemble.andersonBar(4, 16.54, 0);
    Estimate brief = Glyap.exponent(bar, 16, options().steps(500).build());
    Estimate longer = Glyap.exponent(bar, 16, options().steps(8000).build());
    // From a QR program on LAPACK, to 4e-4.
    assertHolds(longer, 0.42771, 0.008);
    assertThat(brief.halfWidth() / longer.halfWidth()).isBetween(2.5, 7.0);
    assertThat(
            Glyap.exponent(bar, 17, options().build().toBuilder().relativeTolerance(0.03).build())
                .value())
        .isCloseTo(-0.42771, within(0.026));
  }

  @Test
  void threadsThatShareAFrameChangeNoBit() {
    Ensemble bar = Ensemble.andersonBar(11, 16.54, 0);
    Options.Builder one = options().replicates(1).steps(24);
    assertThat(Glyap.exponent(bar, 121, one.threads(3).build()).value())
        .isEqualTo(Glyap.exponent(bar, 121, one.threads(1).build()).value());
  }

  @Test
  void badWiresAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Ensemble.builder(2)
                    .wire(new double[1][2][2], new double[][][] {{{1, 2}, {2, 4}}}, "0", 0))
        .withMessageContaining("singular");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Glyap.exponent(Ensemble.andersonBar(200, 16, 0), 40_000, options().build()))
        .withMessageMatching(".*needs \\d+ MB.*");
  }
}
