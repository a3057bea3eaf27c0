package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The build runs this at each vector width, and CI on each JDK. */
@Tag("vector")
class ReproducibilityTest {
  private static double logMoment(Ensemble ensemble, Options.Builder options, int steps) {
    Population population = Population.of(ensemble, -0.7, options.seed(42).build());
    double sum = 0;
    for (int step = 0; step < steps; step++) {
      sum += population.step();
    }
    return sum;
  }

  @ParameterizedTest
  @ValueSource(strings = {"sine2d", "sine3d", "gaussian", "gaussian-symmetric", "fibonacci"})
  void theKernelsAgreeAtAwkwardSizes(String model) {
    for (Resampling resampling : Resampling.values()) {
      for (int particles : new int[] {1, 3, 9, 1023, 1025, 2051}) {
        Options.Builder options =
            Options.builder()
                .particles(particles)
                .resampling(resampling)
                .ess(particles == 1025 ? 0.9 : 1);
        assertThat(logMoment(Examples.named(model), options.kernel(KernelMode.SIMD), 4))
            .as("%s, K = %d", resampling, particles)
            .isEqualTo(logMoment(Examples.named(model), options.kernel(KernelMode.SCALAR), 4));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Resampling.class)
  void threadsChangeNothing(Resampling resampling) {
    for (Options.Builder options :
        List.of(Examples.rmc(40_001, 10).burnIn(2), Examples.rmc(500, 20).replicates(5))) {
      double[] orders = {-1, 2};
      String alone =
          Glyap.estimate(Examples.SINE2D, orders, options.resampling(resampling).threads(1).build())
              .toString();
      for (int threads : new int[] {2, 7}) {
        assertThat(Glyap.estimate(Examples.SINE2D, orders, options.threads(threads).build()))
            .hasToString(alone);
      }
    }
  }

  /**
   * Recorded values. They say nothing of accuracy; they hold every JDK, tier and CPU to one stream.
   */
  @ParameterizedTest
  @CsvSource({
    "sine2d, ALIAS, -53.12353650577111",
    "sine3d, SYSTEMATIC, -62.47876254008844",
    "gaussian-symmetric, STRATIFIED, -66.03006710241813",
    "fibonacci, RESIDUAL, -5.687772525567626"
  })
  void aSeedGivesTheSameBitsEverywhere(String model, Resampling resampling, double recorded) {
    Options.Builder options =
        Options.builder().particles(3000).resampling(resampling).kernel(KernelMode.SIMD);
    assertThat(logMoment(Examples.named(model), options, 100)).isEqualTo(recorded);
  }
}
