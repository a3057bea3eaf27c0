package org.glyap.internal.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.glyap.internal.kernel.AliasTable;
import org.glyap.internal.model.Models;
import org.glyap.internal.rmc.Particles;
import org.junit.jupiter.api.Test;

class MemoryTest {
  @Test
  void aPopulationHoldsTwoGenerationsAndOneTile() {
    // A particle has 2 × 2 doubles of state, 2 of weights and an int; a tile has 4 copies of a row.
    assertThat(Particles.bytes(Models.SINE, 1 << 20))
        .isEqualTo((4 * 8 + 2 * 8 + 4) * (double) (1 << 20) + 4 * 2 * 8 * AliasTable.CAPACITY);
  }

  @Test
  void anAllocationThatFailsIsRefusedWithItsCauseAndRemedy() {
    assertThat(Memory.allocate("a row needs", "lower K", () -> new long[3])).hasSize(3);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Memory.allocate("a row needs", "lower K", () -> new long[Integer.MAX_VALUE]))
        .withMessageContainingAll("a row needs more memory", "lower K", "-Xmx");
  }

  @Test
  void aFifthOfTheHeapIsLeftFreeAndARefusalGivesBothSizes() {
    double usable = 0.8 * Runtime.getRuntime().maxMemory();
    Memory.require(usable, 7);
    assertThatIllegalArgumentException().isThrownBy(() -> Memory.require(usable + 1, 7));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Memory.require(0x1p40, 7))
        .withMessageContainingAll(
            "K = 7 particles need 1048576 MB",
            "but " + Math.round(usable / 0x1p20) + " MB",
            "lower K");
  }
}
