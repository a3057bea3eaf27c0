package org.glyap.internal.sampled.moments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.glyap.internal.base.Concern;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.junit.jupiter.api.Test;

class PopulationEstimatorTest {
  private static Result estimate(Jobs jobs, double q) {
    Job job = jobs.job();
    return PopulationEstimator.estimate(
        job, q, PaperSampler.of(MethodChoice.RMC, job.model(), job.settings(), q));
  }

  @Test
  void theSizesAreThoseThatWereAskedFor() {
    Result result = estimate(Jobs.of(Models.POSITIVE).sizes(500, 100, 20, 3), 1);
    Jobs.assertHolds(result, Models.POSITIVE_GROWTH, 2e-3);
    assertThat(result.particleSteps()).isEqualTo(500 * 120 * 3);
    assertThat(result.details())
        .containsEntry("steps", 100.0)
        .containsEntry("burnIn", 20.0)
        .containsEntry("replicates", 3.0);
  }

  @Test
  void aTightToleranceTakesALargerPopulation() {
    Result result = estimate(Jobs.of(Models.POSITIVE).tolerance(1.5e-4), 1);
    Jobs.assertHolds(result, Models.POSITIVE_GROWTH, 1.5e-4);
    assertThat(result.details().get("particles")).isGreaterThan(2048);
  }

  @Test
  void aRunThatIsStoppedInALongBurnInUsesItsSecondHalf() {
    Result result =
        estimate(
            Jobs.of(Models.POSITIVE).sizes(1000, 100, 1_000_000, 1).clock(Jobs.stoppingAfter(80)),
            1);
    Jobs.assertHolds(result, Models.POSITIVE_GROWTH, 1e-3);
    assertThat(Jobs.concerns(result)).containsExactly(Concern.STOPPED);
    assertThat(result.details().get("burnIn"))
        .isCloseTo(result.particleSteps() / 2000.0, within(1.0));
    assertThat((double) result.steps())
        .isCloseTo(result.details().get("burnIn"), withinPercentage(2));
  }

  @Test
  void aZeroEndsAPopulation() {
    assertThat(estimate(Jobs.of(Models.set(1, 0, 1)).sizes(64, 10, -1, 1), -1))
        .matches(result -> result.value() > 1e308 && result.has(Concern.ZERO_STRETCH));
    Result diedOut = estimate(Jobs.of(Models.set(1, 0, 1)).sizes(2, 100, -1, 1), 1);
    assertThat(diedOut.isUnknown()).isTrue();
    assertThat(Jobs.concerns(diedOut)).containsExactly(Concern.DIED_OUT);
  }
}
