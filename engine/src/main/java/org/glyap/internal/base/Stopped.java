package org.glyap.internal.base;

/**
 * Ends work that has no answer yet, when its {@link Clock} says so. Earlier answers still stand.
 */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Stopped() {
    super(null, null, false, false);
  }
}
