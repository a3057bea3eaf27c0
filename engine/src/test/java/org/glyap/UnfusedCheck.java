package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.glyap.internal.kernel.Fused;
import org.junit.jupiter.api.Test;

/** Runs with -XX:-UseFMA alone, which is why its name does not end in Test. */
class UnfusedCheck {
  @Test
  void theKernelSaysThatItsBitsDiffer() {
    assertThat(KernelMode.AUTO.describe()).isEqualTo("scalar-unfused");
    assertThatIllegalArgumentException()
        .isThrownBy(KernelMode.SIMD::describe)
        .withMessageContaining("fused");
  }

  @Test
  void anIntervalStillHoldsTheTruth() {
    Estimate estimate = Glyap.estimate(Ensemble.gaussian(3, 1), 2, Examples.rmc(2048, 100).build());
    assertThat(estimate.halfWidth()).isLessThan(0.01);
    assertThat(estimate.value()).isCloseTo(Math.log(3), within(2 * estimate.halfWidth()));
  }

  @Test
  void theErrorOfAProductIsStillExact() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 1000; trial++) {
      double a = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-200, 200));
      double b = random.nextDouble();
      assertThat(new BigDecimal(a * b).add(new BigDecimal(Fused.productError(a, b))))
          .isEqualByComparingTo(new BigDecimal(a).multiply(new BigDecimal(b)));
    }
  }
}
