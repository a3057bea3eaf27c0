package org.glyap.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("vector")
class RandomLanesTest {
  static List<Kernel> kernels() {
    return List.of(Kernels.SCALAR, Kernels.simd());
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void lanesGiveSplittableRandomsSequence(Kernel kernel) {
    for (long seed : new long[] {0, 42, -1, Long.MIN_VALUE}) {
      long[] bits = new long[Kernel.padded(1001)];
      kernel.bits(seed, bits, 1001);
      assertThat(Arrays.copyOf(bits, 1001))
          .isEqualTo(new SplittableRandom(seed).longs(1001).toArray());
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void uniformsAreItsDoublesToTheLastBitButOne(Kernel kernel) {
    double[] uniforms = new double[512];
    kernel.uniform(SplitMix.skip(7, 100), new Row(uniforms), 512);
    assertThat(uniforms)
        .containsExactly(new SplittableRandom(7).doubles(612).skip(100).toArray(), within(0x1p-52));
  }

  @Test
  void theExtremeBitsStayInsideTheUnitInterval() {
    assertThat(Elementary.fraction(0)).isEqualTo(0x1p-53);
    assertThat(Elementary.fraction(-1)).isEqualTo(1 - 0x1p-53);
  }

  /** Triples of neighbouring lanes, and of one lane in neighbouring draws, fill a cube evenly. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void floatsPassAChiSquaredTest(boolean acrossDraws) {
    Row[] rows = Arithmetic.SINGLE.tile(1024).rows(3);
    long[] counts = new long[16 * 16 * 16];
    for (int call = 0; call < 1000; call++) {
      for (int draw = 0; draw < 3; draw++) {
        Kernels.SCALAR.uniform(SplitMix.skip(1, 1024L * (3 * call + draw)), rows[draw], 1024);
      }
      for (int lane = 0; lane + 2 < 1024; lane += 3) {
        int cell = 0;
        for (int k = 0; k < 3; k++) {
          cell = 16 * cell + (int) (16 * (acrossDraws ? rows[k].get(lane) : rows[0].get(lane + k)));
        }
        counts[cell]++;
      }
    }
    double mean = Arrays.stream(counts).average().orElseThrow();
    double statistic =
        Arrays.stream(counts).mapToDouble(count -> (count - mean) * (count - mean) / mean).sum();
    assertThat(statistic).isCloseTo(counts.length - 1, within(4 * Math.sqrt(2.0 * counts.length)));
  }
}
