package org.glyap.formats.data;

import org.glyap.Ensemble;

/** The size of a model, in words. */
public final class Sizes {
  private Sizes() {}

  public static String shape(int d) {
    return d + "×" + d;
  }

  public static String shape(Ensemble ensemble) {
    return (ensemble.isComplex() ? "complex " : "") + shape(ensemble.dimension());
  }

  public static String count(int matrices, Ensemble ensemble) {
    return count(matrices, ensemble.dimension()) + (ensemble.isComplex() ? ", complex" : "");
  }

  public static String count(int matrices, int d) {
    return matrices + (matrices == 1 ? " matrix, " : " matrices, ") + shape(d);
  }
}
