package org.glyap.internal.base;

/** A method cannot serve this model or order. The message says why, and names one that can. */
public final class Inapplicable extends IllegalArgumentException {
  public Inapplicable(String message) {
    super(message);
  }
}
