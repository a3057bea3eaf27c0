package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.hipparchus.special.Gamma;

/** Ensembles and options that many tests share. */
final class Examples {
  static final Ensemble SINE2D = Ensemble.sine2d(Math.PI, Math.PI);
  static final Ensemble UNEQUAL = Ensemble.sine2d(Math.PI, Math.PI / 8);
  static final Ensemble SINE3D = Ensemble.sine3d(Math.PI, Math.PI, Math.PI);
  static final double[][][] POLLICOTT = {{{2, 1}, {1, 1}}, {{3, 1}, {2, 1}}};
  static final double[][][] FIBONACCI = {{{0, 1}, {1, 1}}, {{0, 1}, {1, -1}}};

  private Examples() {}

  static Ensemble named(String name) {
    return switch (name) {
      case "unequal" -> UNEQUAL;
      case "pollicott" -> Ensemble.finite(POLLICOTT);
      case "fibonacci" -> Ensemble.finite(FIBONACCI);
      default -> Ensemble.builtIn(name, Map.of());
    };
  }

  static Options.Builder using(Method method) {
    return Options.builder().method(method).seed(1);
  }

  static Options.Builder rmc(int particles, long steps) {
    return using(Method.RMC).particles(particles).steps(steps);
  }

  static List<String> codes(Estimate estimate) {
    return estimate.warnings().stream().map(Warning::code).toList();
  }

  /** Allows twice the 95% half-width, so that a fair estimate passes with any seed. */
  static void assertAgrees(Estimate estimate, double truth, double widest) {
    assertThat(estimate.halfWidth()).as("half-width of %s", estimate).isLessThanOrEqualTo(widest);
    assertThat(estimate.value())
        .as("%s", estimate)
        .isCloseTo(truth, within(2 * estimate.halfWidth() + 1e-10));
  }

  /** The closed form for the Gaussian ensemble with σ = 1. */
  static double gaussian(int d, double q) {
    return q / 2 * Math.log(2) + Gamma.logGamma((q + d) / 2) - Gamma.logGamma(d / 2.0);
  }
}
