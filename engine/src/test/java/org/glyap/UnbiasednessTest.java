package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UnbiasednessTest {
  private static final double[][][] MATRICES = {
    {{2, 1}, {0, 0.5}}, {{0.3, -1}, {1, 1}}, {{1, 0}, {2, 0.2}}
  };
  private static final double[] PROBABILITIES = {0.5, 0.3, 0.2};

  /** E‖X_N‖^q, summed over every product. */
  private static double moment(double x, double y, double q, int steps) {
    if (steps == 0) {
      return Math.pow(Math.hypot(x, y), q);
    }
    double sum = 0;
    for (int m = 0; m < MATRICES.length; m++) {
      double[][] a = MATRICES[m];
      sum +=
          PROBABILITIES[m]
              * moment(a[0][0] * x + a[0][1] * y, a[1][0] * x + a[1][1] * y, q, steps - 1);
    }
    return sum;
  }

  private static double[] estimates(Population population, int steps, int runs) {
    double[] estimates = new double[runs];
    for (int run = 0; run < runs; run++) {
      population.restart(run);
      double logZ = 0;
      for (int step = 0; step < steps; step++) {
        logZ += population.step();
      }
      estimates[run] = Math.exp(logZ);
    }
    return estimates;
  }

  private static double variance(double[] values, double mean) {
    return Arrays.stream(values)
        .map(value -> (value - mean) * (value - mean))
        .average()
        .orElseThrow();
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(Resampling.class)
  void theMomentIsUnbiasedAtEveryThreshold(Resampling resampling) {
    for (double ess : new double[] {1, 0.7, 0}) {
      for (double q : new double[] {1.5, -1}) {
        Options options =
            Options.builder().particles(5).start(1, 0).resampling(resampling).ess(ess).build();
        double[] z =
            estimates(
                Population.of(Ensemble.finite(MATRICES, PROBABILITIES), q, options), 6, 30_000);
        double exact = moment(1, 0, q, 6);
        assertThat(Arrays.stream(z).average().orElseThrow())
            .as("ESS %s, q = %s", ess, q)
            .isCloseTo(exact, within(4 * Math.sqrt(variance(z, exact) / z.length)));
      }
    }
  }

  @Test
  void theScalarVarianceIsThePapers() {
    int particles = 20;
    int steps = 8;
    double mean = (0.5 + 2) / 2;
    double gamma = (0.25 + 4) / 2 / (mean * mean) - 1;
    Population population =
        Population.of(
            Ensemble.finite(new double[][][] {{{0.5}}, {{2}}}),
            1,
            Options.builder().particles(particles).build());
    double moment = Math.pow(mean, steps);
    assertThat(variance(estimates(population, steps, 40_000), moment) / (moment * moment))
        .isCloseTo(Math.pow(1 + gamma / particles, steps) - 1, withinPercentage(4));
  }
}
