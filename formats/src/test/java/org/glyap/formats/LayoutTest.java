package org.glyap.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.glyap.formats.interpret.Layout;
import org.glyap.formats.interpret.MatrixSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 5~3 7~2 6~4 8 | columns",
        "1 3 2 4~5 7 6 8 | rows",
        "2001 1 3 2 4~2002 5 7 6 8 | rows",
        "0,1,2,3~1.0,3.0,2.0,4.0~5.0,7.0,6.0,8.0 | rows",
        "1 2 5 6~3 4 7 8 | side-by-side",
        "1 2~3 4~5 6~7 8 | stacked",
        "[[[1,5],[2,6]],[[3,7],[4,8]]] | last-axis"
      })
  void theOptionSettlesIt(String text, String layout) {
    MatrixSet set = Sets.of(Sets.bytes(text), Layout.named(layout));
    assertThat(set.entries()).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
    assertThat(set.doubts()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a11,a12,a21,a22~1,2,3,4~5,6,7,8",
        "a22 a11 a21 a12~4 1 3 2~8 5 7 6",
        "id,\"A[1,1]\",\"A[2,1]\",\"A[1,2]\",\"A[2,2]\",lambda~17,1,3,2,4,0.9~4,5,7,6,8,1.1",
        "entry,2001,2002~r1c1,1,5~r1c2,2,6~r2c1,3,7~r2c2,4,8",
        "1,2,,5,6~3,4,,7,8",
        "year,a11,a12,a21,a22~,per year,per year,per year,per"
            + " year~dry,1,2,3,4~wet,5,6,7,8~Total,6,8,10,12",
        ",dry,wet,mean~a11,1,5,3~a12,2,6,4~a21,3,7,5~a22,4,8,6",
        "matA,id~[1 2 3 4],7~[5 6 7 8],8",
        "young 1 2~old 3 4~young 5 6~old 7 8",
        "id,matU,matA~7,NA,[1 2;3 4]~8,NA,[5 6;7 8]"
      })
  void labelsSettleIt(String text) {
    MatrixSet set = Sets.of(text);
    assertThat(set.entries()).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
    assertThat(set.doubts()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 5~3 7~2 6~4 8 | 2 | --layout columns",
        "1 2 3 4~5 6 7 8~9 1 2 3~4 5 6 7 | 4 | --layout rows",
        "1 .5 .2~2 .1 .3~3 .5 .2~4 .1 .3~5 .7 .2~6 .1 .9 | 3 | --variables 2,3",
        "1 1 .5~2 1 .2~1 2 .3~2 2 .1~3 1 .7~3 3 .4 | 3 | Matrix Market",
        "a11,a12,a21~.1,.2,.3~.4,.5,.6~.7,.8,.9 | 3 | include the zeros",
        "A1 = [1 2; 3 4]~A2 = [0 2; 1 1]~P = [.9 .1; .5 .5] | 2 | --variables A1,A2",
        "U = [1 2; 3 4]~F = [0 2; 1 1]~A = [1 4; 4 5] | 2 | the sum"
      })
  void aSecondReadingIsAWarning(String text, int d, String words) {
    MatrixSet set = Sets.of(text);
    assertThat(set.d()).isEqualTo(d);
    assertThat(set.doubts()).singleElement().asString().contains("ambiguous", words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 2 3 4~5 6 7 8~9 1 2 3 | --layout rows",
        "1 2 3~4 5 6~7 8 9~3 2 1 | --layout columns",
        "a11,a12,a21,a22,u11,u12,u21,u22~1,2,3,4,5,6,7,8 | --variables",
        "a11,a12,a21,a22,p~1,2,3,4,0.3~5,6,7,8,0.7 | --probabilities",
        "A = [1 2; 3 4]~B = [1 2 3; 4 5 6; 7 8 9] | --variables",
        "list(A1 = matrix(1:4, 2), A2 = matrix(5:8, 2), mean = matrix(3:6, 2)) | --variables A1,A2"
      })
  void withNoUsualReadingTheFileIsRefused(String text, String words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sets.of(text))
        .withMessageContainingAll("ambiguous", words);
  }
}
