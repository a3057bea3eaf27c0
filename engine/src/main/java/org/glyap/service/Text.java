package org.glyap.service;

import java.util.Collection;
import org.glyap.internal.base.Spelling;
import org.glyap.internal.math.formula.Parser;

/** Users' text, read and quoted as the engine does it. */
public final class Text {
  private Text() {}

  /** The value of a formula with no names but {@code pi}. */
  public static double constant(String formula) {
    return Parser.constant(formula);
  }

  /** A message that a name is not known, with the nearest one that is. */
  public static String unknown(String kind, String name, Collection<String> known) {
    return Spelling.unknown(kind, name, known);
  }

  /** The text in quotes, cut short if it is long. */
  public static String quote(String text) {
    return Spelling.quote(text);
  }
}
