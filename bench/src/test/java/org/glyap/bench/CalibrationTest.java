package org.glyap.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.glyap.Method;
import org.glyap.Precision;
import org.glyap.bench.accuracy.Coverage;
import org.glyap.bench.accuracy.Problem;
import org.glyap.bench.accuracy.StreamProblem;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A quick part of what {@code bench calibrate} measures. */
class CalibrationTest {
  @Tag("long")
  @ParameterizedTest
  @EnumSource(names = {"RMC", "GUIDED"})
  void intervalsHoldWithoutWarnings(Method method) {
    List<Coverage> cells =
        Problem.calibration().stream()
            .filter(
                problem -> problem.label().matches("sine2d, q = -1|Pollicott.*|GARCH.*|Markov.*"))
            .flatMap(
                problem ->
                    Stream.of(false, true)
                        .map(
                            toTolerance ->
                                Coverage.of(problem, method, Precision.AUTO, toTolerance, 16)))
            .toList();
    assertThat(cells).hasSize(8).allMatch(cell -> cell.warned() == 0);
    assertThat(cells.stream().mapToInt(Coverage::held).sum()).isGreaterThanOrEqualTo(116);
  }

  @Tag("long")
  @Test
  void aStreamsIntervalsHold() {
    int held =
        StreamProblem.all().stream()
            .mapToInt(problem -> problem.coverage(128, Precision.AUTO, 20).held())
            .sum();
    assertThat(held).isGreaterThanOrEqualTo(91);
  }

  @Test
  void aWrongTruthFails() {
    Problem right = Problem.calibration().get(0);
    assertThat(
            Coverage.of(
                    new Problem("wrong", right.ensemble(), right.q(), right.truth() + 0.02, 1),
                    Method.RMC,
                    Precision.AUTO,
                    false,
                    10)
                .passes())
        .isFalse();
  }
}
