package org.glyap.cli.input;

import java.util.Map;
import org.glyap.Ensemble;

/**
 * An ensemble as the user named it.
 *
 * @param contents what was read, such as "4 matrices, 6×6"
 */
public record LoadedModel(
    String name, Ensemble ensemble, Map<String, Double> parameters, String contents) {

  /** The name without its folders. */
  public String caption() {
    return name.replaceFirst("(?s).*[/\\\\]", "");
  }

  static String shape(int d) {
    return d + "×" + d;
  }

  static String count(int matrices, int d) {
    return matrices + (matrices == 1 ? " matrix, " : " matrices, ") + shape(d);
  }
}
