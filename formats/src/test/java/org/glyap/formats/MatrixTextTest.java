package org.glyap.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.charset.Charset;
import org.glyap.formats.interpret.MatrixSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixTextTest {
  private static final double[] CLEAN = {1, -0.5, 0.25, 4, 5, 6, 7, 8};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 -0.5~0.25 4~~5 6~7 8~",
        "1 -0.5~0.25 4~5 6~7 8",
        "\ufeff1,-0.5\r~0.25,4\r~,\r~5,6\r~7,8\r~",
        "1\t-0.5\r0.25\t4\r\r5\t6\r7\t8\r",
        "1;-0,5~0,25;4~;~5;6~7;8~",
        "Projection matrices, site 3~Year 2001~1 -0.5~0.25 4~~Year 2002~5 6~7 8~",
        "Matrix 1~1 -0.5~0.25 4~Matrix 2~5 6~7 8~",
        "2001~1 -0.5~0.25 4~2002~5 6~7 8~",
        "# first~1 -0.5 % dry~0.25 4~% second~5 6~7 8~",
        "\"\",\"V1\",\"V2\"~\"1\",1,-0.5~\"2\",0.25,4~\"3\",5,6~\"4\",7,8~",
        "\"\";\"a\";\"b\"~\"a\";1;-0,5~\"b\";0,25;4~\"a\";5;6~\"b\";7;8~",
        ",0,1~0,1,-0.5~1,0.25,4~2,5,6~3,7,8~",
        "     [,1] [,2]~[1,] 1 -0.5~[2,] 0.25 4~~     [,1] [,2]~[1,] 5 6~[2,] 7 8~",
        " 1.0D+00 -5.0d-01~ 2.5D-01 4.0D+00~~ 5.0E0 6.~ +7 8~",
        "1 \u22121/2~1/4 4~~5 6~7 8~",
        "A = [1 -0.5; 0.25 4];~B = [5, 6~ 7, 8];~",
        "[[[ 1.   -0.5 ]~  [ 0.25  4.  ]]~~ [[ 5.    6.  ]~  [ 7.    8.  ]]]~",
        "array([[[1, -0.5],~ [0.25, 4]],~~ [[5, 6],~ [7, 8]]])~",
        "[[[1,-0.5],[0.25,4]],[[5,6],[7,8]]]",
        "1 -0.5~   ~0.25 4~~5 6~7 8",
        "1,-0.5~~0.25,4~~5,6~~7,8~",
        "1,-0.5,young~0.25,4,old~5,6,young~7,8,old",
        "1 -0.5 2001~0.25 4 2001~5 6 2002~7 8 2002",
        "a,b,notes~1,-0.5,\"dry, see table 2\"~0.25,4,~5,6,NA~7,8,wet",
        "1 -0.5 a dry year, says table 2~0.25 4~~5 6~7 8 estimated",
        "Here are 2 matrices, 2 by 2:~```csv~1,-0.5~0.25,4~~5,6~7,8~```~See table 3 4.",
        "| | a | b |~|---|--:|--:|~| a | 1 | -0.5 |~| b | 0.25 | 4 |~~| | a | b |~|-|-|-|~| a | 5 |"
            + " 6 |~| b | 7 | 8 |",
        "A =~~   1.0e+02 *~~  Column 1~~  0.01~  0.0025~~  Column 2~~  -0.005~  0.04~~>> B~B =~~  5"
            + " 6~  7 8",
        "A <- matrix(c(1, -0.5, 1/4, 4), 2, byrow = TRUE)~B <- structure(c(5, 7, 6, 8), .Dim ="
            + " c(2L, 2L))"
      })
  void everyHabitReadsTheSame(String text) {
    assertThat(Sets.of(text).entries()).containsExactly(CLEAN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "ISO-8859-1"
      })
  void everyEncodingReadsTheSame(String charset) {
    byte[] bytes = "Ann\u00e9es\n1 -0.5\n0.25 4\n\n5 6\n7 8\n".getBytes(Charset.forName(charset));
    assertThat(Sets.of(bytes, null).entries()).containsExactly(CLEAN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "%%MatrixMarket matrix coordinate real symmetric~2 2 2~1 1 1~2 1 3 | 1 3 3 0",
        "%%MatrixMarket matrix coordinate pattern general~2 2 1~1 2 | 0 1 0 0",
        "A title~%%MatrixMarket matrix coordinate real general~2 2 2~1 2 5~2 1 3 | 0 5 3 0",
        "> dput(A)~structure(1:4, dim = c(2L, 2L))~> | 1 3 2 4",
        "%%MatrixMarket matrix coordinate integer general~2 2 2~1 2 1~1 2 4 | 0 5 0 0",
        "%%MatrixMarket matrix array real skew-symmetric~2 2~3 | 0 -3 3 0",
        "%%MatrixMarket matrix array real symmetric~2 2~1~2~3 | 1 2 2 3",
        "# name: P~# type: permutation matrix~# size: 3~# orient: c~2~3~1 | 0 0 1 1 0 0 0 1 0",
        "new('dsCMatrix', i = c(0L, 0L), p = 0:2, Dim = c(2L, 2L), x = c(1, 3), uplo = 'U') | 1 3 3"
            + " 0",
        "new('dtpMatrix', x = c(9, 2, 9), Dim = c(2L, 2L), uplo = 'L', diag = 'U') | 1 0 2 1",
        "new('ddiMatrix', diag = 'N', Dim = c(2L, 2L), x = c(2, 3)) | 2 0 0 3"
      })
  void whatAFormatLeavesOutIsFilledIn(String text, String entries) {
    assertThat(Sets.of(text).entries()).containsExactly(Sets.numbers(entries));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1 2~3 NA | line 2, column 2 | missing",
        "1 2~inf 4 | line 2, column 1 | infinite",
        "1 2~3 1e999 | line 2, column 2 | finite",
        "1,2,3~4,,6~7,8,9 | line 2, column 2 | empty",
        "1 2~3 4+2k | line 2, column 2 | not a number",
        "1 2 3~4 5~6 7 8 | line 2 | ragged",
        "1 2 3~4 5 6 | lines 1 to 2 | not square",
        "1 2 3~4 5 6~~7 8 9~1 2 3~~4 5 6~7 8 9 | lines 1 to 2 | not square",
        "1 2~3 4~5 | line 3 | ragged",
        "1;2,5~3.5;4 | line 1 | ambiguous",
        "[[1, 2], [3, 4] | line 1 | ends before",
        "[1 2; 3 4]' | line 1 | outside the brackets",
        "A = [1 2; 3 4]~B = 2 * [1 2; 3 4] | line 2 | code",
        "list(system('ls')) | line 1 | runs no code",
        "%%MatrixMarket matrix coordinate real general~2 2 2~1 1 1 | line 3 | cut short",
        "%%MatrixMarket matrix coordinate real general~2 2 1~3 1 1 | line 3 | outside",
        "# name: A~# type: matrix~# rows: 2~# columns: 2~1 2 | line 5 | cut short",
        "`     [,1]~[1,] 1~[2,] 2~     [,3]~[1,] 1~[2,] 2` | line 5 | missing",
        "id,matA~1,[1 2 3 4]~2,[1 2 3] | line 3, column 2 | no square",
        "nothing here | no matrices | file"
      })
  void aFaultIsNamedWithItsPlace(String text, String place, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sets.of(text))
        .withMessageContainingAll(place, cause);
  }

  @Test
  void aLineEndMayStraddleTwoBuffers() {
    assertThat(Sets.of("1.25\r~".repeat(60_000)).entries()).hasSize(60_000).containsOnly(1.25);
  }

  @Test
  void aDoubledReturnEndsOneLine() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sets.of("1,2\r\r~3,4\r\r~\r\r~5,6\r\r~7,NA\r\r~"))
        .withMessageContaining("line 5");
  }

  @Test
  void aLineOfAnyLengthStreams() {
    MatrixSet set = Sets.of("[" + "[[1.5, 2], [3, 4]], ".repeat(20_000) + "[[5, 6], [7, 8]]]");
    assertThat(set.count()).isEqualTo(20_001);
    assertThat(set.entries()).endsWith(1.5, 2, 3, 4, 5, 6, 7, 8);
  }
}
