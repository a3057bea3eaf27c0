package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SensitivityTest {
  private static final double[][][] YEARS = {{{0.2, 2}, {0.3, 0.6}}, {{0.1, 0.5}, {0.5, 0.9}}};

  private static Options.Builder options(int seed) {
    return Options.builder().seed(seed).kernel(KernelMode.SCALAR);
  }

  /** ℓ(1) is the logarithm of the mean matrix's root, whose derivative is Caswell's vu/(ρ v·u). */
  @Tag("long")
  @Test
  void theFirstMomentFollowsTheMeanMatrix() {
    double root = 0.45 + Math.sqrt(0.59);
    double[] u = {1.25, root - 0.15};
    double[] v = {0.4, root - 0.15};
    int held = 0;
    for (int seed = 0; seed < 25; seed++) {
      List<Estimate> all =
          Glyap.sensitivity(
              Ensemble.finite(YEARS), 1, false, options(seed).particles(128).steps(16).build());
      for (int e = 0; e < 4; e++) {
        double truth = v[e / 2] * u[e % 2] / root / (v[0] * u[0] + v[1] * u[1]);
        held +=
            Math.abs(all.get(e).value() - truth) <= Math.min(0.02, all.get(e).halfWidth()) ? 1 : 0;
      }
    }
    assertThat(held).isGreaterThanOrEqualTo(88);
  }

  @Test
  void elasticitiesAddUpToOne() {
    List<Estimate> all =
        Glyap.sensitivity(
            Ensemble.finite(YEARS), 0, true, options(1).particles(16).steps(50).build());
    assertThat(all.stream().mapToDouble(Estimate::value).sum()).isCloseTo(1, within(1e-12));
  }

  @Tag("long")
  @Test
  void aRelativeToleranceIsEachDerivativesOwn() {
    double[][][] seeds = {{{0.2, 2000}, {0.0003, 0.6}}, {{0.1, 500}, {0.0005, 0.9}}};
    List<Estimate> all =
        Glyap.sensitivity(
            Ensemble.finite(seeds),
            0,
            false,
            options(1).steps(16).relativeTolerance(0.004).build());
    assertThat(all)
        .allSatisfy(entry -> assertThat(entry.halfWidth() / entry.value()).isBetween(1e-4, 0.004));
  }

  @Test
  void aRefusalThatIsHandledStopsNothingElseOnAnyThreads() {
    // At a = 1.5 and beyond the entry is undefined for some draws, which only a run finds.
    DoubleFunction<Ensemble> model =
        a ->
            Ensemble.builder(1)
                .random("u", "uniform(0, 1)")
                .matrix(
                    (u, matrix) ->
                        matrix[0] =
                            a > 1.4 && u[0] > 0.9999 && u[0] < 0.99999
                                ? Double.NaN
                                : a * (1 + u[0]));
    IntFunction<Estimate> slope =
        threads ->
            Glyap.sensitivity(
                    model.apply(1),
                    Map.of("a", 1.0),
                    (name, a) -> model.apply(a),
                    1,
                    false,
                    Examples.rmc(1024, 100).replicates(4).threads(threads).build())
                .get(0);
    Examples.assertAgrees(slope.apply(2), 1, 0.05);
    assertThat(slope.apply(2)).hasToString(slope.apply(1).toString());
  }

  private static Ensemble forcedByChaos(double r, double gain) {
    return Ensemble.builder(1)
        .parameter("r", r)
        .parameter("gain", gain)
        .state("x", "0.3", "r*x*(1 - x)")
        .formulas(new String[][] {{"gain*(1 + x)"}});
  }

  @Test
  void onlyTheParametersOfChaosItselfHaveNoDerivative() {
    List<Estimate> all =
        Glyap.sensitivity(
            forcedByChaos(3.9, 2),
            new TreeMap<>(Map.of("gain", 2.0, "r", 3.9)),
            (name, value) -> name.equals("r") ? forcedByChaos(value, 2) : forcedByChaos(3.9, value),
            0,
            false,
            options(1).particles(32).steps(500).build());
    assertThat(all.get(0).value())
        .isCloseTo(0.5, within(Math.min(0.05, 2 * all.get(0).halfWidth())));
    assertThat(all.get(1).halfWidth()).isInfinite();
  }

  @Test
  void aParameterOfALawCounts() {
    List<Estimate> all =
        Glyap.sensitivity(
            growth(0.3),
            Map.of("s", 0.3),
            (name, value) -> growth(value),
            2,
            false,
            options(1).build());
    assertThat(4 * 0.3).isBetween(all.get(0).low(), all.get(0).high());
    assertThat(all.get(0).halfWidth()).isLessThan(1e-6);
  }

  private static Ensemble growth(double deviation) {
    return Ensemble.builder(1)
        .parameter("s", deviation)
        .random("a", "lognormal(0, s)")
        .formulas(new String[][] {{"a"}});
  }

  @Test
  void aWholeNumberHasNoDerivative() {
    Estimate size =
        Glyap.sensitivity(
                Ensemble.gaussian(3, 1),
                Map.of("d", 3.0),
                (name, value) -> Ensemble.builtIn("gaussian", Map.of(name, value)),
                2,
                false,
                options(1).build())
            .get(0);
    assertThat(size.warnings()).extracting(Warning::code).contains("no-derivative");
  }

  /** The pair of Blondel, Theys and Vladimirov, behind a matrix that never occurs. */
  @Test
  void theBestProductKeepsTheUsersNumbers() {
    double[][][] matrices = {{{9, 9}, {9, 9}}, {{1, 1}, {0, 1}}, {{1, 0}, {1, 1}}};
    Estimate kappa =
        Glyap.asymptote(Ensemble.finite(matrices, new double[] {0, 0.5, 0.5}), options(1).build());
    assertThat(kappa.product()).containsExactlyInAnyOrder(2, 3);
    assertThat(Math.log((1 + Math.sqrt(5)) / 2)).isBetween(kappa.low(), kappa.high());
    assertThat(kappa.halfWidth()).isLessThan(1e-9);
  }

  @Test
  void noShortProductBeatsAProvedBound() {
    SplittableRandom random = new SplittableRandom(5);
    int closed = 0;
    for (int trial = 0; trial < 6; trial++) {
      double[] entries = random.doubles(32, trial % 2 - 1, 1).toArray();
      Estimate kappa =
          Glyap.asymptote(
              Ensemble.finite(4, entries, new double[] {0.5, 0.5}),
              options(1).tolerance(1e-2).build());
      closed += kappa.halfWidth() < 1e-8 ? 1 : 0;
      for (int word = 2; word < 256; word++) {
        double[] product = Dense.identity(4);
        int length = 0;
        for (int rest = word; rest > 1; rest /= 2, length++) {
          product = Dense.product(new Matrices(4, entries).get(rest % 2), product, 4);
        }
        assertThat(Dense.logRadius(product, 4) / length).isLessThanOrEqualTo(kappa.high());
      }
    }
    assertThat(closed).isPositive();
  }
}
