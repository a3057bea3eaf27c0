package org.glyap.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.glyap.bench.suite.BenchRecord;
import org.glyap.bench.suite.Checkout;
import org.glyap.bench.suite.Measurement;
import org.glyap.bench.suite.Provenance;
import org.glyap.bench.track.Quotient;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchReportTest {
  private static final String NAIVE = "step/sine2d/naive/2^14";
  private static final String ALIAS = "step/sine2d/simd/alias/2^14";
  private static final String SYSTEMATIC = "step/sine2d/simd/systematic/2^14";

  @TempDir Path folder;

  private static BenchRecord record(String date, String cpu, Map<String, List<Double>> forks) {
    Map<String, Measurement> scores = new TreeMap<>();
    forks.forEach((name, each) -> scores.put(name, new Measurement(name, "ns", each, List.of())));
    return new BenchRecord(new Provenance("c" + date, date, cpu, 2, "17", "scalar"), scores);
  }

  private static List<Double> near(double cost) {
    return List.of(0.99 * cost, cost, cost, 1.01 * cost);
  }

  private String html(BenchReport report) throws IOException {
    report.page().write(folder.resolve("report.html"));
    return Files.readString(folder.resolve("report.html"));
  }

  @Test
  void theDefaultStepComesFirst() {
    BenchRecord record =
        record("1", "cpu", Map.of(NAIVE, near(100), SYSTEMATIC, near(4), ALIAS, near(5)));
    assertThat(Ratios.steps(record))
        .extracting(Ratio::label)
        .containsExactly("sine2d, double, alias (default)", "sine2d, double, systematic");
    assertThat(Ratios.steps(record).get(0).quotient().value()).isCloseTo(20, within(1e-9));
  }

  @Test
  void roundsThatRanSideBySideShareTheirDrift() {
    // The ratios are 20, 20e^0.01 and 20e^-0.01, and Student's quantile for 2 degrees is 4.3027.
    List<Double> naive = List.of(100.0, 200 * Math.exp(0.01), 300 * Math.exp(-0.01));
    List<Double> alias = List.of(5.0, 10.0, 15.0);
    Quotient paired =
        Ratios.steps(
                record(
                    "1", "cpu", Map.of("sustained/" + NAIVE, naive, "sustained/" + ALIAS, alias)))
            .get(0)
            .quotient();
    assertThat(paired.high()).isCloseTo(20 * Math.exp(4.3027 * 0.01 / Math.sqrt(3)), within(1e-3));
    Quotient apart =
        Ratios.steps(record("1", "cpu", Map.of(NAIVE, naive, ALIAS, alias))).get(0).quotient();
    assertThat(apart.high()).isGreaterThan(40);
  }

  @Test
  void oneForkHasNoInterval() {
    List<Ratio> ratios =
        Ratios.steps(record("1", "cpu", Map.of(NAIVE, List.of(90.0), ALIAS, List.of(9.0))));
    assertThat(Ratio.table("step", ratios).get(1)).contains("10×", "none, from one fork");
  }

  @Test
  void aCurveNeedsThreePoints() {
    Map<String, List<Double>> forks =
        new HashMap<>(Map.of(ALIAS, near(5), ALIAS.replace("14", "10"), near(5)));
    assertThat(BenchReport.of(List.of(record("1", "cpu", forks))).charts())
        .containsOnlyKeys("scores");
    forks.put(ALIAS.replace("14", "20"), near(6));
    assertThat(BenchReport.of(List.of(record("1", "cpu", forks))).charts())
        .containsOnlyKeys("sizes-sine2d");
    List<BenchRecord> runs =
        Stream.of("1", "2", "3").map(date -> record(date, "cpu", forks)).toList();
    assertThat(BenchReport.of(runs.subList(0, 2)).charts()).doesNotContainKey("records");
    assertThat(BenchReport.of(runs).charts()).containsKey("records");
  }

  @Tag("long")
  @Test
  void theNewestRecordLeadsAndAUsersModelHasItsChart() throws IOException {
    Map<String, List<Double>> own =
        Map.of(
            "sustained/model/<b>.toml q=1/naive",
            near(60),
            "sustained/model/<b>.toml q=1/simd",
            near(5));
    String page =
        html(
            BenchReport.of(
                Stream.of("2025", "2027", "2026")
                    .map(year -> record(year, "cpu of " + year, own))
                    .toList()));
    assertThat(page)
        .containsSubsequence(
            "cpu of 2027",
            "<img",
            "&lt;b&gt;.toml q=1: vector, double",
            "12×",
            "cpu of 2026",
            "cpu of 2025")
        .doesNotContain("<b>");
  }

  @Tag("long")
  @Test
  void theHistoryOfARecordComesFromGit() throws Exception {
    Checkout checkout = new Checkout(folder);
    checkout.git("init", "--quiet");
    int day = 0;
    for (int cost : new int[] {7, 7, 9}) {
      record("day" + ++day, "<script>", Map.of(ALIAS, near(cost)))
          .write(folder.resolve(BenchRecord.FOLDER + "/machine.json"));
      checkout.git("add", ".");
      checkout.git(
          "-c",
          "user.name=test",
          "-c",
          "user.email=test@example.org",
          "commit",
          "--quiet",
          "-m",
          "Record");
    }
    assertThat(html(BenchReport.of(checkout)))
        .containsSubsequence(
            "&lt;script&gt;",
            "History",
            "<img",
            "cday2",
            "cday3",
            "1.29×",
            "slower",
            "7 ns",
            "9 ns")
        .doesNotContain("<script>");
  }
}
