package org.glyap.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** NumPy and SciPy wrote the files, through write.py beside them. */
class NumpyTest {
  private static final Path FOLDER = Path.of("src/test/resources/arrays");

  static List<Path> same() throws IOException {
    return Sets.files("arrays").stream()
        .filter(file -> file.getFileName().toString().matches("same-.*|.*-axis.*"))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("same")
  void everyTypeAndOrderReadsTheSame(Path file) throws IOException {
    assertThat(Sets.of(Files.readAllBytes(file), null).entries())
        .containsExactly(1, -2, 3, 4, 5, 6, -7, 8, 9, 0, 1, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "nan.npy | matrix 2, row 1, column 2",
        "objects.npy | astype(float)",
        "ambiguous.npz | 'weights' of shape (3)",
        "v4.mat | v5 to v7"
      })
  void aFaultIsNamed(String name, String words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ModelSource.open(FOLDER.resolve(name).toString()))
        .withMessageContainingAll(name, words);
  }

  @Test
  void theHdf5FormatSaysHowToSaveAgain() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sets.of(Arrays.copyOf(Sets.bytes("MATLAB 7.3 MAT-file"), 600), null))
        .withMessageContainingAll("v7.3", "'-v7'");
  }
}
