package org.glyap.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.glyap.formats.interpret.Layout;
import org.glyap.formats.interpret.MatrixSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables that hold more than their matrices, and ordinary ones that only look so. */
class BusyTableTest {
  private static final String GRID = "1,2,,5,6,,1,0~3,4,,7,8,,0,2~~2,0,,3,0,,4,0~0,1,,0,1,,0,1";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        GRID + " | --layout side-by-side",
        "1,2,,5,6~3,4,,7,8~2,0,,3,0~0,1,,0,1 | --layout side-by-side",
        ".1,.2,,9~.3,.4,,8~.5,.6,,7~.7,.8,,5~.1,.2,,9~.3,.4,,8 | several tables",
        "1,2,3~4,5,9~5,7,12 | totals",
        "12,5,7~3,1,2~9,4,5 | totals",
        "Total matrix~2 3~4 9~~Year one~1 1~3 5~~Year two~1 2~1 4 | summary",
        ",a,b,demand~a,1,2,4~b,3,5,1~wages,1,1,0 | totals",
        "2001,2.5,7.5~2.5,.1,.2~7.5,.3,.4 | empty the corner",
        "y1,a,b~a,1,2~b,3,4~~SD,a,b~a,.1,.2~b,.3,.1 | summary",
        "Mean matrix~1 2~3 4~~Year one~1 1~3 5 | summary",
        "A (x 10^-3)~1 2~3 4 | factor",
        "wet, p = 0.9~1 2~3 4~~dry, p = 0.1~5 6~7 8 | weights",
        "(0, 1) 4.0~(1, 0) 0.5 | one entry on each line",
        "1 30 %~2 40 % | percentage",
        ".33,.67,1~.33,.17,.51~.67,.84,1.5 | totals",
        "x,a,b,Summe~a,1,2,3~b,4,5,9~Summe,5,7,12 | totals",
        "1,2~4,5~5,7~1,1~2,6~3,7 | totals",
        "1,2,3~4,5,9~1,1,2~2,6,8~3,1,4~0,2,2 | totals",
        "2001,1,2~1,5,6~2,7,8 | empty the corner",
        "85,0,1,2~0,.5,.6,.1~1,.7,.8,.2~2,.1,.1,.4 | empty the corner",
        "85,3,5~3,.5,.6~5,.7,.8 | empty the corner",
        "SS,5~SA,6~AS,7~AA,8~SS,5~SA,6~AS,7~AA,9 | one entry on each line",
        "stage,old,young~young,1,2~old,3,4 | (old, young) and (young, old)",
        ",From old,From young~to young,1,2~to old,3,4 | two orders",
        ",a,b~a,1,2~b,3,4~~,b,a~a,5,6~b,7,8 | two orders",
        ",a,b~a,1,2~b,3,4~~,b,a~b,5,6~a,7,8 | two orders",
        "stage,1,2,3~3,.1,.2,.3~1,.4,.5,.6~2,.7,.8,.1 | two orders",
        "i,j,x~1,1,5~2,1,6~1,2,7 | one entry on each line",
        "2001,1,1,.5~2001,2,1,.6~2001,1,2,.7~2001,2,2,.8 | one entry on each line",
        "Ziel,Quelle,Wert~1,1,.5~2,1,.6~3,2,.7~1,3,.8~3,3,.1~2,2,.2 | one entry on each line",
        "a,a,.5~b,a,.6~a,b,.7 | one entry on each line",
        "seed to seed,.5~seed to tree,.6~tree to seed,.7 | one entry on each line",
        "1,a11,5~1,a21,6~1,a12,7~1,a22,8~2,a11,5~2,a21,6~2,a12,7~2,a22,9 | one entry on each line",
        "a,1,2~b,3,4~~c,5,6~d,7,8~~a,.5*,.6*~b,.7*,.8* | line 8",
        "1,2,,5,6~3,4,,7,8~~2,0~0,1 | line 2",
        "a,50%,20%~b,10%,5% | percentage",
        "a,.5,,~b,,.3,.2~c,,.7,.9 | write 0 for a zero",
        ".5,,~.2,.3,~.1,.2,.9 | write 0 for a zero"
      })
  void whatIsNoEntryIsRefused(String text, String words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sets.of(text))
        .withMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,a,b,Total~a,1,2,3~b,3,4,7~Total,4,6,10~x,a,b,Total~a,5,6,11~b,7,8,15~Total,12,14,26 | 1"
            + " 2 3 4 5 6 7 8",
        "x,a,b,mean~a,1,2,1.5~b,3,4,3.5~mean,2,3,2.5 | 1 2 3 4",
        "col 1,col 2,col 3~1,2,0~3,4,1~0,0,2 | 1 2 0 3 4 1 0 0 2",
        ",1,2~1,5,6~2,7,8 | 5 6 7 8",
        "drift = [1 2; 3 4]; | 1 2 3 4",
        ",Total,a,b~Total,10,4,6~a,3,1,2~b,7,3,4 | 1 2 3 4",
        "Variance~1 2~3 4~~Variance~5 6~7 8 | 1 2 3 4 5 6 7 8",
        "cut from 100 x 100~1 2~3 4 | 1 2 3 4",
        "A = 1.0e+02 *~1 2~3 4~B =~5 6~7 8 | 100 200 300 400 5 6 7 8",
        "name = 'in 50% shade'; rng(1); A = [1 2; 3 4]; | 1 2 3 4",
        "1,2,4~4,5,1~5,7,5 | 1 2 4 4 5 1 5 7 5",
        "1,2,3~4,5,9~5,7.5,12.5 | 1 2 3 4 5 9 5 7.5 12.5",
        "2,2,2~2,2,2~2,2,2 | 2 2 2 2 2 2 2 2 2",
        "4,1,2~1,3,0~2,0,5 | 4 1 2 1 3 0 2 0 5",
        "stage,x,y~young,1,2~old,3,4 | 1 2 3 4",
        "1,2,yes,no~3,4,no,no~~5,6,yes,yes~7,8,no,yes | 1 2 3 4 5 6 7 8",
        "1,2,,7~3,4,,1~5,9,,2 | 1 2 7 3 4 1 5 9 2",
        "1,2,,7~3,4,,1~5,9,,2~~1,0,,3~0,1,,4~2,2,,1 | 1 2 7 3 4 1 5 9 2 1 0 3 0 1 4 2 2 1",
        "0,3,5~3,.5,.6~5,.6,.8 | 0 3 5 3 .5 .6 5 .6 .8",
        "dry,8~wet,12~dry,7~wet,11 | 8 12 7 11",
        "1,2~3,4~~5,6~7,8~~3.02,4~5,6 | 1 2 3 4 5 6 7 8 3.02 4 5 6"
      })
  void anOrdinaryTableIsRead(String text, String entries) {
    MatrixSet set = Sets.of(text);
    assertThat(set.entries()).containsExactly(Sets.numbers(entries));
    assertThat(set.doubts()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,2~3,4~~5,6~7,8~~3.005,4~5,6 | (--layout stacked), or in the others",
        "x,a,total~a,1,2~total,3,5 | could be a stage",
        "1,2,5,6~3,4,7,8~~2,0,3,0~0,1,0,1 | --layout side-by-side"
      })
  void aLikelyReadingHasAWarning(String text, String words) {
    assertThat(Sets.of(text).doubts()).anyMatch(doubt -> doubt.contains(words));
  }

  @Test
  void theWaysOutWork() {
    assertThat(Sets.of(Sets.bytes(GRID), Layout.SIDE_BY_SIDE).entries())
        .containsExactly(Sets.numbers("1 2 3 4 5 6 7 8 1 0 0 2 2 0 0 1 3 0 0 1 4 0 0 1"));
    assertThat(Sets.of(Sets.bytes("1,2,3~4,5,9~5,7,12"), Layout.STACKED).d()).isEqualTo(3);
    byte[] seasons = Sets.bytes("spring,5~summer,6~autumn,7~winter,8~".repeat(2));
    assertThat(Sets.of(seasons, Layout.STACKED).count()).isEqualTo(8);
    byte[] sums = Sets.bytes("1,2,3~4,5,9~1,1,2~2,6,8~3,1,4~0,2,2");
    assertThat(Sets.of(sums, Layout.STACKED).count()).isEqualTo(2);
    assertThat(Sets.of(Sets.bytes("2001,1,2~1,5,6~2,7,8"), Layout.STACKED).d()).isEqualTo(3);
    assertThat(Sets.of(Sets.bytes(",b,a~a,2,1~b,4,3"), null, "a", "b").entries())
        .containsExactly(1, 2, 3, 4);
  }

  @Test
  void totalsAreFoundInALongTable() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sets.of("1,2,3~4,5,9~5,7,12~".repeat(5000)))
        .withMessageContaining("totals");
  }

  @Test
  void namesInRHaveOneOrderToo() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Sets.of("matrix(c(1, 2, 3, 4), 2, dimnames = list(c('a', 'b'), c('b', 'a')))"))
        .withMessageContaining("two orders");
  }
}
