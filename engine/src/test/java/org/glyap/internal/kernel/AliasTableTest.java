package org.glyap.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AliasTableTest {
  private static int[] sample(double[] weights, long[] bits) {
    AliasTable table = new AliasTable();
    table.build(Kernels.SCALAR, new Row(weights), 0, weights.length, Arrays.stream(weights).sum());
    int[] indices = new int[bits.length];
    table.sample(bits, 0, indices, 0, bits.length);
    return indices;
  }

  @Property(seed = "1", tries = 60)
  void evenlySpacedNumbersGiveTheWeights(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 200) int n) {
    double[] weights =
        new SplittableRandom(seed).doubles(n).map(u -> u < 0.2 ? 0 : Math.pow(u, 8)).toArray();
    weights[n / 2] = 0.5;
    int draws = 1 << 17;
    int[] counts = new int[n];
    for (int index : sample(weights, LongStream.range(0, draws).map(i -> i << 47).toArray())) {
      counts[index]++;
    }
    double total = Arrays.stream(weights).sum();
    for (int i = 0; i < n; i++) {
      assertThat((double) counts[i])
          .isCloseTo(draws * weights[i] / total, within(weights[i] == 0 ? 0 : n + 1.0));
    }
  }

  @Test
  void theExtremeNumbersNeverDrawAZeroWeight() {
    assertThat(sample(new double[] {0, 0.3, 0, 0.7, 0}, new long[] {0, -1}))
        .doesNotContain(0, 2, 4);
  }
}
