package org.glyap.cli.plot;

import java.awt.Color;
import java.util.DoubleSummaryStatistics;
import org.jfree.chart.renderer.PaintScale;

/**
 * The colours of a range of values. If it holds both signs they part at zero, and each side uses
 * its whole half of the scale, so that a small side is seen too.
 */
public record Shades(double low, double high) implements PaintScale {
  /** Stops along a scale that gets steadily lighter, and so prints in grey too. */
  private static final int[] RISING = {0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725};

  /** From blue through white to red, after Brewer. */
  private static final int[] PARTING = {0x2166ac, 0x92c5de, 0xf7f7f7, 0xf4a582, 0xb2182b};

  static Shades of(DoubleSummaryStatistics values) {
    double low = values.getCount() == 0 ? 0 : values.getMin();
    return new Shades(low, Math.max(values.getMax(), low + 1e-6 * (1 + Math.abs(low))));
  }

  boolean partAtZero() {
    return low < 0 && high > 0;
  }

  @Override
  public double getLowerBound() {
    return low;
  }

  @Override
  public double getUpperBound() {
    return high;
  }

  @Override
  public Color getPaint(double value) {
    int[] stops = partAtZero() ? PARTING : RISING;
    double share =
        partAtZero() ? 0.5 + value / (value < 0 ? -low : high) / 2 : (value - low) / (high - low);
    float place = (float) Math.max(0, Math.min(0.9999, share)) * (stops.length - 1);
    float[] from = new Color(stops[(int) place]).getRGBColorComponents(null);
    float[] to = new Color(stops[(int) place + 1]).getRGBColorComponents(null);
    float part = place % 1;
    return new Color(
        from[0] + part * (to[0] - from[0]),
        from[1] + part * (to[1] - from[1]),
        from[2] + part * (to[2] - from[2]));
  }
}
