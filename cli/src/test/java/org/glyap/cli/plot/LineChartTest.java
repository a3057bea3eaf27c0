package org.glyap.cli.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.glyap.cli.output.Row;
import org.junit.jupiter.api.Test;

class LineChartTest {
  private static Series series(String name, Series.Style style) {
    return new Series(name, style, List.of(Series.Point.exact(0, 1), Series.Point.exact(1, 2)));
  }

  private static Row chance(double horizon, double value) {
    double log = Math.log10(value);
    return new Row(
        Map.of("horizon", horizon),
        value,
        value,
        value,
        "brute",
        0,
        0,
        List.of(),
        Map.of(Row.LOG10, log),
        Map.of("log10Low", log, "log10High", log),
        Map.of());
  }

  private static LineChart chances(Row... rows) {
    return LineChart.of("", "horizon", "chance", Map.of("only", List.of(rows)));
  }

  @Test
  void seriesDifferWithoutColour() {
    List<Look> looks =
        Look.of(
            IntStream.range(0, 16)
                .mapToObj(i -> series("s" + i, Series.Style.LINE_AND_MARKS))
                .toList());
    assertThat(looks.stream().map(look -> List.of(look.dashes(), look.marker())))
        .doesNotHaveDuplicates();
    assertThat(looks.subList(0, 8)).extracting(Look::dashes).doesNotHaveDuplicates();
  }

  @Test
  void aSecondLineAvoidsTheDashesOfOtherStylesAndOneWithNoNameFollowsTheFirst() {
    List<Look> looks =
        Look.of(
            List.of(
                series("a", Series.Style.LINE),
                series("b", Series.Style.LINE),
                series("c", Series.Style.DASHED),
                series("", Series.Style.DASHED)));
    assertThat(looks.subList(0, 3)).extracting(Look::dashes).doesNotHaveDuplicates();
    assertThat(looks.get(3).dashes()).isEqualTo(looks.get(2).dashes());
  }

  @Test
  void onlySeveralCurvesHaveALegend() {
    Series curve = series("a", Series.Style.LINE);
    assertThat(new LineChart("x", "y", List.of(curve)).hasLegend()).isFalse();
    assertThat(new LineChart("x", "y", List.of(curve, curve)).hasLegend()).isTrue();
  }

  @Test
  void aChanceStartsAtZeroUnlessItIsSmall() {
    assertThat(chances(chance(1, 0.6), chance(2, 0.7)).range()[0]).isZero();
    assertThat(chances(chance(1, 1e-9), chance(2, 1e-5)).scale()).isEqualTo(LineChart.Scale.POWERS);
  }

  @Test
  void aScaleReachesTheLogarithmsOfAChance() {
    assertThat(chances(chance(1, 1e-9).times(100)).series().get(0).points().get(0).y())
        .isEqualTo(-7);
  }
}
