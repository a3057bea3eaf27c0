package org.glyap.internal.facts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Jobs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeScalesTest {
  private static TimeScales of(String matrix, String... declarations) {
    return Jobs.of(Models.formulas(matrix, declarations)).job().timeScales();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "2 + cos(2*pi*t/365); 365",
        "2 + cos(2*pi*t/7) * sin(2*pi*t/12); 84",
        "1 + (mod(t, 9000) < 1); 9000",
        "2 + sin(4*pi*t/5); 5"
      })
  void findsThePeriod(String formula, long period) {
    Season season = of(formula).season();
    assertThat(season.period()).isEqualTo(period);
    assertThat(season.mismatch()).isZero();
    assertThat(season.restless()).isNull();
  }

  @Test
  void anIrrationalPeriodGetsAWindowOfNearlyWholeTurns() {
    Season season = of("2 + cos(t)").season();
    assertThat(Math.abs(Math.sin(season.period() / 2.0))).isLessThan(0.01);
    assertThat(season.mismatch()).isBetween(1e-12, 1e-3);
  }

  @Tag("long")
  @Test
  void aSignalThatSlowsForEverIsRestless() {
    assertThat(of("2 + sin(log(t + 1))").season().restless()).isEqualTo("t");
  }

  @Test
  void aNoisyStateIsNoSeason() {
    TimeScales times = of("exp(s)", "z ~ normal(0, 1)", "s = s/2 + z");
    assertThat(times.season()).isSameAs(Season.NONE);
    assertThat(times.settling()).isZero();
  }

  @Test
  void aWanderingPhaseSettlesInSeveralTimesItsMemory() {
    // The phase is forgotten in 2/0.05² = 800 steps.
    assertThat(of("2 + cos(s)", "z ~ normal(0, 0.05)", "s = s + z").settling())
        .isBetween(8 * 800L, 256 * 800L);
  }

  @Test
  void aRunCoversWholePeriods() {
    Season season = of("2 + cos(2*pi*t/365)").season();
    assertThat(LongStream.of(1, 365, 366).map(season::covering).toArray())
        .containsExactly(365, 365, 730);
  }
}
