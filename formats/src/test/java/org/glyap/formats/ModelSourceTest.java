package org.glyap.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelSourceTest {
  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.write(folder.resolve(name), Sets.bytes(text)).toString();
  }

  @Test
  void severalFilesAreOneSetInTheirOrder() throws IOException {
    LoadedModel model =
        ModelSource.reader()
            .probabilities(0.25, 0.75)
            .open(file("b.csv", "2,0~0,0"), file("a.txt", "[4 0; 0 0]"))
            .load();
    assertThat(model.contents()).isEqualTo("2 matrices, 2×2");
    assertThat(Glyap.estimate(model.ensemble(), 2, Options.builder().build()).value())
        .isCloseTo(Math.log(13), within(1e-12));
  }

  @Test
  void aFileOfAnotherSizeIsNamed() throws IOException {
    String first = file("a.csv", "1,2~3,4");
    String second = file("b.csv", "5");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ModelSource.open(first, second))
        .withMessageContainingAll(second + ": ", "1×1", first);
  }

  @Test
  void aCopyNeedsNoFileAndKeepsItsWarning() throws Exception {
    String name = file("a.txt", "1 2~3 4~5 6~7 8");
    ModelSource source = ModelSource.open(name);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(source);
    }
    Files.delete(Path.of(name));
    ModelSource copy =
        (ModelSource)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(copy.identity())
        .isEqualTo("sha256:67e33d2e24e05c52092e72e9b2f7bb2104c8304c94c78d235db8d5fe692fd0cd");
    assertThat(Glyap.estimate(copy.load().ensemble(), 2, Options.builder().build()).warnings())
        .extracting(Warning::code)
        .containsExactly("ambiguous-layout");
  }

  @Test
  void aLayoutIsOnlyForMatrices() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ModelSource.reader().layout("rows").open("sine2d"))
        .withMessageContaining("--layout");
  }
}
