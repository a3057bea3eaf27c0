package org.glyap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class CommandsTest {
  @TempDir Path folder;

  @Test
  void rate() {
    Run run = Run.of("rate sine2d --h 0,3 --tol 1e-3 --seed 1 --format json");
    run.assertResult(0, 0.58903, 1e-3);
    assertThat(run.json().at("/results/1/value").asString()).isEqualTo("Infinity");
  }

  @Test
  void asymptoteHasItsBounds() {
    JsonNode bounds =
        Run.of("asymptote sine2d -p b=pi/8 --tol 1e-4 --format json")
            .json()
            .at("/results/0/bounds");
    assertThat(bounds.get(0).asDouble()).isCloseTo(1.0603439, within(1e-6));
    assertThat(bounds.get(1).asDouble()).isCloseTo(1.385, within(1e-3));
  }

  @Test
  void lyapunovHasEachVariance() {
    Run run = Run.of("lyapunov gaussian -p d=2 --count 2 -K 256 -N 500 --seed 1 --format json");
    run.assertResult(1, -0.6351814, 0.02);
    assertThat(run.json().at("/results/1/variance").asDouble())
        .isCloseTo(Math.PI * Math.PI / 8, withinPercentage(10));
  }

  @Test
  void dualityIsMentioned() {
    assertThat(Run.of("estimate sine3d --q -5,2").err()).contains("q=-5: computed by duality");
  }

  @Test
  void aToleranceThatIsNotReachedIsStatusThreeWithTheResults() {
    Run run =
        Run.of("estimate sine2d --q 1 --method rmc --tol 1e-9 --max-seconds 0.2 --format csv");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).contains(",rmc,", "tolerance-not-reached");
  }

  @Test
  void aPlotKeepsAFilesNameAsText() throws Exception {
    Path model = Files.writeString(folder.resolve("<b>&.txt"), "0 0\n0 0\n\n2 1\n1 1\n");
    Path plot = folder.resolve("plot.svg");
    assertThat(Run.of("estimate --q -1:2:1 -K 100 -N 20", model, "--plot", plot).status()).isZero();
    DocumentBuilderFactory parser = DocumentBuilderFactory.newInstance();
    parser.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    Document svg = parser.newDocumentBuilder().parse(plot.toFile());
    assertThat(svg.getDocumentElement().getTextContent()).contains("<b>&.txt");
    assertThat(Files.readString(plot)).doesNotContain("NaN");
  }

  @Test
  void twoStarsAreAPowerForShellsThatTakeACaret() {
    Run.of("estimate gaussian -p d=2**2 --q 2 --format json").assertResult(0, Math.log(4), 1e-9);
  }

  @Test
  void aPlotAsPngAndOneThatCannotBeWritten() throws IOException {
    Run.of("estimate sine2d --q 2 --plot", folder.resolve("plot.png"));
    assertThat(ImageIO.read(folder.resolve("plot.png").toFile()).getWidth()).isEqualTo(1920);
    Run.of("estimate sine2d --q 2 --plot plot.pdf").assertRefused(".svg or .png");
    Run.of("estimate sine2d --q 2 --plot", folder.resolve("absent/plot.png"))
        .assertRefused("does not exist");
  }

  @Test
  void theEigenfunctionIsWritten() throws IOException {
    Path file = folder.resolve("v.csv");
    Run.of("estimate gaussian -p d=2 --q 2 --method operator --eigenfunction", file);
    List<String> lines = Files.readAllLines(file);
    assertThat(lines).hasSize(361).startsWith("q,x1,x2,value");
    assertThat(Double.parseDouble(lines.get(100).split(",")[3])).isCloseTo(1, within(1e-9));
  }

  @Tag("long")
  @Test
  void reproduceAgreesWithThePaper() throws IOException {
    assertThat(Run.of("reproduce --seed 1 --out", folder).status()).isZero();
    assertThat(Files.readString(folder.resolve("index.html")))
        .contains("Figure 5", "Table I")
        .doesNotContain("src=\"http", "<script");
    for (String file : List.of("numbers.csv", "table1.csv")) {
      try (CSVParser rows =
          CSVFormat.DEFAULT
              .builder()
              .setHeader()
              .get()
              .parse(Files.newBufferedReader(folder.resolve(file)))) {
        assertThat(rows.stream().filter(row -> !row.get("paper").isEmpty()))
            .isNotEmpty()
            .allSatisfy(
                row ->
                    assertThat(Double.parseDouble(row.get("value")))
                        .isCloseTo(
                            Double.parseDouble(row.get("paper")),
                            within(1e-3 + 3 * Double.parseDouble(row.get("half_width")))));
      }
    }
  }

  @Test
  void completionKnowsTheOptions() {
    assertThat(Run.of("completion").out()).contains("tail-index", "--shard", "guided");
  }

  @Test
  void everyFieldOfAStoredResultIsStillWritten() throws IOException {
    JsonNode stored =
        JsonMapper.shared().readTree(Path.of("src/test/resources/formats/result-1.json"));
    JsonNode now = Run.of("estimate sine2d --q 2 --seed 1 --format json").json();
    for (String place : List.of("", "/model", "/results/0")) {
      assertThat(now.at(place).propertyNames()).containsAll(stored.at(place).propertyNames());
    }
    assertThat(now.get("format")).isEqualTo(stored.get("format"));
  }
}
