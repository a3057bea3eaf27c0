package org.glyap.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.formats.interpret.MatrixSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A file gives the values that its own program would load. */
class SavedValuesTest {
  static List<Path> files() throws IOException {
    return Sets.files("saved");
  }

  @ParameterizedTest
  @MethodSource("files")
  void sparseLayoutsAndLongIntegers(Path file) throws IOException {
    assertThat(Sets.of(Files.readAllBytes(file), null).entries())
        .containsExactly(1, 2, 0, 0, 0, 3, 0, 4, 5, 0, 0, 0, 0, 0, 6, 7);
  }

  @Test
  void namesInLatin1CanBeChosen() throws IOException {
    byte[] bytes = Files.readAllBytes(Path.of("src/test/resources/programs/r-latin1.rds"));
    assertThat(Sets.of(bytes, null, "été2").entries()).hasSize(9);
  }

  @Test
  void theLaterOfTwoValuesCounts() {
    MatrixSet set =
        Sets.of(
            "# name: a~# type: scalar~2~# name: b~# type: scalar~3~# name: a~# type: scalar~5~");
    assertThat(set.entries()).containsExactly(3, 5);
    assertThat(set.skipped()).singleElement().asString().contains("earlier value of 'a'");
  }

  @Test
  void hexadecimalComplexNumbers() {
    MatrixSet set = Sets.of("structure(c(0x1p+0+0x1.8p+1i, 0x0p+0-0x1p-1i), dim = c(1L, 1L, 2L))");
    assertThat(set.entries()).containsExactly(1, 0);
    assertThat(set.imaginary()).containsExactly(3, -0.5);
  }

  @Test
  void quotedFieldsMaySpanLines() {
    assertThat(Sets.of("\"site~name\",a,b~\"North~~# \"\"7\"\"~8, 9\",1,2~South,3,4").entries())
        .containsExactly(1, 2, 3, 4);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sets.of("\"a~b\",1,2~c,3,NA"))
        .withMessageContaining("line 3");
  }

  @Test
  void strayQuotesJoinNothing() {
    assertThat(Sets.of("\"Plants of the north~1,2~3,4").entries()).containsExactly(1, 2, 3, 4);
  }

  /** As MATLAB writes sparse(logical([1 1; 0 1])): its three bytes are tagged as doubles. */
  @Test
  void sparseLogicals() {
    int[] words = {
      14, 96, 6, 8, 0x205, 3, 5, 8, 2, 2, 0x10001, 'A', 5, 12, 0, 0, 1, 0, 5, 12, 0, 1, 3, 0,
      0x30009, 0x010101
    };
    assertThat(entriesOfMatFile(words)).containsExactly(1, 1, 0, 1);
  }

  private static double[] entriesOfMatFile(int... words) {
    ByteBuffer file = ByteBuffer.allocate(128 + 4 * words.length).order(ByteOrder.LITTLE_ENDIAN);
    file.put(
        ("%-116s".formatted("MATLAB 5.0 MAT-file") + "\0".repeat(9) + "\1IM")
            .getBytes(StandardCharsets.ISO_8859_1));
    file.asIntBuffer().put(words);
    return Sets.of(file.array(), null).entries();
  }

  @Test
  void onlyNestedCubesAreInDoubt() {
    assertThat(warnings("[[[1,2],[3,4]],[[5,6],[7,8]]]")).contains("ambiguous-layout", "last-axis");
    assertThat(warnings("[[[1,2],[3,4]]]")).doesNotContain("ambiguous-layout");
  }

  private static String warnings(String brackets) {
    return Glyap.estimate(
            ModelSource.reader().readNested("model", brackets).load().ensemble(),
            2,
            Options.builder().build())
        .warnings()
        .toString();
  }

  @Test
  void aPatternHasNoEntryAboveOne() {
    assertThat(
            Sets.of("%%MatrixMarket matrix coordinate pattern symmetric~2 2 3~2 1~1 1~2 1")
                .entries())
        .containsExactly(1, 1, 1, 0);
  }

  /** As Octave writes the same matrix: with the class of a full matrix of bytes. */
  @Test
  void octavesSparseLogicals() {
    int one = 0x3ff00000;
    assertThat(
            entriesOfMatFile(
                14, 120, 6, 8, 0x209, 3, 5, 8, 2, 2, 0x10001, 'A', 5, 12, 0, 0, 1, 0, 5, 12, 0, 1,
                3, 0, 9, 24, 0, one, 0, one, 0, one))
        .containsExactly(1, 1, 0, 1);
  }
}
