package org.glyap.internal.facts;

import static org.assertj.core.api.Assertions.assertThat;

import org.glyap.internal.model.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntryNormsTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 2.5, 60})
  void theBoundIsSharpForWeakLinks(double q) {
    double patches = Math.max(0, Math.log((Math.pow(0.4, q) + Math.pow(3, q)) / 2));
    assertThat(EntryNorms.upperBound(Models.set(2, 1, 1e-30, 1e-30, 0.4, 1, 1e-30, -1e-30, 3), q))
        .isBetween(patches, patches + 1e-9);
  }

  @Test
  void atTheFirstOrderItIsTheGrowthOfTheMean() {
    assertThat(EntryNorms.upperBound(Models.POSITIVE, 1))
        .isBetween(Models.POSITIVE_GROWTH, Models.POSITIVE_GROWTH + 1e-9);
  }

  @Test
  void aChainThatAlternatesGrowsByItsTwoSteps() {
    assertThat(EntryNorms.upperBound(Models.chain(1, 1, 1, 2, 8), 3))
        .isBetween(3 * Math.log(4), 3 * Math.log(4) + 1e-9);
  }
}
