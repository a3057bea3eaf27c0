package org.glyap.internal.ask.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import org.glyap.internal.base.Concern;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;
import org.junit.jupiter.api.Test;

class ConvexityTest {
  private static List<Boolean> flags(double middle) {
    List<Result> curve =
        DoubleStream.of(1, middle, 5)
            .mapToObj(value -> Result.of("rmc", value, ErrorSource.NOISE, 0.01))
            .toList();
    return Convexity.audit(new double[] {1, 2, 3}, curve).stream()
        .map(result -> result.has(Concern.NOT_CONVEX))
        .toList();
  }

  @Test
  void onlyAPointWellAboveItsChordIsFlagged() {
    assertThat(flags(3.01)).containsOnly(false);
    assertThat(flags(3.2)).containsOnly(true);
  }
}
