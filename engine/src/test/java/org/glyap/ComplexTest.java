package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComplexTest {
  private static Options.Builder options() {
    return Options.builder().seed(1).kernel(KernelMode.SCALAR);
  }

  private static void assertHolds(Estimate estimate, double truth, double widest) {
    assertThat(estimate.value())
        .as("%s", estimate)
        .isCloseTo(truth, within(2 * estimate.halfWidth() + 1e-12));
    assertThat(estimate.halfWidth()).as("%s", estimate).isLessThanOrEqualTo(widest);
  }

  /** The values are Python's cmath. */
  @ParameterizedTest
  @CsvSource({
    "(2 - 3*i)/(1 + i), -0.5, -2.5",
    "(1 + 2*i)^-3, -0.088, 0.016",
    "exp(1 + 2*i), -1.1312043837568135, 2.4717266720048188",
    "sqrt(-3 - 4*i), 1, -2",
    "sqrt(3 + 4*i), 2, 1",
    "log(-1 + i), 0.34657359027997264, 2.356194490192345",
    "sin(1 + 2*i), 3.165778513216168, 1.9596010414216063",
    "cos(1 + 2*i), 2.0327230070196656, -3.0518977991518",
    "tan(1 + 2*i), 0.0338128260798967, 1.0147936161466335",
    "tanh(1 + 2*i), 1.16673625724092, -0.24345820118572534",
    "i^i, 0.20787957635076193, 0",
    "abs(3 + 4*i), 5, 0"
  })
  void formulasInTheImaginaryUnit(String formula, double real, double imaginary) {
    assertThat(Ensemble.builder(1).evaluateComplex(formula))
        .containsExactly(new double[] {real, imaginary}, within(1e-14));
  }

  @Test
  void aModelThatDefinesTheNameKeepsIt() {
    Ensemble shadowed = Ensemble.builder(1).parameter("i", 3).formulas(new String[][] {{"1 + i"}});
    assertThat(shadowed.isComplex()).isFalse();
    assertHolds(Glyap.estimate(shadowed, 1, options().build()), Math.log(4), 1e-12);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Ensemble.builder(1).evaluate("max(i, 1)"))
        .withMessageContaining("real numbers only");
  }

  /** The k-th exponent is ψ(d − k + 1)/2 (Forrester, 2013). */
  @ParameterizedTest
  @ValueSource(ints = {3, 9})
  void gaussianExponents(int d) {
    List<Estimate> exponents =
        Glyap.lyapunov(Ensemble.gaussianComplex(d), d, options().tolerance(0.02).build());
    IntStream.range(0, d)
        .forEach(k -> assertHolds(exponents.get(k), Gamma.digamma(d - k) / 2, 0.02));
  }

  @Test
  void gaussianMomentsOfLengthsAndVolumes() {
    Ensemble gaussian = Ensemble.gaussianComplex(3);
    DoubleBinaryOperator moment = (d, q) -> Gamma.logGamma(d + q / 2) - Gamma.logGamma(d);
    assertHolds(
        Glyap.estimate(gaussian, -4.5, options().tolerance(0.01).build()),
        moment.applyAsDouble(3, -4.5),
        0.01);
    assertHolds(Glyap.estimate(gaussian, 2, options().build()), Math.log(3), 1e-10);
    Options areas = options().volume(2).particles(2000).steps(40).build();
    assertHolds(
        Glyap.estimate(gaussian, -1, areas),
        moment.applyAsDouble(3, -1) + moment.applyAsDouble(2, -1),
        0.01);
    assertThat(Glyap.estimate(gaussian, -4, areas).value()).isInfinite();
    assertThat(Glyap.estimate(gaussian, -6, options().build()).value()).isInfinite();
  }

  @Test
  void aScalarIsItsModulus() {
    Ensemble scalar =
        Ensemble.finite(
            1, new double[] {0.3, 1.2}, new double[] {0.4, -1.6}, new double[] {0.8, 0.2});
    assertHolds(
        Glyap.estimate(scalar, -1.5, options().build()),
        Math.log(0.8 * Math.pow(0.5, -1.5) + 0.2 * Math.pow(2, -1.5)),
        1e-12);
    assertHolds(Glyap.lyapunov(scalar, 1, options().build()).get(0), -0.6 * Math.log(2), 1e-12);
    assertHolds(Glyap.tailIndex(scalar, options().build()), 2, 1e-6);
    assertHolds(Glyap.asymptote(scalar, options().build()), Math.log(2), 1e-9);
    // Jensen's formula: the mean of log|a + exp(iφ)| is log a.
    Ensemble circle =
        Ensemble.builder(1)
            .random("phi", "uniform(0, 2*pi)")
            .formulas(new String[][] {{"2 + exp(i*phi)"}});
    assertHolds(Glyap.lyapunov(circle, 1, options().build()).get(0), Math.log(2), 1e-9);
  }

  /** A phase on each matrix, and a change to a complex basis, leave every exponent as it was. */
  @Test
  void pollicottsPairInDisguise() {
    String[][] rows = {
      {"p*(a + i*b)", "p*(1 + i - i*a + b)"}, {"p*b", "p*(1 - i*b)"},
    };
    Ensemble pair =
        Ensemble.builder(2)
            .random("b", "choice(1, 2)")
            .random("phi", "uniform(0, 2*pi)")
            .derived("a", "b + 1")
            .derived("p", "exp(i*phi)")
            .formulas(rows);
    List<Estimate> exponents =
        Glyap.lyapunov(pair, 2, options().method(Method.BRUTE).tolerance(2e-3).build());
    assertHolds(exponents.get(0), 1.1433110351, 2e-3);
    assertHolds(exponents.get(1), -1.1433110351, 2e-3);
    Estimate moment = Glyap.estimate(pair, 0.5, options().particles(1000).steps(100).build());
    assertHolds(moment, 0.5755590173, 2e-3);
    assertThat(moment.warnings()).isEmpty();
    assertHolds(Glyap.estimate(pair, 1.5, options().volume(2).build()), 0, 1e-9);
  }

  @Test
  void onlyTheRealFormOfComplexMatricesIsReadAsComplex() {
    assertThat(Ensemble.finite(new double[][][] {{{1, -2}, {2, 1}}}).asComplex().dimension())
        .isEqualTo(1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Ensemble.finite(new double[][][] {{{1, 2}, {2, 1}}}).asComplex())
        .withMessageContaining("blocks");
  }
}
