package org.glyap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class ExplainTest {
  private static final String JORDAN =
      "estimate src/test/resources/cases/trust/jordan.toml --q 2.5";

  @Test
  void theTableIsFollowedByEveryStage() {
    assertThat(Run.of(JORDAN + " --explain").out())
        .containsSubsequence(
            "facts",
            "proved: no entry is negative",
            "reductions",
            "3 diagonal blocks",
            "attempts",
            "the integral over the law gave",
            "audit",
            "error budget: the quadrature",
            "skipped");
  }

  @Test
  void jsonHasItOnRequestAndCsvStaysCsv() {
    assertThat(Run.of(JORDAN + " --format json").json().at("/results/0").has("explanation"))
        .isFalse();
    assertThat(
            Run.of(JORDAN + " --format json --explain")
                .json()
                .at("/results/0/explanation")
                .propertyNames())
        .containsExactly("facts", "reductions", "attempts", "audit", "skipped");
    Run csv = Run.of(JORDAN + " --format csv --explain");
    assertThat(csv.out().lines()).hasSize(2);
    assertThat(csv.err()).contains("diagonal blocks");
  }

  @Test
  void aCheckThatIsTooCostlyIsReportedUnasked(@TempDir Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Path file = folder.resolve("large.txt");
    Files.write(
        file,
        Stream.generate(
                () ->
                    random
                        .doubles(101, -1, 1)
                        .mapToObj(Double::toString)
                        .collect(Collectors.joining(" ")))
            .limit(202)
            .toList());
    Run run = Run.of("estimate --q 0.5 -K 64 -N 20 --seed 1 --format json", file);
    JsonNode row = run.json().at("/results/0");
    assertThat(row.at("/skipped/0").asString()).contains("invariant subspaces");
    assertThat(row.at("/details/skippedChecks").asInt()).isEqualTo(1);
    assertThat(run.err()).contains("note: skipped the search");
  }

  @Test
  void aSensitivityIsExplainedTooWithItsErrorBudget() {
    assertThat(Run.of("sensitivity ../examples/garch.toml --q 2 --explain").out())
        .contains(
            "proved: ", "central differences", "error budget: the step of a finite difference");
    assertThat(Run.of("sensitivity ../examples/matrices.csv -N 100 --seed 1 --explain").out())
        .contains("transposes", "error budget: sampling noise");
  }

  @Test
  void messagesNameTheOptionsOfTheCommandLine() {
    Run unused = Run.of("lyapunov sine2d -N 100 --ess 0.5 --resample systematic");
    assertThat(unused.status()).isZero();
    assertThat(unused.err())
        .contains("note: skipped --ess: it was not used", "--resample: it was not used");
    assertThat(Run.of("sensitivity sine2d --volume 2").err()).contains("leave --volume out");
    assertThat(Run.of("estimate ../examples/matrices.csv --q 1 --order given").err())
        .contains("use lyapunov, or leave --order given out");
    assertThat(Run.of("estimate sine2d --q 1 -K 2e9 -N 1").err()).contains("JAVA_OPTS");
  }

  @Test
  void aLimitThatIsTooShortLosesNoRowAndFindsNothing() {
    Run tail = Run.of("tail-index ../examples/garch22.toml --max-seconds 1e-6 --format json");
    assertThat(tail.json().at("/results/0/warnings").findValuesAsString("code"))
        .containsExactly("stopped");
    Run curve =
        Run.of("estimate sine2d --q 0.1:10:0.1 --method operator --max-seconds 1e-3 --format csv");
    assertThat(curve.status()).isZero();
    assertThat(curve.out().lines()).hasSize(101);
  }

  @Test
  void eachRowSaysItsPrecision() {
    String sampled = "estimate sine2d --q 2 -K 512 -N 50 --seed 1 --format json";
    assertThat(Run.of(sampled).json().at("/results/0/precision").asString()).isEqualTo("double");
    Run single = Run.of(sampled + " --precision single");
    assertThat(single.json().at("/results/0/precision").asString()).isEqualTo("single");
    single.assertResult(0, 3.2701113991, 0.05);
    assertThat(Run.of("estimate sine2d --q 2 --precision single").err())
        .contains("computed in double precision");
  }

  @Test
  void tablesHaveHeadingsInWords() {
    assertThat(Run.of("lyapunov ../examples/matrices.csv").out())
        .contains("variance", "its interval")
        .doesNotContain("varianceLow");
  }
}
