package org.glyap.cli.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class ValueBarsTest {
  @Test
  void aBarIsAsLongAsItsValue() throws IOException {
    ValueBars chart =
        new ValueBars(
            "speed",
            List.of(new ValueBars.Bar("a", 3, 3, 3, true), new ValueBars.Bar("b", 1, 1, 1, false)),
            true);
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(chart.draw().render(false)));
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    double strong = Arrays.stream(pixels).filter(pixel -> pixel == 0xff0072b2).count();
    double pale = Arrays.stream(pixels).filter(pixel -> pixel == 0xff9ccbe8).count();
    assertThat(strong / pale).isBetween(2.8, 3.2);
  }

  @Test
  void anOpenIntervalIsNotWritten() {
    ValueBars chart = new ValueBars("speed", List.of(), true);
    assertThat(chart.text(new ValueBars.Bar("a", 2.5, 2.25, 2.75, true)))
        .isEqualTo("2.5× (2.25–2.75)");
    assertThat(chart.text(new ValueBars.Bar("a", 2.5, 0, Double.POSITIVE_INFINITY, true)))
        .isEqualTo("2.5×");
  }
}
