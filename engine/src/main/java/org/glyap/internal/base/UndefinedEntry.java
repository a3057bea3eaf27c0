package org.glyap.internal.base;

/** Thrown when a model gives an entry that is NaN or infinite. */
public final class UndefinedEntry extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public UndefinedEntry(String message) {
    super(message);
  }
}
