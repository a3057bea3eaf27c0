package org.glyap.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.glyap.Ensemble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixTextTest {
  private static final double[][][] CLEAN = {{{1, -0.5}, {0.25, 4}}, {{5, 6}, {7, 8}}};

  private static double[][][] read(String text) {
    return MatrixText.read(TextDecoder.decode(text.getBytes(StandardCharsets.UTF_8)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 -0.5\n0.25 4\n\n5 6\n7 8\n",
        "1 -0.5\n0.25 4\n5 6\n7 8",
        "\ufeff1,-0.5\r\n0.25,4\r\n,\r\n5,6\r\n7,8\r\n",
        "1\t-0.5\r0.25\t4\r\r5\t6\r7\t8\r",
        "1;-0,5\n0,25;4\n;\n5;6\n7;8\n",
        "Projection matrices, site 3\nYear 2001\n1 -0.5\n0.25 4\n\nYear 2002\n5 6\n7 8\n",
        "# first\n1 -0.5 % dry\n0.25 4\n% second\n5 6\n7 8\n",
        "\"\",\"V1\",\"V2\"\n\"1\",1,-0.5\n\"2\",0.25,4\n\"3\",5,6\n\"4\",7,8\n",
        "\"\";\"a\";\"b\"\n\"a\";1;-0,5\n\"b\";0,25;4\n\"a\";5;6\n\"b\";7;8\n",
        ",0,1\n0,1,-0.5\n1,0.25,4\n2,5,6\n3,7,8\n",
        "     [,1] [,2]\n[1,] 1 -0.5\n[2,] 0.25 4\n\n     [,1] [,2]\n[1,] 5 6\n[2,] 7 8\n",
        " 1.0D+00 -5.0d-01\n 2.5D-01 4.0D+00\n\n 5.0E0 6.\n +7 8\n",
        "1 \u22121/2\n1/4 4\n\n5 6\n7 8\n",
        "A = [1 -0.5; 0.25 4];\nB = [5, 6\n 7, 8];\n",
        "[[[ 1.   -0.5 ]\n  [ 0.25  4.  ]]\n\n [[ 5.    6.  ]\n  [ 7.    8.  ]]]\n",
        "array([[[1, -0.5],\n [0.25, 4]],\n\n [[5, 6],\n [7, 8]]])\n",
        "[[[1,-0.5],[0.25,4]],[[5,6],[7,8]]]"
      })
  void everyHabitReadsTheSame(String text) {
    assertThat(read(text)).isDeepEqualTo(CLEAN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "ISO-8859-1"})
  void everyEncodingReadsTheSame(String charset) {
    byte[] bytes = "Ann\u00e9es\n1 -0.5\n0.25 4\n\n5 6\n7 8\n".getBytes(Charset.forName(charset));
    assertThat(MatrixText.read(TextDecoder.decode(bytes))).isDeepEqualTo(CLEAN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 2~3 NA | line 2, column 2 | missing",
        "1 2~inf 4 | line 2, column 1 | infinite",
        "1 2~3 1e999 | line 2, column 2 | finite",
        "1,2,3~4,,6~7,8,9 | line 2, column 2 | empty",
        "1 2~3 4+2i | line 2, column 2 | complex",
        "1 2 3~4 5~6 7 8 | line 2 | ragged",
        "1 2 3~4 5 6 | lines 1 to 2 | not square",
        "1;2,5~3.5;4 | line 1 | ambiguous",
        "[[1, 2], [3, 4] | line 1 | ends before",
        "[1 2; 3 4]' | line 1 | outside the brackets",
        "nothing here | no matrices | file"
      })
  void aFaultIsNamedWithItsPlace(String text, String place, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(text.replace('~', '\n')))
        .withMessageContainingAll(place, cause);
  }

  @Property(seed = "1", tries = 300)
  void whatIsWrittenIsReadBack(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int d,
      @ForAll @IntRange(min = 1, max = 4) int count,
      @ForAll @IntRange(max = 3) int style) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][][] matrices = new double[count][d][];
    StringBuilder text = new StringBuilder();
    for (double[][] matrix : matrices) {
      for (int i = 0; i < d; i++) {
        matrix[i] =
            random.doubles(d, -1, 1).map(x -> x * Math.pow(10, random.nextInt(-20, 20))).toArray();
        text.append(
                Arrays.stream(matrix[i])
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(List.of(" ", ",", "\t", "").get(style))))
            .append('\n');
      }
      text.append(random.nextBoolean() ? "\n" : "");
    }
    assertThat(read(style == 3 ? Arrays.deepToString(matrices) : text.toString()))
        .isDeepEqualTo(matrices);
  }

  @Property(seed = "2", tries = 3000)
  void anyTextIsSquareAndFiniteOrRefused(
      @ForAll
          @Chars({'1', '0', '.', ',', ';', ' ', '\n', '\t', '[', ']', '-', 'e', '/', '"', '#', 'x'})
          @StringLength(max = 30)
          String text) {
    try {
      double[][][] matrices = read(text);
      assertThat(Ensemble.finite(matrices).dimension()).isEqualTo(matrices[0].length);
    } catch (IllegalArgumentException e) {
      assertThat(e)
          .isExactlyInstanceOf(IllegalArgumentException.class)
          .hasMessageMatching("(?s).*(line|no matrices).*");
    }
  }
}
