package org.glyap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Every question reaches sweeps and plots. */
class QuestionsTest {
  @TempDir Path folder;

  private String walk() throws IOException {
    Files.writeString(folder.resolve("years.txt"), "2\n0.5\n");
    return Files.writeString(
            folder.resolve("walk.toml"),
            "matrices = 'years.txt'\n"
                + "probabilities = ['1 - bad*share', 'bad*share']\n"
                + "[parameters]\n"
                + "bad = 0.7\n"
                + "share = 1\n")
        .toString();
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "estimate --q 1,2",
        "estimate --q 1 --horizon 3",
        "lyapunov",
        "rate --h 0,0.1",
        "tail-index",
        "asymptote",
        "sensitivity",
        "distribution --horizon 4 --h 0,0.5",
        "passage --horizon 2,4 --level 0.5",
        "threshold --vary share=0.1:1"
      })
  void sweepsAskWhatCommandsDo(String question) throws IOException {
    String rest = " " + walk() + " --tol 0.01 --seed 1 --format json";
    JsonNode alone = Run.of(question + rest + " -p bad=0.8").json().get("results");
    String sweep =
        "sweep --command " + question + rest + " -p bad=0.7,0.8 --out " + folder.resolve("out");
    JsonNode swept = Run.of(sweep + " --plot", folder.resolve("sweep.svg")).json().get("results");
    assertThat(swept).hasSize(2 * alone.size());
    for (int row = 0; row < alone.size(); row++) {
      assertThat(swept.get(alone.size() + row).get("value").asDouble())
          .isCloseTo(alone.get(row).get("value").asDouble(), within(0.03));
    }
    Run resumed = Run.of(sweep);
    assertThat(resumed.err()).contains("0 new");
    assertThat(resumed.json().get("results")).isEqualTo(swept);
    assertThat(Run.of(question + rest + " --plot", folder.resolve("alone.svg")).status()).isZero();
    assertThat(folder.resolve("alone.svg")).isNotEmptyFile();
  }

  @Test
  void oneParameterFollowsAnother() throws IOException {
    JsonNode rows =
        Run.of(
                "sweep "
                    + walk()
                    + " --command lyapunov -p bad=0.5,1 -p share=bad --format json --out",
                folder.resolve("out"))
            .json()
            .get("results");
    assertThat(rows).hasSize(2);
    assertThat(rows.at("/0/value").asDouble()).isCloseTo(Math.log(2) / 2, within(1e-9));
    assertThat(rows.at("/1/share").asDouble()).isEqualTo(1);
  }

  @Test
  void optionsOfOtherQuestionsAreRefused() {
    Run.of("sweep sine2d --command lyapunov --h 0 -p a=1,2 --out", folder)
        .assertRefused("--h", "rate");
  }

  @Test
  void aThresholdsPictureNamesItsCrossing() throws IOException {
    Path picture = folder.resolve("crossing.svg");
    Run.of("threshold " + walk() + " --vary bad=0.1:0.9 --plot", picture);
    assertThat(picture).content(StandardCharsets.UTF_8).contains("crosses 0 at bad = 0.5");
  }
}
