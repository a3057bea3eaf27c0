package org.glyap.internal.base;

/** Thrown when a model gives an entry that is NaN or infinite. */
public final class UndefinedEntry extends IllegalArgumentException {
  public UndefinedEntry(String message) {
    super(message);
  }
}
