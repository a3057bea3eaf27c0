package org.glyap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The words on a plot, its own and the user's. */
class PlotWordsTest {
  private static final String TITLE = "<b>a & $x$ ${user.name} é";
  private static final String WORDS = " --x-label across<é --y-label up&$ ";

  @TempDir Path folder;
  private String model = "";

  @BeforeEach
  void writeModel() throws IOException {
    model =
        Files.writeString(folder.resolve("m.toml"), "matrix = [['a*b']]\n[parameters]\na=1\nb=1\n")
            .toString();
  }

  private String text(String name) throws Exception {
    DocumentBuilderFactory parser = DocumentBuilderFactory.newInstance();
    // It would otherwise fetch the SVG's DTD from the web.
    parser.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    return parser
        .newDocumentBuilder()
        .parse(folder.resolve(name).toFile())
        .getDocumentElement()
        .getTextContent();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "estimate --q 1,2 --plot",
        "asymptote --plot",
        "sensitivity --plot",
        "threshold --vary a=0.5:2 --plot",
        "lyapunov --convergence"
      })
  void theUsersWordsReplaceThePlotsOwnAndStayText(String command) throws Exception {
    Run run =
        Run.of(
            command,
            folder.resolve("p.svg"),
            model,
            "--title",
            TITLE,
            "--x-label=across<é",
            "--y-label=up&$");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(text("p.svg")).contains(TITLE, "across<é", "up&$").doesNotContain("m.toml");
  }

  @Test
  void aFinishedSweepIsDrawnAgainInOtherWordsAndAMapKeepsItsNote() throws Exception {
    String sweep = "sweep --q 1 -p a=0.5,2 -p b=0.6,3";
    Run.of(sweep + " --out", folder.resolve("out"), model);
    assertThat(text("out/plot.svg")).contains("m.toml, q = 1");
    Run again = Run.of(sweep + WORDS + "--out", folder.resolve("out"), model, "--title", TITLE);
    assertThat(again.out()).contains("0 new");
    assertThat(text("out/plot.svg")).contains(TITLE, "across<é", "up&$", "the black line");
  }

  @Test
  void besideAPlotTheConvergenceKeepsItsSteps() throws Exception {
    Run.of(
        "lyapunov" + WORDS + "--plot",
        folder.resolve("p.svg"),
        "--convergence",
        folder.resolve("c.svg"),
        model);
    assertThat(text("c.svg")).contains("steps", "up&$").doesNotContain("across");
  }

  @Test
  void aSweepSaysThatItLeftCurvesOut() throws Exception {
    Run.of("sweep --q 1:17:1 -p a=1:18:1 --out", folder.resolve("out"), model);
    assertThat(text("out/plot.svg")).contains("the first 16 of 17 curves");
  }

  @Test
  void wordsWithNoPlotGetANote() {
    assertThat(Run.of("lyapunov --title T", model).err()).contains("no effect without --plot");
  }

  @Test
  void aSweepsPlotMayLieInTheFoldersThatItMakes() {
    Path out = folder.resolve("new/out");
    String sweep = "sweep --q 1 -p a=1,2 --plot";
    Run.of(sweep, out.resolve("p.pdf"), "--out", out, model).assertRefused(".svg or .png");
    Run.of(sweep, out.resolve("deeper/p.svg"), "--out", out, model).assertRefused("--plot");
    Run.of(sweep, out.resolve("p.svg"), "--out", out.resolve("p.svg"), model)
        .assertRefused("folder");
    assertThat(folder.resolve("new")).doesNotExist();
    assertThat(Run.of(sweep, out.resolve("p.svg"), "--out", out, model).status()).isZero();
  }
}
