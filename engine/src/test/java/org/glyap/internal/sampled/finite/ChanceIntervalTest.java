package org.glyap.internal.sampled.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.glyap.internal.base.Concern;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Tolerance;
import org.glyap.internal.run.VectorLength;
import org.junit.jupiter.api.Test;

class ChanceIntervalTest {
  /** From a million paths, with an error of a tenth. */
  private static Result chance(double value, boolean erratic, double missed) {
    ReplicateMean mean =
        new ReplicateMean(Math.log(value), ErrorBudget.of(ErrorSource.NOISE, 0.1), erratic, 1e6);
    Proposal tilted =
        new FiniteProduct(Jobs.of(Models.set(1, 2, 0.5)).job(), VectorLength.EUCLIDEAN)
            .at(-1, 1, 1)
            .orElseThrow();
    return ChanceInterval.of(mean, tilted, Math.log(missed), new Tolerance(0, 0.1));
  }

  @Test
  void whatMayHaveBeenMissedRaisesOnlyTheUpperEnd() {
    Result result = chance(1e-20, false, 2e-20);
    assertThat(result.low()).isCloseTo(0.9e-20, withinPercentage(1e-6));
    assertThat(result.high()).isCloseTo(3.1e-20, withinPercentage(1e-6));
    assertThat(result.cautions()).isEmpty();
  }

  @Test
  void farMoreOfItLeavesABoundThatPlainPathsWouldGive() {
    Result result = chance(1e-20, false, 1);
    assertThat(result.high()).isCloseTo(3e-6, withinPercentage(1e-6));
    assertThat(result.has(Concern.RARE_MATRIX)).isTrue();
  }

  @Test
  void aFewPathsOrNoneGiveThatBoundToo() {
    assertThat(chance(1e-20, true, 0).has(Concern.FEW_SAMPLES)).isTrue();
    assertThat(chance(0, true, 0).has(Concern.NEVER_SEEN)).isTrue();
    assertThat(chance(0, true, 0).high()).isCloseTo(3e-6, withinPercentage(1e-6));
  }

  @Test
  void anUnseenEventIsNoLikelierThanOneThatHoldsIt() {
    assertThat(ChanceInterval.atMost(chance(0, true, 0), chance(1e-20, false, 0)).high())
        .isCloseTo(1.1e-20, withinPercentage(1e-6));
  }
}
