package org.glyap.bench;

import picocli.CommandLine;

/** Reads the option that says how small a slowdown to look for. */
final class Threshold implements CommandLine.ITypeConverter<Double> {
  /**
   * Two JVMs of one build differ by more than this, so a smaller slowdown would take hours to show.
   */
  private static final double LEAST = 0.01;

  private static final double MOST = 10;

  /** A bare number from here to 1 could be meant as a share or as a percentage. */
  private static final double AMBIGUOUS = 0.25;

  /** Returns a share of the time. A bare number is a percentage from 1 on, and a share if small. */
  @Override
  public Double convert(String text) {
    if (text.matches("(\\d+\\.?\\d*|\\.\\d+)%?")) {
      double number = Double.parseDouble(text.replace("%", ""));
      boolean percent = text.endsWith("%") || number >= 1;
      double share = percent ? number / 100 : number;
      if (share >= LEAST && share <= MOST && (percent || share < AMBIGUOUS)) {
        return share;
      }
    }
    throw new CommandLine.TypeConversionException(
        "give a slowdown from 1% to 1000%, such as 2% or 0.02, and not '" + text + "'");
  }
}
