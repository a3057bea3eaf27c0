package org.glyap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.glyap.KernelMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class EstimateCommandTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("matrices.txt"), text);
  }

  @Test
  void jsonHasTheDocumentedFields() {
    Run run =
        Run.of(
            "estimate sine2d --q -1,2 -p b=pi/8 -K 2^12 -N 300 --method rmc --seed 42 --format"
                + " json");
    JsonNode json = run.json();
    assertThat(json.propertyNames())
        .containsExactly("format", "version", "seed", "kernel", "model", "results");
    assertThat(json.get("seed").asLong()).isEqualTo(42);
    assertThat(json.get("kernel").asString()).isEqualTo(KernelMode.AUTO.describe());
    assertThat(json.at("/model/parameters/b").asDouble()).isEqualTo(Math.PI / 8);
    assertThat(json.at("/results/0").propertyNames())
        .contains("q", "value", "ci95", "method", "particleSteps", "seconds", "warnings");
    run.assertResult(0, -0.07353235, 0.01);
    run.assertResult(1, 0.6074668878, 0.01);
  }

  @Test
  void csvIgnoresTheLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      List<String> lines =
          Run.of(
                  "estimate sine2d --q -0.5:0.5:0.5 -K 1000 -N 50 --method rmc --seed 1 --format"
                      + " csv")
              .out()
              .lines()
              .toList();
      assertThat(lines)
          .hasSize(4)
          .startsWith("q,value,ci_low,ci_high,method,warnings")
          .contains("0,0,0,0,rmc,");
      assertThat(lines.get(1)).matches("-0\\.5(,-0\\.4\\d+){3},rmc,");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aReportedSeedRepeatsTheRun() {
    String line = "estimate sine3d --q 1 -K 200 -N 20 --format json";
    JsonNode first = Run.of(line).json();
    assertThat(Run.of(line, "--seed", first.get("seed")).json().at("/results/0/ci95"))
        .isEqualTo(first.at("/results/0/ci95"));
  }

  @Test
  void infinitiesAreStringsAndTheirWarningsGoToStandardError() throws IOException {
    Run run = Run.of("estimate --q -1,1 --format json", file("0 1\n0 0\n"));
    assertThat(run.json().at("/results/0/value").asString()).isEqualTo("Infinity");
    assertThat(run.json().at("/results/1/value").asString()).isEqualTo("-Infinity");
    assertThat(run.err()).contains("[zero-stretch]", "[nilpotent]");
  }

  @Test
  void theTableSaysWhatWasRead() throws IOException {
    assertThat(
            Run.of(
                    "estimate --q 1 -K 500 -N 50 --probabilities 1/4,3/4",
                    file("2 1\n1 1\n\n3 1\n2 1\n"))
                .out())
        .contains("2 matrices, 2×2", "95% interval");
  }

  @ParameterizedTest
  @CsvSource({
    "hudsonia.txt, -0.0346101967, -0.0654615010",
    "polar-bear.txt, -0.0611884744, -0.1016083494"
  })
  void realData(String name, double first, double second) {
    Run run =
        Run.of(
            "estimate --q 1,2 --method rmc -K 2048 -N 1500 --seed 1 --format json",
            Run.sharedData(name));
    run.assertResult(0, first, 0.001);
    run.assertResult(1, second, 0.002);
  }

  @Test
  void badUsageNamesItsCause() throws IOException {
    Run.of("estimate sin2d --q 1").assertRefused("did you mean 'sine2d'");
    Run.of("estimate sine2d --q 1 -p c=1").assertRefused("unknown parameter 'c'");
    Run.of("estimate sine2d").assertRefused("--q");
    Run.of("estimate sine2d --q 1:0:1").assertRefused("from:to:step");
    Run.of("estimate sine2d --q 0:1:1e-9").assertRefused("at most 1000000");
    Run.of("estimate sine2d --q 1 -K 2e9").assertRefused("MB of memory");
    Run.of("estimate absent.txt --q 1").assertRefused("absent.txt: no such file");
    Run.of("estimate --q 1", file("1 2\n3 4\n\n5 6\n7\n"))
        .assertRefused("matrices.txt", "line 5", "ragged");
    Run.of("estimate --q 1 --probabilities 2,-1", file("1\n\n2\n")).assertRefused("probability 2");
  }

  @Test
  void modelsAreListed() {
    assertThat(Run.of("models").out())
        .contains("sine2d", "sine3d", "gaussian-symmetric", "d=8, sigma=1");
  }
}
