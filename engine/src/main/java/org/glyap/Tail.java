package org.glyap;

/** The side of a growth rate whose chance is wanted. Both include the rate itself. */
public enum Tail {
  /** At most the rate. */
  LOWER,
  /** At least the rate. */
  UPPER
}
