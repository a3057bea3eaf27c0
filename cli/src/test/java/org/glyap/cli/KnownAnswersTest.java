package org.glyap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Small inputs with known answers, each chosen to find a weak spot. */
@Execution(ExecutionMode.CONCURRENT)
class KnownAnswersTest {
  private static double number(JsonNode node) {
    return Double.parseDouble(node.asString());
  }

  /** A width of "warned" allows any interval that has a warning. */
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/cases/truths.tsv", delimiter = '\t', numLinesToSkip = 1)
  void theIntervalHoldsTheTruth(String arguments, String truths, double doubt, String width) {
    String line =
        Pattern.compile("\\.\\./data/(\\S+)|\\S+/")
            .matcher(arguments)
            .replaceAll(
                path ->
                    path.group(1) == null
                        ? "src/test/resources/cases/$0"
                        : Run.sharedData(path.group(1)).toString());
    Run run = Run.of(line + " --format json --seed 1");
    if (truths.startsWith("says ")) {
      assertThat(run.status()).isIn(0, 2);
      assertThat(run.err()).contains(truths.substring("says ".length()));
      return;
    }
    assertThat(run.status()).as(run.err()).isIn(0, 3);
    JsonNode results = JsonMapper.shared().readTree(run.out()).get("results");
    if (truths.startsWith("variance ")) {
      JsonNode row = results.get(0);
      double halfWidth = (number(row.get("varianceHigh")) - number(row.get("varianceLow"))) / 2;
      assertThat(halfWidth).as("%s", row).isLessThanOrEqualTo(Double.parseDouble(width));
      assertThat(number(row.get("variance")))
          .isCloseTo(Double.parseDouble(truths.split(" ")[1]), within(2 * halfWidth + doubt));
      return;
    }
    String[] each = truths.split(",");
    for (int i = 0; i < each.length; i++) {
      check(results.get(i), Double.parseDouble(each[i]), doubt, width);
    }
  }

  @Tag("long")
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/cases/slow-truths.tsv", delimiter = '\t', numLinesToSkip = 1)
  void soDoThoseThatTakeSeconds(String arguments, String truths, double doubt, String width) {
    theIntervalHoldsTheTruth(arguments, truths, doubt, width);
  }

  private static void check(JsonNode row, double truth, double doubt, String width) {
    double value = number(row.get("value"));
    double low = number(row.at("/ci95/0"));
    double high = number(row.at("/ci95/1"));
    if (Double.isInfinite(truth) || Double.isInfinite(value)) {
      assertThat(truth).as("%s", row).isBetween(low, high);
    } else {
      assertThat(truth).as("%s", row).isBetween(2 * low - value - doubt, 2 * high - value + doubt);
    }
    if (row.has("bounds")) {
      assertThat(truth)
          .as("%s", row)
          .isBetween(number(row.at("/bounds/0")) - doubt, number(row.at("/bounds/1")) + doubt);
    }
    boolean warned = width.equals("warned");
    if (low != high && !(warned && !row.get("warnings").isEmpty())) {
      assertThat((high - low) / 2)
          .as("%s", row)
          .isLessThanOrEqualTo(warned ? 0.01 : Double.parseDouble(width));
    }
  }
}
