package org.glyap.internal.base;

/** One sentence on how a result came about. */
public record Note(Stage stage, String text) {
  /** The parts of an explanation, in order. */
  public enum Stage {
    FACTS,
    REDUCTIONS,
    ATTEMPTS,
    AUDIT,
    SKIPPED
  }

  /** A fact that algebra or intervals establish. */
  public static Note proved(String fact) {
    return new Note(Stage.FACTS, "proved: " + fact);
  }

  /** A fact that held wherever it was tried. */
  public static Note probed(String fact) {
    return new Note(Stage.FACTS, "probed: " + fact);
  }

  /** A safeguard that did not run, and why. */
  public static Note skipped(String text) {
    return new Note(Stage.SKIPPED, text);
  }
}
