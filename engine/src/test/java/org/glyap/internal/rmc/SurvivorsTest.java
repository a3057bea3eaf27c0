package org.glyap.internal.rmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SurvivorsTest {

  @Test
  void theTeethOfTheCombChooseTheParents() {
    int[] parents = new int[4];
    // The teeth are at 1, 3, 5 and 7 of 8.
    assertThat(Survivors.choose(new double[] {0, 3.5, 1, 0, 3.5, 0}, 6, 0.5, parents)).isEqualTo(2);
    assertThat(parents).containsExactly(1, 1, 4, 4);
  }

  @Test
  void eachParticleGetsItsShareToWithinOneChild() {
    SplittableRandom random = new SplittableRandom(1);
    for (double phase : new double[] {0, 0.3, Math.nextDown(1.0)}) {
      double[] priorities = random.doubles(200).map(u -> u < 0.4 ? 0 : u * u * u).toArray();
      priorities[0] = 0;
      priorities[199] = 0;
      int[] parents = new int[333];
      double spacing = Survivors.choose(priorities, 200, phase, parents);
      double[] children = new double[200];
      Arrays.stream(parents).forEach(parent -> children[parent]++);
      assertThat(parents).isSorted();
      for (int particle = 0; particle < 200; particle++) {
        assertThat(children[particle])
            .isCloseTo(priorities[particle] / spacing, within(priorities[particle] > 0 ? 1.0 : 0));
      }
    }
  }
}
