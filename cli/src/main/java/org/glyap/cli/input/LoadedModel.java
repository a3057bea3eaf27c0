package org.glyap.cli.input;

import org.glyap.Ensemble;

/**
 * An ensemble as the user named it.
 *
 * @param contents what was read, such as "4 matrices, 6×6"
 */
public record LoadedModel(String name, Ensemble ensemble, String contents) {

  static String shape(int d) {
    return d + "×" + d;
  }

  static String count(int matrices, int d) {
    return matrices + (matrices == 1 ? " matrix, " : " matrices, ") + shape(d);
  }
}
