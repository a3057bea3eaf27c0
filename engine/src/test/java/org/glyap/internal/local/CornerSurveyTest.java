package org.glyap.internal.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Concern;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Sizes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CornerSurveyTest {
  private static Pilot explored(Model model, double q) {
    Job job = Jobs.of(model).job();
    Branches branches = Rules.of(job, q).orElseThrow().branches(0, Clock.UNLIMITED);
    Pilot pilot = new Pilot(job, q, branches, job.start(), 256, 32, 1);
    pilot.explore(256);
    return pilot;
  }

  @Test
  void theCornersOfWellMixedMatricesAreSoonForgotten() {
    Pilot pilot = explored(Models.POSITIVE, 2.5);
    assertThat(pilot.hasSeenCone).isTrue();
    assertThat(pilot.burnIn).isEqualTo(32);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-6})
  void thePilotMovesToAPatchThatWinsOnlyOnRareRuns(double scale) {
    double[] entries = {1.1, 1e-9, 1e-9, 0.43, 0.34, 1e-9, 1e-9, 1.53};
    Markov patches = Models.chain(0.34, 0.68, 2, Dense.times(scale, entries));
    // The second patch alone has ℓ(2.5) = 0.013, and the first −0.150.
    assertThat(explored(patches, 2.5).growth - 2.5 * Math.log(scale))
        .isCloseTo(0.013, within(0.04));
  }

  @Test
  void patchesThatTieAreNotClaimedAsSeen() {
    // The steady patch has the same moment of order 2.5 as the other, but a greater λ.
    double steady = Math.pow((Math.pow(0.2, 2.5) + Math.pow(2, 2.5)) / 2, 0.4);
    Result result =
        LocalEstimator.estimate(
            Jobs.of(Models.set(2, steady, 1e-30, 1e-30, 0.2, steady, 1e-30, 1e-30, 2))
                .sizes(256, 64, Sizes.AUTOMATIC, 2)
                .job(),
            2.5,
            false);
    assertThat(result.isBounded()).isFalse();
    assertThat(result.has(Concern.REDUCIBLE)).isTrue();
  }
}
