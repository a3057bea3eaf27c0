package org.glyap.internal.model.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltInTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 19, 20, 21, 500, 32_768})
  void evenGaussianMomentsAreProducts(int d) {
    assertThat(Gaussian.logMoment(d, 2)).isCloseTo(Math.log(d), within(6e-15));
    assertThat(Gaussian.logMoment(d, 6))
        .isCloseTo(Math.log(d * (d + 2.0) * (d + 4)), within(2e-14));
    assertThat(Gaussian.logMoment(d + 2, -2)).isCloseTo(-Math.log(d), within(6e-15));
  }

  @Test
  void theSineMapIsItsShearsItsFormulasAndTheInverseOfItsInverse() {
    SineMap map = new SineMap(1, 2, 3);
    double[] angles = {0.3, 1.1, 2.9};
    double[] product = Dense.identity(3);
    for (int i = 0; i < 3; i++) {
      product = Dense.product(Models.matrix(map.factors().get(i), angles[i]), product, 3);
    }
    assertThat(Models.matrix(map, angles)).containsExactly(product, within(1e-14));
    assertThat(map.formulas().orElseThrow().matrix(angles)).containsExactly(product, within(1e-14));
    double[] opposite = Arrays.stream(angles).map(angle -> angle + Math.PI).toArray();
    assertThat(Dense.product(Models.matrix(map.inverse(), opposite), product, 3))
        .containsExactly(Dense.identity(3), within(1e-13));
  }
}
