package org.glyap.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.bench.suite.BenchRecord;
import org.glyap.bench.suite.Case;
import org.glyap.bench.suite.Forks;
import org.glyap.bench.suite.Measurement;
import org.glyap.bench.suite.Provenance;
import org.glyap.bench.suite.Suite;
import org.glyap.bench.track.Change;
import org.glyap.bench.track.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class TrackingTest {
  private static final Path STORED = Path.of("src/test/resources/record-1.json");

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();

  private int run(Object... arguments) {
    PrintWriter writer = new PrintWriter(out, true);
    return BenchMain.commandLine()
        .setOut(writer)
        .setErr(writer)
        .execute(Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
  }

  /** Forks with 3% of noise, of which one in ten is badly disturbed. */
  private static Measurement forks(double cost, int count, SplittableRandom random) {
    return new Measurement(
        "step",
        "ns",
        Stream.generate(
                () ->
                    cost * (1 + 0.03 * random.nextGaussian()) * (random.nextInt(10) == 0 ? 1.5 : 1))
            .limit(count)
            .toList(),
        List.of());
  }

  private static long count(Change.Verdict verdict, double cost, int forks) {
    SplittableRandom random = new SplittableRandom(1);
    return IntStream.range(0, 300)
        .filter(
            trial ->
                Change.of(forks(1, forks, random), forks(cost, forks, random), Limits.APART)
                        .verdict()
                    == verdict)
        .count();
  }

  @Test
  void verdictsUnderNoise() {
    assertThat(count(Change.Verdict.SLOWER, 1, 6)).isLessThanOrEqualTo(1);
    assertThat(count(Change.Verdict.SAME, 1, 14)).isGreaterThan(240);
    assertThat(count(Change.Verdict.SLOWER, 1.15, 14)).isGreaterThan(240);
    assertThat(count(Change.Verdict.FASTER, 0.8, 14)).isGreaterThan(240);
    assertThat(count(Change.Verdict.INCONCLUSIVE, 2, 1)).isEqualTo(300);
  }

  private Path record(String name, String cpu, double cost) throws IOException {
    Path file = folder.resolve(name);
    new BenchRecord(
            new Provenance("abc", "2026-01-0" + (int) cost, cpu, 2, "17", "simd-256"),
            Map.of(
                "step",
                new Measurement(
                    "step", "ns", List.of(cost, 1.01 * cost, 0.99 * cost, cost), List.of())))
        .write(file);
    return file;
  }

  @Test
  void onlyARegressionOnOneMachineFails() throws IOException {
    Path base = record("a.json", "one", 2);
    assertThat(run("compare", base, record("b.json", "one", 1))).isZero();
    assertThat(run("compare", base, record("b.json", "one", 3), "--markdown")).isEqualTo(1);
    assertThat(run("compare", base, record("b.json", "two", 3))).isZero();
    assertThat(out.toString()).contains("faster", "| 1.500 |", "| slower |", "different machines");
  }

  @Test
  void anOlderBuildIsNotGivenTheCasesThatItLacks() throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Old.java"),
            "class Old { public static void main(String[] a) { System.out.println(\"stage/shear\");"
                + " } }");
    assertThat(tool("javac", source)).isZero();
    Path jar = folder.resolve("old.jar");
    assertThat(tool("jar", "-cfe", jar, "Old", "-C", folder, "Old.class")).isZero();
    List<Case> cases = Suite.select(Case.Tier.GRID, "^stage/shear");
    assertThat(cases).extracting(Case::name).containsExactly("stage/shear", "stage/shear/single");
    assertThat(new Forks(jar).known(cases)).extracting(Case::name).containsExactly("stage/shear");
  }

  private static int tool(String name, Object... arguments) {
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    return ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words);
  }

  @Test
  void bencherGetsEachCaseWithItsLatencyAndRange() throws IOException {
    assertThat(run("export", record("a.json", "one", 2), "--format", "bencher")).isZero();
    assertThat(JsonMapper.shared().readTree(out.toString()).toString())
        .isEqualTo(
            "{\"step\":{\"latency\":{\"value\":2.0,\"lower_value\":1.98,\"upper_value\":2.02}}}");
  }

  @Test
  void eachChartOfAReportCanBeAFile() throws IOException {
    Path charts = folder.resolve("charts");
    assertThat(
            run(
                "report",
                record("a.json", "one", 2),
                "--out",
                folder.resolve("page.html"),
                "--charts",
                charts))
        .isZero();
    assertThat(charts.resolve("scores.svg")).content().contains("<svg");
  }

  @Test
  void theJarGivesJmhWhatIsNoCommandOfItsOwn() {
    assertThat(BenchMain.asJar("StepBenchmark", "-f", "1"))
        .containsExactly("jmh", "StepBenchmark", "-f", "1");
    assertThat(BenchMain.asJar("-h")).containsExactly("jmh", "-h");
    assertThat(BenchMain.asJar("run", "--list")).containsExactly("run", "--list");
  }

  @Test
  void aListOfTheSustainedCasesHasNoStage() {
    assertThat(run("run", "--sustained", "--list")).isZero();
    assertThat(out.toString()).contains("step/sine2d/simd/alias/2^14").doesNotContain("stage/");
  }

  @Test
  void aStoredRecordOpensAndIsExportedAsThroughput() throws IOException {
    assertThat(run("export", STORED)).isZero();
    JsonNode first = JsonMapper.shared().readTree(out.toString()).get(0);
    double nanoseconds =
        JsonMapper.shared().readTree(STORED).at("/benchmarks/0/forks/0").asDouble();
    assertThat(first.get("value").asDouble() * nanoseconds).isCloseTo(1000, within(1e-9));
  }
}
