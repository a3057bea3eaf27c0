package org.glyap.internal.base;

/**
 * A method cannot serve this model or order. The message says why, and after a semicolon what to
 * do.
 */
public final class Inapplicable extends IllegalArgumentException {
  public Inapplicable(String message) {
    super(message);
  }

  /** Returns the part of the message before its advice. */
  public String reason() {
    return String.valueOf(getMessage()).split("; ", 2)[0];
  }

  /** Returns this refusal with other advice, for a question that its own does not suit. */
  public Inapplicable advising(String advice) {
    return new Inapplicable(reason() + "; " + advice);
  }
}
