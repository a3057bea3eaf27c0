package org.glyap.cli.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class PlotPartsTest {
  private static final double[] GRID = {0, 1, 2};

  @Test
  void theContourOfPlanesIsTheirLine() {
    List<Line2D> pieces =
        ZeroContour.of(
            GRID, GRID, new double[][] {{-1.5, -0.5, 0.5}, {-0.5, 0.5, 1.5}, {0.5, 1.5, 2.5}});
    assertThat(pieces)
        .hasSize(3)
        .allSatisfy(
            piece -> {
              assertThat(piece.getX1() + piece.getY1()).isCloseTo(1.5, within(1e-12));
              assertThat(piece.getX2() + piece.getY2()).isCloseTo(1.5, within(1e-12));
            });
  }

  @Test
  void ticksShowPowersAndTrueMinusSigns() {
    assertThat(new Picture.PowerLabels().format(-15.0)).isEqualTo("10⁻¹⁵");
    assertThat(new Picture.TickLabels().format(-0.0005)).isEqualTo("−0.0005");
  }

  @Test
  void coloursDivergeAtZero() {
    Shades shades = Shades.of(DoubleStream.of(-10, 1).summaryStatistics());
    Color zero = shades.getPaint(0);
    assertThat(Math.min(zero.getRed(), zero.getBlue())).isGreaterThan(240);
    assertThat(shades.getPaint(-5).getBlue()).isGreaterThan(shades.getPaint(-5).getRed());
    assertThat(shades.getPaint(0.5).getRed()).isGreaterThan(shades.getPaint(0.5).getBlue());
  }
}
