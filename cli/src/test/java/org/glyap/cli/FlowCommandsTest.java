package org.glyap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class FlowCommandsTest {
  @TempDir Path folder;

  private Run run(String line, String toml) throws IOException {
    return Run.of(
        line + " --seed 1 --format json", Files.writeString(folder.resolve("model.toml"), toml));
  }

  @Tag("long")
  @Test
  void theExponentsOfLorenzAddUpToItsTrace() {
    Run run =
        Run.of("lyapunov ../examples/lorenz.toml --count 3 --tol 0.02 --seed 1 --format json");
    run.assertResult(0, 0.9056, 0.02);
    assertThat(
            run.json()
                .get("results")
                .valueStream()
                .mapToDouble(row -> row.get("value").asDouble())
                .sum())
        .isCloseTo(-41.0 / 3, within(0.01));
  }

  @Test
  void aSpectrumHasItsDimensionAndItsConvergence() throws IOException {
    Path file = folder.resolve("runs.csv");
    String line = "lyapunov ../examples/henon.toml --count 2 --tol 0.01 --seed 1";
    JsonNode dimension =
        Run.of(line + " --format json --convergence", file).json().get("kaplanYorke");
    assertThat(dimension.get("value").asDouble()).isCloseTo(1.258, within(0.01));
    assertThat(dimension.get("ci95")).hasSize(2);
    assertThat(Files.readAllLines(file))
        .hasSizeGreaterThan(6)
        .first()
        .asString()
        .startsWith("index,steps,value");
    assertThat(Run.of(line).out()).contains("Kaplan-Yorke dimension  1.2");
    Run.of(line + " --convergence runs.txt").assertRefused(".csv");
  }

  @Test
  void anOrbitThatEscapesIsAnOpenRowOfASweep() throws IOException {
    Run run =
        Run.of(
            "sweep ../examples/henon.toml --command lyapunov --count 2 -p a=0.3,3 -p b=a/10 --tol"
                + " 0.01 --out",
            folder);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(Files.readAllLines(folder.resolve("results.csv")))
        .hasSize(5)
        .filteredOn(row -> row.startsWith("3,0.3"))
        .hasSize(2)
        .allMatch(row -> row.contains("-Infinity,Infinity,brute,escaped"));
  }

  /** In Itô's sense dx = −x dt + x dW has λ = −1 − ½. */
  @ParameterizedTest
  @CsvSource({"ito, -1.5", "stratonovich, -1"})
  void noiseThatDependsOnTheStateFollowsTheCalculus(String calculus, double truth)
      throws IOException {
    run(
            "lyapunov --tol 0.02",
            "drift = 'jacobian'\ncalculus = '"
                + calculus
                + "'\n[state]\nx = { start = 1, rate = '-x', noise = 'x' }")
        .assertResult(0, truth, 0.02);
  }

  @Tag("long")
  @Test
  void theTimeCountsStepsFromZero() throws IOException {
    Run run = run("lyapunov -K 1 -N 3 --burn-in 0", "matrix = [['2 + floor(t/2) + mod(-t, 3)']]");
    assertThat(run.json().at("/results/0/value").asDouble())
        .isCloseTo(Math.log(2 * 4 * 4) / 3, within(1e-12));
  }

  @Test
  void aFileThatDefinesTheNewNamesKeepsItsMeaning() throws IOException {
    run(
            "lyapunov",
            "matrix = [['t*mod*floor*jacobian']]\n"
                + "[parameters]\n"
                + "t = 2\n"
                + "mod = 3\n"
                + "floor = 5\n"
                + "jacobian = 7")
        .assertResult(0, Math.log(210), 1e-12);
  }

  @Test
  void aRecordWithATimeStepHasExponentsForUnitTime() throws IOException {
    Path file = Files.writeString(folder.resolve("record.txt"), "2\n\n".repeat(64));
    Run.of("lyapunov --order given --time-step 0.25 --format json", file)
        .assertResult(0, 4 * Math.log(2), 0.07);
    Run.of("lyapunov --time-step 0.25", file).assertRefused("--order given");
    Run.of("lyapunov --order given --time-step 0", file).assertRefused("--time-step", "positive");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "drift = 'jacobian' | x = { start = 1, rate = 'x^2' } | 'x' | t = 1",
        "drift = 'jacobian' | x = { start = 1, rate = '-x', noise = 'x' } | 'x' | calculus",
        "drift = 'jacobian' | x = { start = 1, next = 'x/2' } | 'x' | rate",
        "matrix = 'jacobian' | x = { start = 1, rate = '-x' } | 'x' | next",
        "drift = 'jacobian' | x = { start = 1, rate = '-y' } | 'x' | 'y'",
        "drift = 'jacobian' | # nothing | line 1 | [state]"
      })
  void aFaultIsNamed(String top, String variable, String place, String cause) throws IOException {
    run("lyapunov", top + "\n[state]\n" + variable).assertRefused(place, cause);
  }
}
