package org.glyap.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.Ensemble;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.Population;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComplexFilesTest {
  /** Each is [1+2i, −3i; 0.5, 4−i]. Its eigenvalues have the product 6 + 8.5i and the sum 5 + i. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1+2j -3j~0.5 4-1j",
        "1+2i,-3i~0.5,4-1i",
        " (1.0e+00+2.0e+00j)  (0.0e+00-3.0e+00j)~ (5.0e-01+0.0e+00j)  (4.0e+00-1.0e+00j)",
        "1+2i;0-3i~0,5+0i;4-1i",
        "[1+2i -3i; 0.5 4-1i]",
        "[[1. +2.j 0. -3.j]~ [0.5+0.j 4. -1.j]]",
        "A =~~   1.0000 + 2.0000i   0.0000 - 3.0000i~   0.5000 + 0.0000i   4.0000 - 1.0000i",
        "       [,1] [,2]~[1,] 1.0+2i 0-3i~[2,] 0.5+0i 4-1i",
        "structure(c(1+2i, 0.5+0i, 0-3i, 4-1i), dim = c(2L, 2L))",
        "matrix(c(1+2i, -3i, 0.5, 4-1i), nrow = 2, byrow = TRUE)",
        "# name: A~# type: complex matrix~# rows: 2~# columns: 2~ (1,2) (0,-3)~ (0.5,0) (4,-1)",
        "%%MatrixMarket matrix array complex general~2 2~1 2~0.5 0~0 -3~4 -1",
        "matrices = [[[\"1 + 2*i\", \"-3*i\"], [0.5, \"4 - i\"]]]"
      })
  void everySpellingGivesTheSameMatrix(String text) {
    Ensemble ensemble = read(text.startsWith("matrices") ? "set.toml" : "set", text);
    Ensemble expected =
        Ensemble.finite(
            2, new double[] {1, 0, 0.5, 4}, new double[] {2, -3, 0, -1}, new double[] {1});
    assertThat(ensemble.dimension()).isEqualTo(2);
    assertThat(firstStep(ensemble)).isEqualTo(firstStep(expected));
    assertThat(Glyap.estimate(ensemble, 1, Options.builder().volume(2).build()).value())
        .isCloseTo(Math.log(Math.hypot(6, 8.5)), within(1e-12));
  }

  @Test
  void aHermitianTriangleIsMirroredWithItsConjugate() {
    assertThat(
            firstStep(
                read(
                    "set",
                    "%%MatrixMarket matrix coordinate complex hermitian~2 2 2~1 1 3 0~2 1 1 2")))
        .isEqualTo(firstStep(read("set", "3 1-2i~1+2i 0")));
  }

  @Test
  void numpyAndMatlabAgree() {
    List<Ensemble> both =
        Stream.of("complex.npy", "complex.mat")
            .map(name -> ModelSource.open("src/test/resources/arrays/" + name).load().ensemble())
            .toList();
    assertThat(both).allMatch(Ensemble::isComplex);
    assertThat(firstStep(both.get(0))).isEqualTo(firstStep(both.get(1)));
  }

  @Test
  void imaginaryPartsThatAreAllZeroLeaveTheSetReal() {
    assertThat(read("set", "1+0j 2+0j~3+0j 4-0j").isComplex()).isFalse();
  }

  private static Ensemble read(String name, String text) {
    return ModelSource.reader()
        .read(name, text.replace('~', '\n').getBytes(StandardCharsets.UTF_8))
        .load()
        .ensemble();
  }

  /** The image of a complex vector, which tells a matrix from its transpose and its conjugate. */
  private static double[] firstStep(Ensemble ensemble) {
    Population population =
        Population.of(ensemble, 1, Options.builder().particles(1).seed(1).build());
    population.step();
    return IntStream.range(0, 2 * ensemble.dimension())
        .mapToDouble(part -> population.direction(0, part))
        .toArray();
  }
}
