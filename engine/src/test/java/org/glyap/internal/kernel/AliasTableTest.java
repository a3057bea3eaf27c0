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
    int[] indices = new int[2 * bits.length];
    int[] exchanged = indices.clone();
    table.sample(bits, 0, indices, 0, indices.length);
    table.sample(
        Arrays.stream(bits).map(word -> Long.rotateLeft(word, 32)).toArray(),
        0,
        exchanged,
        0,
        indices.length);
    // The second draw of each number is the first of that with its halves exchanged.
    assertThat(Arrays.equals(indices, 0, bits.length, exchanged, bits.length, indices.length))
        .isTrue();
    return Arrays.copyOf(indices, bits.length);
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
