package org.glyap.internal.ask;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;
import org.junit.jupiter.api.Test;

class KaplanYorkeTest {
  private static Optional<Result> of(double... exponents) {
    return KaplanYorke.of(
        Arrays.stream(exponents)
            .mapToObj(value -> Result.of("brute", value, ErrorSource.NOISE, 0.01))
            .toList());
  }

  @Test
  void interpolatesWhereTheSumCrossesZero() {
    Result dimension = of(1, 0.5, -1, -2).orElseThrow();
    assertThat(dimension.value()).isEqualTo(3.25);
    assertThat(dimension.low()).isCloseTo(3 + 0.47 / 2.01, within(1e-14));
    assertThat(dimension.high()).isCloseTo(3 + 0.53 / 1.99, within(1e-14));
  }

  @Test
  void aCycleHasTheDimensionOneAndAFixedPointNone() {
    assertThat(of(-0.001, -1).orElseThrow().value()).isOne();
    assertThat(of(-1).orElseThrow().high()).isZero();
  }

  @Test
  void needsASumThatIsPlainlyNegative() {
    assertThat(of(1, 0)).isEmpty();
    assertThat(of(1, -1.001)).isEmpty();
  }
}
