package org.glyap;

/** The side of a growth rate whose chance is wanted. Both include the rate itself. */
public enum Tail {
  /** Asks for the chance that the growth rate is at most the given rate. */
  LOWER,
  /** Asks for the chance that the growth rate is at least the given rate. */
  UPPER
}
