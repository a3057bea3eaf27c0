package org.glyap.internal.sampled.moments.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.glyap.internal.rmc.TileDraws;
import org.junit.jupiter.api.Test;

class GuidedPartsTest {
  private static double[] numbers(TileDraws draws, int draw) {
    Row row = Arithmetic.DOUBLE.tile(1024).row();
    draws.seek(7, 0, 1024);
    draws.uniform(Kernels.SCALAR, draw, row, 1024);
    return Arrays.copyOf(row.doubles(), 1024);
  }

  @Test
  void aLatticeHasOnePointInEachStratumAndIntegratesASmoothFunctionWell() {
    TileDraws draws = new Lattice(1024, 2).draws(true);
    double[] x = numbers(draws, 0);
    double[] y = numbers(draws, 1);
    assertThat(Arrays.stream(x).mapToInt(u -> (int) (1024 * u)).distinct().count()).isEqualTo(1024);
    // Independent points would miss by about 0.007.
    assertThat(IntStream.range(0, 1024).mapToDouble(i -> x[i] * y[i]).average().orElseThrow())
        .isCloseTo(0.25, within(1.5e-3));
  }

  @Test
  void aTiltDrawsWhereTheWeightIsAndCorrectsForIt() {
    Tilt flat = Tilt.flat(1);
    double[][] masses = flat.emptyMasses();
    Arrays.fill(masses[0], 56, 64, 1);
    TileDraws draws = flat.learn(masses).draws(new Lattice(1024, 1).draws(true), new double[0][]);
    double[] u = numbers(draws, 0);
    Row logs = Arithmetic.DOUBLE.tile(1024).row();
    draws.adjust(Kernels.SCALAR, logs, 1024);
    assertThat(Arrays.stream(u).filter(value -> value > 0.85).count()).isGreaterThan(900);
    assertThat(
            IntStream.range(0, 1024)
                .mapToDouble(i -> u[i] * Math.pow(2, logs.get(i)))
                .average()
                .orElseThrow())
        .isCloseTo(0.5, within(0.01));
  }

  @Test
  void inTheLearnedNormAnEllipticMatrixIsARotation() {
    Model twisted = Twisted.of(Models.set(2, 0.6, -8, 0.08, 0.6)).orElseThrow();
    for (double angle : new double[] {0, 1, 2}) {
      double[] image = Models.moved(twisted, 0.5, Math.cos(angle), Math.sin(angle));
      assertThat(Math.hypot(image[0], image[1])).isCloseTo(1, within(1e-3));
    }
  }

  @Test
  void noNormIsFittedToZeroMatrices() {
    assertThat(Twisted.of(Models.set(2, 0, 0, 0, 0))).isEmpty();
  }
}
