package org.glyap.internal.sampled.exponents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Series;
import org.junit.jupiter.api.Test;

class ExponentEstimatorTest {
  /** A frame whose two vectors grew at a steady rate, and at one less. */
  private static LongFrame.Seen seen(int steps, double rate, int usable) {
    Series growth = new Series(64, 2, 1);
    for (int step = 0; step < steps; step++) {
      growth.add(new double[] {rate, rate - 1}, 1);
    }
    return new LongFrame.Seen(growth, new double[2], new double[2], usable, 0, steps);
  }

  @Test
  void aFrameFarBehindAddsNoGrowthButItsFlattenedVectorCounts() {
    Job job = Jobs.of(Models.POSITIVE).job();
    List<Result> results =
        new ExponentEstimator<>(new VectorsInLanes(job, 2, 1), 2, 0)
            .assess(List.of(seen(40, 3, 2), seen(5, 100, 1)), false);
    assertThat(results.get(0).value()).isCloseTo(3, within(1e-12));
    assertThat(results.get(0).particleSteps()).isEqualTo(45);
    assertThat(results.get(1).low()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(results.get(1).value()).isNotEqualTo(2);
  }
}
