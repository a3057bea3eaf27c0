package org.glyap.internal.method;

/** Abandons a level of a deterministic method, whose earlier levels still stand. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  Stopped() {
    super(null, null, false, false);
  }
}
