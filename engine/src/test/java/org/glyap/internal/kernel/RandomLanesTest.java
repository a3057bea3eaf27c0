package org.glyap.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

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
    kernel.uniform(SplitMix.skip(7, 100), uniforms, 512);
    assertThat(uniforms)
        .containsExactly(new SplittableRandom(7).doubles(612).skip(100).toArray(), within(0x1p-52));
  }

  @Test
  void theExtremeBitsStayInsideTheUnitInterval() {
    assertThat(Elementary.fraction(0)).isEqualTo(0x1p-53);
    assertThat(Elementary.fraction(-1)).isEqualTo(1 - 0x1p-53);
  }
}
