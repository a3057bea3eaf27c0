package org.glyap.internal.run;

/** Which precision the user asked for. */
public enum PrecisionChoice {
  AUTO,
  SINGLE,
  DOUBLE
}
