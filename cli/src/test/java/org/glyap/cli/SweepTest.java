package org.glyap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class SweepTest {
  private static final String SWEEP = "sweep sine2d -p a=1:3:1 -p b=1,2 --q -1,2 -K 200 -N 20";

  @TempDir Path root;

  private Run sweep(String name, String more) {
    return Run.of((SWEEP + " " + more).strip(), "--out", root.resolve(name));
  }

  private String results(String name) throws IOException {
    return Files.readString(root.resolve(name).resolve("results.csv"));
  }

  @Test
  void theValuesAreTheExponents() throws IOException {
    Run.of("sweep gaussian -p d=2,3 -p sigma=1,2 --q 2 --format json --out", root.resolve("a"))
        .assertResult(3, Math.log(12), 1e-9);
    assertThat(results("a").lines())
        .hasSize(5)
        .startsWith("d,sigma,q,value,ci_low,ci_high,method,warnings");
    assertThat(root.resolve("a/plot.svg")).isNotEmptyFile();
  }

  @Test
  void threadsShardsAndTheRestOfTheGridChangeNothing() throws IOException {
    sweep("whole", "--seed 5 --threads 1");
    for (int shard : new int[] {3, 1, 2}) {
      assertThat(sweep("shards", "--seed 5 --threads 3 --shard " + shard + "/3").out())
          .contains("4 new");
    }
    assertThat(sweep("shards", "").out()).contains("12 of 12 points (0 new", "seed 5");
    assertThat(results("shards")).isEqualTo(results("whole"));
    Run.of("sweep sine2d -p a=2 -p b=2 --q 2 -K 200 -N 20 --seed 5 --out", root.resolve("one"));
    assertThat(results("whole").lines()).containsAll(results("one").lines().toList());
  }

  @Test
  void aTornJournalResumesToTheSameValuesWithTheFirstSeed() throws IOException {
    sweep("a", "");
    String unbroken = results("a");
    Path journal = root.resolve("a/points-0-12.log");
    List<String> lines = Files.readAllLines(journal);
    Files.writeString(
        journal,
        String.join("\n", lines.subList(0, 5))
            + "\n"
            + lines.get(5).replaceFirst("\"value\":\"", "\"value\":\"1")
            + "\n"
            + lines.get(6).substring(0, 40)
            + "\0\0");
    assertThat(sweep("a", "").out()).contains("7 new");
    assertThat(sweep("a", "").out()).contains("0 new");
    assertThat(results("a")).isEqualTo(unbroken);
  }

  @Test
  void anotherSweepsFolderIsRefusedAndKept() throws IOException {
    sweep("a", "--seed 1");
    String before = results("a");
    sweep("a", "--seed 2").assertRefused("--seed: 1 there, 2 here");
    sweep("a", "--ess 0.5").assertRefused("different sweep", "--ess");
    Run.of(SWEEP.replace("sine2d", "sine3d"), "--out", root.resolve("a"))
        .assertRefused("model: sine2d there");
    Files.delete(root.resolve("a/sweep.json"));
    sweep("a", "").assertRefused("no sweep.json");
    assertThat(results("a")).isEqualTo(before);
  }

  @Test
  void aSecondRunOnTheSamePointsIsRefused() throws IOException {
    sweep("a", "--shard 1/2");
    try (FileChannel locks =
        FileChannel.open(root.resolve("a/sweep.lock"), StandardOpenOption.WRITE)) {
      locks.lock(1, 6, false);
      sweep("a", "").assertRefused("another run");
      sweep("a", "--shard 1/3").assertRefused("another run");
      assertThat(sweep("a", "--shard 2/3").status()).isZero();
    }
  }

  @Test
  void aFailingPointIsReportedAndTheRestAreKept() throws IOException {
    Run run = Run.of("sweep gaussian -p d=2 -p sigma=-1,1,2 --q 2 --out", root.resolve("a"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("d=2, sigma=-1, q=2: parameter sigma");
    assertThat(results("a").lines()).hasSize(3);
  }

  @Test
  void aStoredFolderOpensWhole() throws IOException {
    Path stored = Path.of("src/test/resources/formats/sweep-1");
    Files.createDirectory(root.resolve("a"));
    for (String file : List.of("sweep.json", "points-0-12.log")) {
      Files.copy(stored.resolve(file), root.resolve("a").resolve(file));
    }
    assertThat(sweep("a", "").out()).contains("12 of 12 points (0 new");
    assertThat(results("a")).isEqualTo(Files.readString(stored.resolve("results.csv")));
  }

  @Test
  void aMixtureOfVersionsIsTold() throws IOException {
    sweep("a", "--shard 1/2");
    assertThat(sweep("a", "--shard 1/2").err()).doesNotContain("versions");
    Path journal = root.resolve("a/points-6-12.log");
    StringBuilder older = new StringBuilder();
    for (String line : Files.readAllLines(journal)) {
      String json = line.substring(9).replaceFirst("\"build\":\"[^\"]*\",", "");
      CRC32 sum = new CRC32();
      sum.update(json.getBytes(StandardCharsets.UTF_8));
      older.append("%08x %s\n".formatted(sum.getValue(), json));
    }
    Files.writeString(journal, older);
    assertThat(sweep("a", "--shard 1/2").err()).doesNotContain("versions");
    assertThat(sweep("a", "").err()).contains("mixes versions", "6 points from an earlier version");
    assertThat(sweep("a", "").err()).contains("mixes versions");
  }

  @Test
  void anotherCommandIsSweptInShardsAndPlotsACurveForEachSize() throws IOException {
    String study =
        "sweep anderson-strip --command lyapunov --index L -p L=5,6 -p W=0 -p E=5:7:1 --tol 1e-4"
            + " --seed 1";
    Path folder = root.resolve("a");
    assertThat(Run.of(study + " --shard 1/2 --out", folder).out()).contains("3 new");
    Run whole = Run.of(study + " --plot-scale L --format json --out", folder);
    assertThat(whole.err()).contains("6 of 6 points (3 new");
    // The slowest mode of a clean strip decays at acosh((E − 2)/2).
    whole.assertResult(3, 0.9624236501, 1e-4);
    assertThat(results("a")).startsWith("L,W,E,value,ci_low,ci_high,method,warnings,variance,");
    assertThat(Files.readString(folder.resolve("plot.svg"))).contains("L = 5", "L = 6");
    Run.of(study.replace("--index L", "--index 2") + " --out", folder).assertRefused("--index");
  }

  @Test
  void tailIndicesAndSlopesNeedNoOrders() {
    Run.of(
            "sweep ../examples/garch.toml --command tail-index --format json --out",
            root.resolve("a"))
        .assertResult(0, 4.535887, 1e-4);
    Run.of(
            "sweep sine2d -p b=pi,pi/8 --command asymptote --tol 1e-2 --format json --out",
            root.resolve("b"))
        .assertResult(1, 1.0603439, 1e-2);
    Run.of("sweep sine2d --command asymptote --q 2 --out", root.resolve("c"))
        .assertRefused("--q is for");
    Run.of("sweep sine2d --out", root.resolve("c")).assertRefused("needs --q");
  }

  private Path model(String... parameters) throws IOException {
    return Files.writeString(
        root.resolve("model.toml"),
        "matrices = [[[1]], [['%s']]]\n[parameters]\n%s = 1\n"
            .formatted(String.join("+", parameters), String.join(" = 1\n", parameters)));
  }

  @Test
  void aParameterNamedAsAResultGetsAColumnOfItsOwn() throws IOException {
    Path model = model("variance", "param_variance", "value", "precision");
    String lists = " -p variance=2,3 -p param_variance=4 -p value=variance -p precision=5 --out";
    JsonNode row =
        Run.of("sweep --command lyapunov --format json" + lists, root.resolve("a"), model)
            .json()
            .at("/results/0");
    assertThat(results("a"))
        .startsWith(
            "param_param_variance,param_variance,precision,param_value,value,ci_low,ci_high,method,warnings,variance,");
    assertThat(row.get("param_param_variance").intValue()).isEqualTo(2);
    assertThat(row.get("param_precision").intValue()).isEqualTo(5);
    assertThat(row.get("precision").stringValue()).isEqualTo("double");
    Run.of("sweep --q 1 -p variance=2,3 --out", root.resolve("b"), model);
    assertThat(results("b")).startsWith("variance,q,value,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--q 1 --horizon 0 | the horizon must",
        "--command threshold --vary b=2:1 | the range must rise",
        "--command threshold --vary a=1:2 | --vary searches over a",
        "--command threshold --vary b=1:2 -p b=a | follows a formula",
        "--command passage --horizon 5 --level 1 | the level",
        "--command lyapunov --count 3 | the number of exponents",
        "--q 1 --start 1,2,3 | the start vector",
        "--q 0.5,1.5 --method replica | the replica method",
        "--q 1 --plot missing/plot.svg | --plot"
      })
  void whatIsWrongAtEveryPointIsRefusedWithNoFolder(String options, String cause) {
    Run.of("sweep sine2d -p a=1,2 " + options + " --out", root.resolve("a")).assertRefused(cause);
    assertThat(root.resolve("a")).doesNotExist();
  }

  @Test
  void aLargeGridWithFewValidModelsIsNotRefused() throws IOException {
    Path file =
        Files.writeString(
            root.resolve("few.toml"),
            "matrices = [[[2]], [[0.5]]]\n"
                + "probabilities = [\"if(abs(a - 318) < 0.5, 0.5, -1)\", 0.5]\n"
                + "[parameters]\n"
                + "a = 318\n");
    Run.of("sweep -p a=1:2000:1 --q 2 --out", root.resolve("a"), file);
    assertThat(Files.readAllLines(root.resolve("a/results.csv"))).hasSize(2);
  }

  @Test
  void aFolderWithNoPointIsTakenOverUnlessARunHasIt() throws IOException {
    sweep("a", "--seed 1 --shard 1/2");
    Files.writeString(root.resolve("a/points-6-12.log"), "torn");
    try (FileChannel locks =
        FileChannel.open(root.resolve("a/sweep.lock"), StandardOpenOption.WRITE)) {
      locks.lock(1, 6, false);
      sweep("a", "--ess 0.5 --shard 1/2").assertRefused("different sweep");
    }
    assertThat(sweep("a", "--ess 0.5 --seed 2 --shard 1/2").out()).contains("6 new", "seed 2");
    sweep("a", "").assertRefused("different sweep", "--ess");
  }

  @Test
  void oneValueOfTheVariedParameterIsNoted() throws IOException {
    String threshold = "threshold --vary x=0.5:2 -p x=3";
    for (Run run :
        List.of(
            Run.of(threshold, model("x")),
            Run.of("sweep --command " + threshold + " --out", root.resolve("a"), model("x")))) {
      assertThat(run.status()).isZero();
      assertThat(run.err()).contains("note: -p x=3 does not affect the threshold");
    }
  }
}
