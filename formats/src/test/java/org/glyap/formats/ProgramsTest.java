package org.glyap.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.glyap.formats.interpret.MatrixSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** R, Octave, pandas and SciPy wrote the files, through the scripts beside them, with 2 and 3. */
class ProgramsTest {
  static List<Path> files() throws IOException {
    return Sets.files("programs");
  }

  @ParameterizedTest
  @MethodSource("files")
  void everyWayOfSavingReadsTheSame(Path file) throws IOException {
    double[] expected = new double[18];
    for (int e = 0; e < expected.length; e++) {
      int m = e / 9 + 1;
      int i = e / 3 % 3 + 1;
      int j = e % 3 + 1;
      expected[e] =
          (i + 2 * j) % 4 == 0 ? 0 : ((7 * m + 3 * i * i + 5 * j + m * i * j) % 23 - 4) / 8.0;
    }
    MatrixSet set = Sets.of(Files.readAllBytes(file), null);
    assertThat(set.d()).isEqualTo(3);
    assertThat(set.entries()).containsExactly(expected, within(0.0));
    assertThat(set.doubts()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "octave-workspace.mat | 'count'",
        "octave-v6-structs.mat | 'years(2).year'",
        "r-workspace.rda | 'years'",
        "r-compadre.rda | matU",
        "r-rows.csv | column 'year'",
        "pandas-sheets-no-index.xlsx | the heading",
        "pandas-cells.csv | column 'year'"
      })
  void otherNumbersAreNamed(String name, String words) {
    assertThat(ModelSource.open("src/test/resources/programs/" + name).load().skipped())
        .singleElement()
        .asString()
        .contains(name, words);
  }

  @ParameterizedTest
  @CsvSource({
    "pandas-sheets.xlsx, 2002", "r-list.rds, Y2002", "r-named-wrapped.txt, Y2002",
        "octave-variables.mat, A2",
    "octave-cells.mat, C{2}", "octave-v6-structs.mat, years(2)", "scipy-struct.mat, site.y2002",
        "r-columns.csv, Y2002"
  })
  void oneMatrixIsChosenByItsName(String name, String variable) throws IOException {
    byte[] bytes = Files.readAllBytes(Path.of("src/test/resources/programs", name));
    assertThat(Sets.of(bytes, null, variable).entries())
        .containsExactly(Arrays.copyOfRange(Sets.of(bytes, null).entries(), 9, 18));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sets.of(bytes, null, variable, "absent"))
        .withMessageContainingAll("--variables", "absent");
  }
}
