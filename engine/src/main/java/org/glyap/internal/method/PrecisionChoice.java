package org.glyap.internal.method;

/** Which precision the user asked for. */
public enum PrecisionChoice {
  AUTO,
  SINGLE,
  DOUBLE
}
