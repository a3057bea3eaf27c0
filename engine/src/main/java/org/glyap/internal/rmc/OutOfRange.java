package org.glyap.internal.rmc;

/** A vector left the range of floats, in which doubles may still hold it. */
public final class OutOfRange extends IllegalArgumentException {
  OutOfRange() {
    super("a matrix stretched a vector beyond the range of single precision; use double");
  }
}
