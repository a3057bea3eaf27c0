package org.glyap.internal.rmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.junit.jupiter.api.Test;

class ParticlesTest {
  private static Particles numbered(int size, Arithmetic arithmetic, Ordering ordering) {
    Particles particles = new Particles(1, size, arithmetic, ordering);
    IntStream.range(0, size).forEach(i -> particles.rows[0].set(i, i));
    return particles;
  }

  private static double[] first(Row row, int n) {
    return IntStream.range(0, n).mapToDouble(row::get).toArray();
  }

  @Test
  void childrenInheritEveryRowAndAFollowerGetsTheSameAncestors() {
    Particles particles = numbered(4, Arithmetic.DOUBLE, null);
    Particles follower = numbered(4, Arithmetic.SINGLE, null);
    Row squares = particles.addRow();
    IntStream.range(0, 4).forEach(i -> squares.set(i, i * i));
    assertThat(particles.prioritise(Kernels.SCALAR, new Row(new double[] {0, 6, 0, 2}), 4))
        .isCloseTo(2, within(1e-14));
    assertThat(particles.effectiveSize()).isCloseTo(64.0 / 40, within(1e-14));
    particles.resample(Kernels.SCALAR, 7);
    follower.follow(particles);
    assertThat(first(particles.rows[0], 4)).containsExactly(1, 1, 1, 3);
    assertThat(first(squares, 4)).containsExactly(1, 1, 1, 9);
    assertThat(first(follower.rows[0], 4)).containsExactly(1, 1, 1, 3);
  }

  @Test
  void logPrioritiesMayLieBeyondDoublesAndChildrenFollowTheOrdering() {
    Ordering ordering = new Ordering(4, 4);
    IntStream.range(0, 4).forEach(i -> ordering.cells[i] = (char) (3 - i));
    ordering.sort();
    Particles particles = numbered(4, Arithmetic.DOUBLE, ordering);
    Row logs = new Row(new double[] {5000, 5001, Double.NEGATIVE_INFINITY, 5000});
    assertThat(particles.prioritiseByLogs(Kernels.SCALAR, logs)).isCloseTo(5000, within(1e-12));
    particles.resample(Kernels.SCALAR, 7);
    assertThat(first(particles.rows[0], 4)).containsExactly(3, 1, 1, 0);
  }

  @Test
  void fewerChildrenSkipBlocksWithNoPriority() {
    Particles particles = numbered(3000, Arithmetic.DOUBLE, null);
    double[] priorities = new double[3000];
    priorities[5] = 1;
    priorities[2999] = 2;
    particles.prioritise(Kernels.SCALAR, new Row(priorities), 3);
    particles.resample(Kernels.SCALAR, 7);
    assertThat(first(particles.rows[0], 3)).containsExactly(5, 2999, 2999);
  }

  @Test
  void prioritiesWithNoFiniteMeanMoveNothing() {
    for (double log :
        new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN}) {
      Particles particles = numbered(2, Arithmetic.DOUBLE, null);
      assertThat(
              Double.isFinite(
                  particles.prioritiseByLogs(Kernels.SCALAR, new Row(new double[] {log, log}))))
          .isFalse();
      particles.resample(Kernels.SCALAR, 7);
      assertThat(first(particles.rows[0], 2)).containsExactly(0, 1);
    }
  }

  @Test
  void eachItemIsDrawnAsOftenAsItsShareToWithinOne() {
    SplittableRandom random = new SplittableRandom(1);
    for (int count : new int[] {1, 333, 9000}) {
      double[] priorities = random.doubles(200).map(u -> u < 0.4 ? 0 : u * u * u).toArray();
      priorities[0] = 0;
      priorities[199] = 0;
      int[] indices = new int[count];
      double spacing = Particles.draw(priorities, random.nextLong(), indices);
      assertThat(spacing * count).isCloseTo(Arrays.stream(priorities).sum(), within(1e-12));
      double[] draws = new double[200];
      Arrays.stream(indices).forEach(index -> draws[index]++);
      assertThat(indices).isSorted();
      for (int item = 0; item < 200; item++) {
        assertThat(draws[item])
            .isCloseTo(priorities[item] / spacing, within(priorities[item] > 0 ? 1.0 : 0));
      }
    }
  }
}
