package org.glyap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryCommandsTest {
  @TempDir Path folder;

  /** Jacobians along an orbit of the Hénon map. */
  private Path jacobians(int count, boolean shuffled) throws IOException {
    List<String> matrices = new ArrayList<>();
    double x = 0.1;
    double y = 0.1;
    while (matrices.size() < count) {
      matrices.add(-2.8 * x + " 1\n0.3 0\n");
      double next = 1 - 1.4 * x * x + y;
      y = 0.3 * x;
      x = next;
    }
    if (shuffled) {
      Collections.shuffle(matrices, new Random(1));
    }
    return Files.writeString(folder.resolve("jacobians.txt"), String.join("\n", matrices));
  }

  @Test
  void aRecordKeepsItsOrder() throws IOException {
    Path file = jacobians(20_000, false);
    Run run = Run.of("lyapunov --order given --count 2 --format json", file);
    run.assertResult(0, 0.41922, 0.008);
    run.assertResult(1, Math.log(0.3) - 0.41922, 0.008);
    Run.of("estimate --q 1 --order given", file).assertRefused("no moments");
    Run.of("lyapunov sine2d --order given").assertRefused("files of matrices");
  }

  @ParameterizedTest
  @CsvSource({
    "500, false, '', true",
    "500, true, '', false",
    "8, false, '', false",
    "500, false, ' --order random', false"
  })
  void onlyPlainDependenceWarns(int count, boolean shuffled, String flag, boolean warns)
      throws IOException {
    Run run = Run.of("estimate --q 2" + flag, jacobians(count, shuffled));
    assertThat(run.status()).isZero();
    assertThat(run.err().contains("--order")).isEqualTo(warns);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "matrix=[['x']]~[state]~x=3|line 3|start = 0",
        "matrix=[['x']]~[state]~x={start='x',next=1}|line 3|no state",
        "matrix=[['x']]~[state]~x={start=1,next='y'}|line 3|'next': unknown name 'y'",
        "matrices=[[['z']],~[['w']]]~[random]~z='normal(0,1)'|line 2|matrix 2, row 1, column 1",
        "matrices=[[['z']],[[1]]]~transition=[[1,0],[0,1]]~[random]~z='normal(0,1)'|line 2|every"
            + " other",
        "drift=[['a']]~[processes]~a='ou(1,0)'|line 3|tau",
        "drift=[['a']]~[processes]~a='normal(0,1)'|line 3|ou(sd, tau)",
        "drifts=[[[1]],[[2]]]~rates=[[-1,2],[1,-1]]|line 2|must sum to 0",
        "drifts=[[[1]],[[2]]]|line 1|needs 'rates'"
      })
  void aMistakeHasItsLineAndCause(String text, String line, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("model.toml"), text.replace('~', '\n'));
    Run.of("lyapunov", file).assertRefused(line, cause);
  }

  @Test
  void sensitivitiesAreNamedAndDrawn() {
    Path bars = folder.resolve("bars.svg");
    Run run = Run.of("sensitivity ../examples/garch.toml --q 1 --format json --plot", bars);
    assertThat(run.json().at("/results/1/parameter").asString()).isEqualTo("beta");
    run.assertResult(1, 1 / 0.95, 1e-6);
    assertThat(bars).content().contains(">alpha<", ">beta<");
    assertThat(Run.of("sensitivity ../examples/matrices.csv -N 20 --format csv").out())
        .startsWith("row,column,value,")
        .hasLineCount(5);
  }

  /** The stable vector of this matrix is (1, 0), and its left vector (1, 1/2). */
  @Test
  void aHeatMapHasItsFirstRowOnTop() throws IOException {
    Path matrix = Files.writeString(folder.resolve("one.txt"), "3 1\n0 1\n");
    Path map = folder.resolve("map.png");
    Run.of("sensitivity -N 20", matrix, "--plot", map);
    BufferedImage image = ImageIO.read(map.toFile());
    int green = new Color(image.getRGB(image.getWidth() / 5, image.getHeight() / 8)).getGreen();
    Color right = new Color(image.getRGB(image.getWidth() * 3 / 4, image.getHeight() / 8));
    assertThat(green).isGreaterThan(220);
    assertThat(right.getGreen()).isLessThan(20);
  }

  @Test
  void theBestProductIsNamed() {
    assertThat(
            Run.of("asymptote src/test/resources/cases/memory/never-twice.toml --format json")
                .json()
                .at("/results/0/product")
                .asString())
        .isIn("1 2", "2 1");
  }
}
