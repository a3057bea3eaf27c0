package org.glyap.internal.sampled.finite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.VectorLength;
import org.junit.jupiter.api.Test;

class RivalsTest {
  private static final Model STRAINS = Models.set(2, 1.02, 0, 0, 0.4, 0.98, 0, 0, 2);

  private static Rivals of(Model model, double... start) {
    return new Rivals(
        new FiniteProduct(
            Jobs.of(model).start(start).job(), new VectorLength(new double[0], false)),
        100);
  }

  private static List<Double> firstCoordinates(Rivals.Choice choice) {
    return choice.strands().stream().map(strand -> strand.basis().get(0)[0]).toList();
  }

  @Test
  void aRareStrainCountsOnlyIfItCanMakeUpItsStart() {
    // Its moment of order 2.5 gains 152 bits in 100 steps.
    Rivals.Choice rare = of(STRAINS, 1, 1e-12).forMoment(2.5, 0);
    assertThat(firstCoordinates(rare)).containsExactly(0.0);
    assertThat(rare.guided()).isFalse();
    assertThat(firstCoordinates(of(STRAINS, 1, 1e-30).forMoment(2.5, 0))).containsExactly(1.0);
    assertThat(firstCoordinates(of(STRAINS, 1, 0).forMoment(2.5, 0))).containsExactly(1.0);
  }

  @Test
  void wellMixedMatricesHaveNone() {
    assertThat(of(Models.POSITIVE, 1, 1e-12).forMoment(2.5, 0)).isEqualTo(Rivals.Choice.NONE);
  }
}
