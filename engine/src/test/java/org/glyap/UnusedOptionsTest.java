package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnusedOptionsTest {
  private static final Ensemble SET = Ensemble.finite(Examples.POLLICOTT);

  private static List<String> unused(Estimate estimate) {
    return estimate.explanation().get("skipped").stream()
        .filter(line -> line.contains("was not used"))
        .map(line -> line.split(":")[0])
        .toList();
  }

  private static Options.Builder all(Method method) {
    return Examples.using(method)
        .particles(256)
        .steps(40)
        .burnIn(20)
        .replicates(3)
        .resampling(Resampling.SYSTEMATIC)
        .ess(0.5);
  }

  @Test
  void eachMethodNamesWhatItHadNoUseFor() {
    assertThat(unused(Glyap.estimate(SET, 2, all(Method.RMC).build()))).isEmpty();
    assertThat(unused(Glyap.estimate(SET, 2, all(Method.BRUTE).build())))
        .containsExactly("Options.resampling", "Options.ess");
    assertThat(unused(Glyap.estimate(SET, 2, all(Method.PERM).thresholds(0.1, 5).build())))
        .containsExactly("Options.resampling", "Options.ess");
    assertThat(unused(Glyap.estimate(SET, 2, Examples.using(Method.REPLICA).replicates(3).build())))
        .containsExactly("Options.replicates");
    assertThat(
            unused(
                Glyap.lyapunov(
                        SET, 1, all(Method.PERM).depthFirst(true).duality(Duality.ON).build())
                    .get(0)))
        .containsExactly(
            "Options.resampling", "Options.ess", "Options.depthFirst", "Options.duality");
    assertThat(unused(Glyap.asymptote(SET, Examples.using(Method.RMC).particles(9).build())))
        .containsExactly("Options.method", "Options.particles");
    assertThat(Glyap.estimate(SET, 2, all(Method.BRUTE).build()).details())
        .doesNotContainKey("skippedChecks");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 40})
  void sensitivitiesOfEntriesTakeReplicatesAndABurnIn(int replicates) {
    List<Estimate> elasticities =
        Glyap.sensitivity(SET, 0, true, all(Method.AUTO).replicates(replicates).build());
    assertThat(elasticities).allMatch(estimate -> estimate.halfWidth() < 0.01);
    assertThat(elasticities.get(0).particleSteps()).isEqualTo(2L * 256 * 60 * replicates);
    assertThat(unused(elasticities.get(0))).containsExactly("Options.resampling", "Options.ess");
    assertThat(elasticities.get(0).explanation().get("attempts"))
        .anyMatch(line -> line.contains("transposes"));
  }

  @Test
  void aRecordTakesABurnInAndStepsThatFitIt() {
    Ensemble record = Ensemble.finite(new double[][][] {{{2}}, {{3}}, {{5}}, {{7}}}).inOrder();
    Estimate middle =
        Glyap.lyapunov(record, 1, Examples.using(Method.AUTO).burnIn(1).steps(2).build()).get(0);
    assertThat(middle.value()).isCloseTo(Math.log(15) / 2, within(1e-14));
    Estimate whole = Glyap.lyapunov(record, 1, all(Method.AUTO).build()).get(0);
    assertThat(whole.value()).isCloseTo(Math.log(210) / 4, within(1e-14));
    assertThat(List.of(unused(middle).size(), unused(whole).size())).containsExactly(0, 6);
  }

  @Test
  void aPopulationFollowsVolumes() {
    Population areas =
        Population.of(
            Ensemble.finite(new double[][][] {{{2, 1}, {1, 3}}}),
            2,
            Examples.rmc(8, 1).volume(2).build());
    assertThat(areas.step()).isCloseTo(Math.log(25), within(1e-12));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Population.of(SET, 2, Examples.rmc(8, 1).volume(3).build()))
        .withMessageContaining("volume");
  }
}
