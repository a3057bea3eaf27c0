package org.glyap.internal.base;

/**
 * Ends work that has no answer yet, when its {@link Clock} says so. Earlier answers still stand.
 */
public final class Stopped extends RuntimeException {
  public Stopped() {
    super(null, null, false, false);
  }
}
