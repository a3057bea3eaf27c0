package org.glyap.internal.model.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StencilTest {
  @ParameterizedTest
  @CsvSource({"3, 1", "7, 1", "3, 2"})
  void aStepIsSchrodingersEquationForOneSlice(int side, int dimensions) {
    MatrixModel wire = Wire.anderson(side, dimensions, 4, 0.5);
    int sites = wire.dimension() / 2;
    // On a uniform slice the hopping is twice the dimensions, and every draw gives the energy 1.
    double[] particle = IntStream.range(0, 2 * sites).mapToDouble(i -> i < sites ? 7 : 2).toArray();
    double[] expected =
        IntStream.range(0, 2 * sites)
            .mapToDouble(i -> i < sites ? 2 : (0.5 - 1 - 2 * dimensions) * 2 - 7)
            .toArray();
    assertThat(Models.moved(wire, 0.75, particle)).containsExactly(expected, within(1e-13));
    double[] image = new double[2 * sites];
    Dense.apply(
        Models.matrix(wire, DoubleStream.generate(() -> 0.25).limit(sites).toArray()),
        0,
        particle,
        image);
    assertThat(image).containsExactly(expected, within(1e-13));
  }
}
