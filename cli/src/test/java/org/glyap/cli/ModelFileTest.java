package org.glyap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.glyap.Ensemble;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.formats.ModelSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ModelFileTest {
  @TempDir Path folder;

  private static Path example(String name) {
    return Path.of("../examples", name + ".toml");
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("model.toml"), text.replace('~', '\n'));
  }

  @ParameterizedTest
  @CsvSource({
    "garch, tail-index, 4.535887, 1e-5",
    "kraichnan, estimate --q 3 --tol 1e-2, 7.5, 1e-2",
    "lloyd, lyapunov --tol 1e-3, 0.4926757, 1e-3",
    "markov-shears, estimate --q 2, 0.6093643745, 1e-9",
    "oscillator, estimate --q 2, 0.3401601118, 1e-9",
    "sine2d, estimate --q -4 -p b=pi/8, 0.6074668878, 1e-9",
    "sine2d, asymptote -p b=pi/8 --tol 1e-4, 1.0603439, 1e-4",
    "fibonacci, lyapunov --tol 1e-3, 0.1239756, 1e-3",
    "ising, lyapunov -p h=0 --tol 1e-7, 1.126928011, 1e-7",
    "garch22, tail-index -p alpha2=0 -p beta2=0 -p beta1=0.85 --tol 1e-3, 4.535887, 1e-3",
    "switched, estimate --q 2 -p loss=1, 0.1906203596, 1e-9",
    "population, estimate --q 1 -p onset=0 -p persistence=0, 0.25607998, 1e-6",
    "henon, lyapunov -K 32 -N 4000, 0.41922, 1e-2",
    "persistent-weather, estimate --q 1 -K 512 -N 500, 0.03125, 5e-3",
    "garch-regimes, estimate --q 1, -0.0579441195, 1e-6",
    "wandering-frequency, estimate --q 2, 0.0784067883, 1e-6",
    "alternating-shears, estimate --q 2, 0.8392867552, 1e-6",
    "barriers, lyapunov --tol 1e-3, 0.5108256238, 1e-3",
    "barriers, estimate --q 2, 1.5163474894, 1e-9",
    "flux-tube, lyapunov --index 3 -p W=0 -p E=5 -p flux=0.5 --tol 1e-4, 1.3169578969, 1e-4",
    "anderson, lyapunov -p E=3 -p W=0 --tol 1e-6, 0.9624236501, 1e-6"
  })
  void theExamplesGiveKnownValues(String name, String command, double truth, double widest) {
    Run.of(command + " --seed 1 --format json", example(name)).assertResult(0, truth, widest);
  }

  @Test
  void anInfiniteMoment() {
    JsonNode json = Run.of("estimate --q 1 --format json", example("lloyd")).json();
    assertThat(json.at("/results/0/value").asString()).isEqualTo("Infinity");
    assertThat(json.at("/model/parameters/E").asDouble()).isEqualTo(0.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "# a model~matirx = [[1]] | line 2 | did you mean 'matrix'",
        "matrix = [~[1, 0],~[0, 'zz']]~[random]~z = 'normal(0, 1)' | line 3 | did you mean 'z'",
        "matrix = [['s']]~[derived]~s = 't'~t = 's + 1' | line 3 | circular",
        "matrix = [['z']]~[random]~z = 'nromal(0, 1)' | line 3 | did you mean 'normal'",
        "matrix = [['z']]~[parameters]~a = 1~b = 'c'~[random]~z = 'normal(a, b)' | line 4 | unknown"
            + " name 'c'",
        "matrix = [[1, 2],~[3]] | line 2 | not square",
        "[parameters]~a = 1~matrix = [['a']] | line 3 | move it above",
        "matrices = [[[1]], [[2]]]~transition = [[0.9, 0.3], [0.1, 0.7]] | line 2 | columns sum to"
            + " 1",
        "matrices = [[[1]], [[2]]]~probabilities = [1] | line 2 | 2 matrices but 1",
        "matrices = [[[1]],~[[nan]]] | line 2 | finite number",
        "drift = [[1]]~noise = [[[1]]] | line 1 | calculus",
        "matrix = [[1]]~noise = [[[1]]] | line 2 | goes with 'drift'",
        "format = 2~matrix = [[1]] | line 1 | format 1",
        "matrix = [[1 2]] | line 1, column 14 | expected a comma",
        "matrix = [[1,~01]] | line 2, column 1 | not TOML",
        "matrix = [[1], | line 2 | the end of the file",
        "matrix = [ # ]~[1],~~ ] x | line 4, column 4 | not TOML",
        "matrices = [~[[1]],~]~probabilities = [1, 1] | line 4 | 1 matri",
        "[[matrix]]~a = 1 | line 1 | expected a list",
        "matrix = [[a*b]] | line 1 | not TOML"
      })
  void aFaultIsNamedWithItsLine(String text, String line, String cause) throws IOException {
    Run.of("estimate --q 1", file(text)).assertRefused("model.toml: " + line, cause);
  }

  @Test
  void anUnknownParameterGetsTheNearest() {
    Run.of("estimate --q 1 -p alfa=1", example("garch")).assertRefused("did you mean 'alpha'");
  }

  @Property(seed = "1", tries = 600)
  void anyEditOfAnExampleLoadsOrIsRefused(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text =
        new StringBuilder(
            Files.readString(
                    example(
                        List.of("sine2d", "population", "oscillator", "switched")
                            .get(random.nextInt(4))))
                .replaceAll("#.*", ""));
    int at = random.nextInt(text.length());
    text.replace(
        at,
        at + random.nextInt(3),
        List.of("", "[", "]", ",", "\"", "0", "=", "\n", ".", "a").get(random.nextInt(10)));
    try {
      assertThat(
              ModelSource.reader()
                  .read("model.toml", text.toString().getBytes(StandardCharsets.UTF_8))
                  .load()
                  .ensemble()
                  .dimension())
          .isBetween(1, 2);
    } catch (IllegalArgumentException e) {
      assertThat(e)
          .isExactlyInstanceOf(IllegalArgumentException.class)
          .hasMessageMatching("(?s)model.toml: (line \\d|a model file needs).*");
    }
  }

  @Test
  void everySpellingOfAnEntryIsRead() {
    String text =
        "# = [\n"
            + "\"matrices\" = [[[1_0]], [[0x10]], # ]\n"
            + "[['2']], [[\"\\u0033\"]], [['''\n"
            + "4''']], [[+5e-1,],],]";
    Ensemble read =
        ModelSource.reader()
            .read("m.toml", text.getBytes(StandardCharsets.UTF_8))
            .load()
            .ensemble();
    assertThat(Glyap.estimate(read, 1, Options.defaults()).value())
        .isCloseTo(Math.log((10 + 16 + 2 + 3 + 4 + 0.5) / 6), within(1e-9));
  }

  /** The TOML library alone allocates over a thousand bytes for each entry. */
  @Test
  void aLargeChainTakesLittleMemoryForEachEntry() {
    int states = 500;
    String row = "[1" + ",0".repeat(states - 1) + "],\n";
    byte[] text =
        ("matrices = [" + "[[2]],".repeat(states) + "]\ntransition = [" + row.repeat(states) + "]")
            .getBytes(StandardCharsets.UTF_8);
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    ModelSource.reader().read("chain.toml", text);
    assertThat((thread.getCurrentThreadAllocatedBytes() - before) / states / states)
        .isLessThan(400);
  }
}
