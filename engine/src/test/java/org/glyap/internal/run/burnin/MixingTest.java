package org.glyap.internal.run.burnin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.facts.Season;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MixingTest {
  /** A pair that has not settled, whose gap came about in the first of two steps. */
  private static Mixing unsettled(int d, double gap, boolean met, double largestLog) {
    return new Mixing(
        Models.set(d, Dense.identity(d)),
        GapChanges.of(List.of(new double[] {0}, new double[] {gap}, new double[] {gap})),
        new Mixing.Pairs(false, met, 0, largestLog),
        new Mixing.StateMemory(0, 8, 0),
        Season.NONE,
        false);
  }

  @ParameterizedTest
  @CsvSource({"1, true, 3", "1, false, 1", "0.0625, false, 0.5"})
  void directionsThatMeetWithoutSettlingMayBeAJordanBlockOfFullSize(
      double gap, boolean met, double power) {
    assertThat(unsettled(4, gap, met, 1).budget(1, 9, 990).above())
        .isCloseTo(power * Math.log(100) / 990, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({"32, 11.9, 16", "33, 1, 1", "2, 12, 1"})
  void onlySmallModelsWithMildStretchesGoUnnormalised(int d, double largestLog, int interval) {
    assertThat(unsettled(d, 1, true, largestLog).renormalisationInterval(Arithmetic.DOUBLE))
        .isEqualTo(interval);
  }

  @Test
  void aStateNeedsItsLeastBurnIn() {
    assertThat(Stream.of(7L, 8L).map(unsettled(2, 1, true, 1)::isStateUnsettled))
        .containsExactly(true, false);
  }

  @Test
  void aLargeChainIsBoundedByWhatItsStatesShareInOneStep() {
    int states = 201;
    double[][] transitions = new double[states][states];
    for (int from = 0; from < states; from++) {
      Arrays.fill(transitions[from], 0.25 / states);
      transitions[from][from] += 0.75;
    }
    Markov chain =
        new Markov(
            new Matrices(1, IntStream.rangeClosed(1, states).asDoubleStream().toArray()),
            transitions);
    assertThat(ChainMemory.after(chain, 5)).isCloseTo(Math.pow(0.75, 5), within(1e-12));
  }
}
