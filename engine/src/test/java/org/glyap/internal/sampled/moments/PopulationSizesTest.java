package org.glyap.internal.sampled.moments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.stream.Stream;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.burnin.BurnIn;
import org.glyap.internal.run.burnin.Mixing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PopulationSizesTest {
  private static final PopulationSizes OPEN = new PopulationSizes(Sizes.OPEN, 10);
  private static final Job JOB = Jobs.of(Models.SINE).job();
  private static final Mixing MIXING =
      BurnIn.probe(Jobs.of(Models.set(2, 1, 0, 0, 0.9)).job(), 1024);
  private static final Sizes FIRST = new Sizes(2048, 32, 32, 2);

  private static Optional<Sizes> larger(
      PopulationSizes choice, Sizes sizes, Result result, double variance, boolean slow) {
    return choice.larger(
        sizes,
        PaperSampler.of(MethodChoice.RMC, Models.SINE, JOB.settings(), 1),
        result,
        variance,
        1e-3,
        slow);
  }

  @Test
  void theUsualWorkIsSharedAmongTheOpenSizes() {
    assertThat(OPEN.fixed()).isEqualTo(new Sizes(8192, 1220, -1, 4));
    assertThat(new PopulationSizes(Sizes.OPEN, 1000).fixed()).isEqualTo(new Sizes(128, 781, -1, 4));
    assertThat(new PopulationSizes(Sizes.OPEN, 1e6).fixed()).isEqualTo(new Sizes(64, 100, -1, 4));
    assertThat(new PopulationSizes(new Sizes(1000, -1, -1, -1), 10).fixed())
        .isEqualTo(new Sizes(1000, 40_000, -1, 1));
    assertThat(PopulationSizes.longer(OPEN.fixed())).isEqualTo(new Sizes(512, 9760, -1, 4));
    assertThat(PopulationSizes.longer(new Sizes(256, 1000, -1, 4)))
        .isEqualTo(new Sizes(128, 1000, -1, 4));
  }

  @ParameterizedTest
  @CsvSource({
    "1000000000, 1, 32",
    "1000000, 1000, 1024",
    "1000, 100, 4096",
    "1000000, 100000, 65536",
    "1000000, 100000000, 4194304"
  })
  void aBurnInIsInProportionToItsRun(int particles, long steps, long longest) {
    assertThat(OPEN.longestBurnIn(new Sizes(particles, steps, -1, 1))).isEqualTo(longest);
  }

  @Test
  void aToleranceBeginsSmall() {
    assertThat(OPEN.first(MIXING)).isEqualTo(new Sizes(2048, 128, 128, 2));
    assertThat(new PopulationSizes(new Sizes(-1, -1, 0, 5), 5000).first(MIXING))
        .isEqualTo(new Sizes(128, 128, 0, 5));
    assertThat(
            Stream.of(10, 1000, 1_000_000)
                .map(cost -> new PopulationSizes(Sizes.OPEN, cost).longestBurnIn()))
        .containsExactly(16_384L, 1000L, 64L);
  }

  @Test
  void anUnhealthyPopulationGrowsEightfoldUntilThatIsHopeless() {
    Result open = Jobs.sampled(1, 1e-3).openAbove(ErrorSource.POPULATION_BIAS);
    assertThat(larger(OPEN, FIRST, open, 1, false)).contains(new Sizes(16_384, 32, 32, 2));
    assertThat(
            larger(
                OPEN,
                FIRST,
                Jobs.sampled(1, 1e-4).widened(ErrorSource.HEAVY_TAIL, 0, 1e-4),
                0,
                false))
        .isPresent();
    assertThat(larger(OPEN, new Sizes(2048, 24_000, 24_000, 2), open, 1, false)).isPresent();
    assertThat(larger(OPEN, new Sizes(2048, 25_000, 25_000, 2), open, 1, false)).isEmpty();
    assertThat(larger(OPEN, new Sizes(1 << 20, 1, 1, 2), open, 1, false)).isEmpty();
    assertThat(larger(new PopulationSizes(new Sizes(2048, -1, -1, -1), 10), FIRST, open, 1, false))
        .isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "short and unbiased, 2e-3, 1, false, 0, 0",
    "a bias, 2e-3, 4.5, false, 4096, 2",
    "less of one, 2e-3, 4.3, false, 0, 0",
    "a long run, 6e-3, 0, false, 8192, 2",
    "a long run from a slow start, 6e-3, 0, true, 0, 0",
    "a very long run, 0.06, 0, false, 16384, 8",
    "a shorter one, 0.05, 0, false, 16384, 2"
  })
  void aHealthyPopulationGrowsForItsBiasOrItsLength(
      String what, double noise, double variance, boolean slow, int particles, int replicates) {
    assertThat(larger(OPEN, FIRST, Jobs.sampled(1, noise), variance, slow))
        .isEqualTo(
            particles == 0
                ? Optional.empty()
                : Optional.of(new Sizes(particles, 32, 32, replicates)));
  }
}
