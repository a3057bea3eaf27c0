package org.glyap.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.glyap.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** NumPy and SciPy wrote the files, through write.py beside them. */
class BinaryMatricesTest {
  private static final Path FOLDER = Path.of("src/test/resources/arrays");
  private static final double[][][] EXPECTED = {
    {{1, -2}, {3, 4}}, {{5, 6}, {-7, 8}}, {{9, 0}, {1, 2}}
  };

  static List<Path> same() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files
          .filter(file -> file.getFileName().toString().startsWith("same-"))
          .sorted()
          .toList();
    }
  }

  private static double[][][] read(String name, byte[] bytes) {
    return BinaryMatrices.read(name, bytes)
        .orElseGet(() -> MatrixText.read(TextDecoder.decode(bytes)));
  }

  @ParameterizedTest
  @MethodSource("same")
  void everyFormatReadsTheSame(Path file) throws IOException {
    assertThat(read(file.toString(), Files.readAllBytes(file))).isDeepEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "complex.npy | complex",
        "complex.mat | 'A' has complex",
        "nan.npy | matrix 2, row 1, column 2",
        "last-axis.npy | to the front",
        "first-axis.mat | to the end",
        "objects.npy | astype(float)",
        "ambiguous.npz | 'weights' of shape (3)",
        "v4.mat | v5 to v7"
      })
  void aFaultIsNamed(String name, String words) {
    Run.of("estimate --q 1", FOLDER.resolve(name)).assertRefused(name, words);
  }

  @Test
  void theHdf5FormatSaysHowToSaveAgain() {
    assertThatThrownBy(
            () -> read("a.mat", Arrays.copyOf("MATLAB 7.3 MAT-file".getBytes(UTF_8), 600)))
        .hasMessageContainingAll("v7.3", "'-v7'");
  }

  @Test
  void aShapePastTheLimitIsRefusedBeforeItsData() throws IOException {
    String text =
        Files.readString(FOLDER.resolve("same-f8.npy"), StandardCharsets.ISO_8859_1)
            .replace("(3, 2, 2), }        ", "(999999999, 2, 2), }");
    assertThatThrownBy(() -> read("a.npy", text.getBytes(StandardCharsets.ISO_8859_1)))
        .hasMessageContaining("limit");
  }

  @Property(seed = "1", tries = 1500)
  void aDamagedFileIsReadOrRefusedAndACutOneIsNeverMisread(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    List<Path> files =
        same().stream().filter(file -> file.toString().matches(".*(npy|npz|mat)")).toList();
    Path file = files.get(random.nextInt(files.size()));
    byte[] bytes = Files.readAllBytes(file);
    boolean cut = random.nextBoolean();
    if (cut) {
      bytes = Arrays.copyOf(bytes, random.nextInt(bytes.length));
    } else {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    try {
      double[][][] matrices = read(file.toString(), bytes);
      assertThat(matrices).isNotEmpty();
      assertThat(!cut || Arrays.deepEquals(matrices, EXPECTED)).isTrue();
    } catch (IllegalArgumentException e) {
      assertThat(e).isExactlyInstanceOf(IllegalArgumentException.class).message().isNotBlank();
    }
  }
}
