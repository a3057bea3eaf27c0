package org.glyap.internal.sampled.moments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.glyap.internal.base.Concern;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Series;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.Synthetic;
import org.glyap.internal.run.burnin.BurnIn;
import org.glyap.internal.run.burnin.Mixing;
import org.junit.jupiter.api.Test;

class SizeComparisonTest {
  private static PopulationError run(int particles, double mean) {
    Mixing mixing = BurnIn.probe(Jobs.of(Models.SINE).job(), 64);
    SplittableRandom random = new SplittableRandom(particles);
    Series growth =
        Synthetic.of(
            4096, step -> mean + random.nextGaussian() / Math.sqrt(particles) - 0.5 / particles);
    return new PopulationError("rmc", -1, particles, 64, mixing, List.of(growth));
  }

  @Test
  void aBiasThatFallsAsOneOverKAddsNothing() {
    Result result = Jobs.sampled(0, 1e-3);
    assertThat(SizeComparison.judge(result, run(8192, 0), run(256, 0), () -> false))
        .isSameAs(result);
  }

  @Test
  void aBiasThatFallsWithTheLogarithmIsCovered() {
    double large = -0.5 / Math.log(8192);
    Result judged =
        SizeComparison.judge(
            Jobs.sampled(large, 1e-3),
            run(8192, large),
            run(256, -0.5 / Math.log(256)),
            () -> false);
    assertThat(judged.high()).isBetween(0.0, 0.02);
    assertThat(Jobs.concerns(judged)).containsExactly(Concern.TOO_FEW_PARTICLES);
  }

  @Test
  void aModelThatForgetsQuicklyNeedsNoSecondPopulation() {
    Sizes sizes = new Sizes(8192, 100, 16, 1);
    assertThat(SizeComparison.smaller(Models.SINE, sizes)).isZero();
    assertThat(SizeComparison.smaller(Models.set(2, 1, 1, 1, 0, -1, 1, 1, 0), sizes))
        .isEqualTo(256);
  }
}
