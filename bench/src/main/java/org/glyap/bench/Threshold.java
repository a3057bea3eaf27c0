package org.glyap.bench;

import picocli.CommandLine;

/** Reads the option that says how small a slowdown to look for. */
final class Threshold implements CommandLine.ITypeConverter<Double> {
  /**
   * Two JVMs of one build differ by more than this, so a smaller slowdown would take hours to show.
   */
  private static final double LEAST = 0.01;

  private static final double MOST = 10;

  /**
   * Returns a share of the time. Since 1% is the least, a bare number below 1 can only be a share.
   */
  @Override
  public Double convert(String text) {
    if (text.matches("(\\d+\\.?\\d*|\\.\\d+)%?")) {
      double number = Double.parseDouble(text.replace("%", ""));
      double share = text.endsWith("%") || number >= 1 ? number / 100 : number;
      if (share >= LEAST && share <= MOST) {
        return share;
      }
    }
    throw new CommandLine.TypeConversionException(
        "give a slowdown from 1% to 1000%, such as 2% or 0.02, and not '" + text + "'");
  }
}
