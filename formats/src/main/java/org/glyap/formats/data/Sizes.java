package org.glyap.formats.data;

/** The size of a model, in words. */
public final class Sizes {
  private Sizes() {}

  public static String shape(int d) {
    return d + "×" + d;
  }

  public static String count(int matrices, int d) {
    return matrices + (matrices == 1 ? " matrix, " : " matrices, ") + shape(d);
  }
}
