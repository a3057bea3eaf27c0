package org.glyap.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.glyap.cli.Main;
import org.glyap.cli.output.Console;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the finished jar. In the long tests, an executor has a JVM of its own on loopback. */
@Timeout(240)
class SparkTest {
  private static final String MASTER = "local-cluster[1,2,1024]";
  private static final String IN_DRIVER = "local[2]";

  /** Spark starts in half the time with no second compiler. */
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  private static final Path HOME = Path.of("target/spark-home").toAbsolutePath();
  private static final String JAR = Path.of("target/glyap-spark.jar").toAbsolutePath().toString();

  @TempDir Path folder;

  private Process start(String classPath, String... words) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@driver.options",
                QUICK_START,
                "-cp",
                classPath));
    command.addAll(List.of(words));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                HOME.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1"));
    return builder.start();
  }

  private String finish(Process driver) throws IOException, InterruptedException {
    try {
      assertThat(driver.waitFor()).as(Files.readString(folder.resolve("err"))).isZero();
      return Files.readString(folder.resolve("out"));
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly();
    }
  }

  private static String[] words(String line, Object... more) {
    return Stream.concat(Arrays.stream(line.split(" ")), Arrays.stream(more).map(Object::toString))
        .toArray(String[]::new);
  }

  private static String locally(String... arguments) {
    StringWriter out = new StringWriter();
    assertThat(Main.run(new Console(out, new StringWriter()), arguments)).isZero();
    return out.toString();
  }

  @Tag("long")
  @Test
  void aSweepInTheDriverGivesTheLocalResults() throws Exception {
    String sweep =
        "sweep ../examples/anderson.toml -p W=1:4:1 --q -1,2 -K 256 -N 100 --seed 3 --out";
    finish(
        start(
            HOME + "/jars/*" + File.pathSeparator + JAR,
            words("org.glyap.cli.Main " + sweep, folder.resolve("spark"), "--spark", IN_DRIVER)));
    locally(words(sweep, folder.resolve("local")));
    assertThat(folder.resolve("spark/results.csv"))
        .hasSameBinaryContentAs(folder.resolve("local/results.csv"));
  }

  @Tag("long")
  @Test
  void aSweepLosesNothingWhenAnExecutorIsKilled() throws Exception {
    String sweep =
        "sweep ../examples/anderson.toml -p W=1:4:0.1 --q -1,2 -K 256 -N 100 --seed 3 --out";
    Path journal = folder.resolve("spark/points-0-62.log");
    Process driver =
        start(
            HOME + "/jars/*" + File.pathSeparator + JAR,
            words("org.glyap.cli.Main " + sweep, folder.resolve("spark"), "--spark", MASTER));
    while (driver.isAlive() && !Files.exists(journal)) {
      Thread.sleep(20);
    }
    driver
        .descendants()
        .filter(process -> process.info().command().orElse("").endsWith("java"))
        .findFirst()
        .orElseThrow()
        .destroyForcibly();
    assertThat(Files.readAllLines(journal)).hasSizeLessThan(62);
    finish(driver);
    assertThat(Files.readString(folder.resolve("err"))).contains("Lost executor");
    assertThat(Files.readAllLines(journal))
        .hasSize(62)
        .allMatch(line -> line.contains("\"kernel\":\"simd-"));
    locally(words(sweep, folder.resolve("local")));
    assertThat(folder.resolve("spark/results.csv"))
        .hasSameBinaryContentAs(folder.resolve("local/results.csv"));
  }

  @Tag("long")
  @Test
  void theReplicatesOfAnEquationUnderSparkSubmit() throws Exception {
    submitReplicatesTo(IN_DRIVER);
  }

  @Tag("long")
  @Test
  void theReplicatesOfAnEquationTravelToAnExecutor() throws Exception {
    submitReplicatesTo(MASTER);
  }

  private void submitReplicatesTo(String master) throws Exception {
    String estimate =
        "estimate ../examples/oscillator.toml --q 1 --method guided --tol 0.03 --replicates 3"
            + " --seed 3 --format csv";
    List<String> command =
        new ArrayList<>(
            List.of(
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                master,
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.executor.extraJavaOptions=" + QUICK_START,
                JAR));
    command.addAll(List.of(words(estimate)));
    assertThat(finish(start(HOME + "/jars/*", command.toArray(String[]::new))))
        .isEqualTo(locally(words(estimate)));
    assertThat(Files.readString(folder.resolve("err"))).contains("Finished task 2.0 in stage 1.0");
  }
}
