package org.glyap.cli.input;

/** The most that a file may hold. Each is checked before the memory for it is taken. */
final class Limits {
  static final int FILE_BYTES = 256 << 20;
  static final int MODEL_BYTES = 4 << 20;
  static final int UNPACKED_BYTES = 256 << 20;
  static final int ENTRIES = 1 << 24;
  static final int DIMENSION = 4096;

  private Limits() {}

  static void requireEntries(double entries) {
    if (entries > ENTRIES) {
      throw new IllegalArgumentException(
          "there are more than " + ENTRIES + " numbers, which is the limit");
    }
  }

  static void requireDimension(long d) {
    if (d > DIMENSION) {
      throw new IllegalArgumentException(
          "the matrices have " + d + " columns; the limit is " + DIMENSION);
    }
  }

  static void requireUnpacked(long bytes) {
    if (bytes > UNPACKED_BYTES) {
      throw new IllegalArgumentException(
          "the file unpacks to more than the limit of " + (UNPACKED_BYTES >> 20) + " MB");
    }
  }
}
