package org.glyap.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JmhResultsTest {
  /** A result as JMH 1.37 writes it, less the fields that are not read. */
  private static String result(String particles, String mode, String unit, String forks) {
    return """
    {"benchmark": "org.glyap.bench.jmh.StepBenchmark.step", "mode": "%s", "threads": 1,
     "jdkVersion": "17", "params": {"engine": "simd", "model": "sine2d", "particles": "%s",
     "resampler": "alias", "mixed": "false", "parameters": "", "q": "-0.7", "threads": "1"},
         "primaryMetric": {"score": 1, "scoreUnit": "%s", "rawData": %s}}
    """
        .formatted(mode, particles, unit, forks);
  }

  private static Map<String, Measurement> read(String... results) {
    return BenchRecord.parse(List.of(results).toString().getBytes(StandardCharsets.UTF_8), "a.json")
        .measurements();
  }

  @Test
  void aRunOfACaseGetsItsNameAndEveryUnitBecomesNanoseconds() {
    Map<String, Measurement> scores =
        read(
            result("1024", "avgt", "us/op", "[[1, 3], [4, 4]]"),
            result("1024", "thrpt", "ops/ms", "[[500]]"),
            result("77", "ss", "s/op", "[[2]]"));
    assertThat(scores.get("step/sine2d/simd/alias/2^10").forks()).containsExactly(2000.0, 4000.0);
    assertThat(scores.get("step/sine2d/simd/alias/2^10, thrpt").forks()).containsExactly(2000.0);
    assertThat(
            scores
                .get(
                    "StepBenchmark.step {engine=simd, mixed=false, model=sine2d, parameters=,"
                        + " particles=77, q=-0.7, resampler=alias, threads=1}, ss")
                .forks())
        .containsExactly(2e9);
  }

  @Test
  void theNaiveCodeIsKnownWithAnyResampler() {
    assertThat(read(result("16384", "avgt", "ns/op", "[[1]]").replace("simd", "naive")))
        .containsOnlyKeys("step/sine2d/naive/2^14");
  }

  /** Builds with no parameter q gave the time of a whole step, and not of one particle. */
  @Test
  void aResultThatLacksAParameterIsNoCase() {
    String old = result("1024", "avgt", "ns/op", "[[1]]").replace("\"q\": \"-0.7\",", "");
    assertThat(read(old)).doesNotContainKey("step/sine2d/simd/alias/2^10");
  }

  @Test
  void whatIsNoTimeIsRefusedByName() {
    assertThatThrownBy(() -> read(result("1024", "avgt", "J/op", "[[1]]")))
        .hasMessageContainingAll("a.json", "J/op");
    assertThatThrownBy(() -> read(result("1024", "thrpt", "ops/s", "[[0]]")))
        .hasMessageContainingAll("a.json", "positive");
    assertThatThrownBy(() -> read("{}")).hasMessageContainingAll("a.json", "benchmark");
    assertThatThrownBy(() -> read()).hasMessageContaining("no results");
  }

  @Test
  void anExportedRecordReadsBackWithItsNamesUnitsAndForks() throws IOException {
    BenchRecord stored = BenchRecord.read(Path.of("src/test/resources/record-1.json"));
    BenchRecord again =
        BenchRecord.parse(
            JmhResults.write(stored).toString().getBytes(StandardCharsets.UTF_8), "again");
    assertThat(again.measurements())
        .usingRecursiveComparison()
        .ignoringFieldsMatchingRegexes(".*jmh")
        .isEqualTo(stored.measurements());
  }
}
