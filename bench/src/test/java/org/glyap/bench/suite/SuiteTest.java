package org.glyap.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SuiteTest {
  private static Case named(String name) {
    List<Case> found = Suite.select(Case.Tier.GRID, name);
    assertThat(found).extracting(Case::name).containsExactly(name);
    return found.get(0);
  }

  @Test
  void aListedNameSelectsItselfAlone() {
    Suite.all().forEach(each -> named(each.name()));
    assertThat(Suite.select(Case.Tier.GRID, "^stage/shear")).hasSize(2);
  }

  @Test
  void aCaseCountsItsOperationsAsItsBenchmarkDoes() {
    assertThat(named("step/sine2d/naive/2^10").operations()).isEqualTo(1024);
    assertThat(named("population/2^18").operations()).isEqualTo(1 << 18);
    assertThat(named("bar/4").operations()).isEqualTo(65_536);
    assertThat(named("dense/4x64").operations()).isEqualTo(4096);
    assertThat(named("stage/gather").operations()).isEqualTo(1024);
    assertThat(named("call/local").operations()).isEqualTo(1);
    assertThat(named("peer/c").operations()).isEqualTo(1 << 14);
  }
}
