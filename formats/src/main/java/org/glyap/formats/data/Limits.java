package org.glyap.formats.data;

/** The most that a file may hold. Each is checked before the memory for it is taken. */
public final class Limits {
  public static final int FILE_BYTES = 256 << 20;
  public static final int MODEL_BYTES = 4 << 20;
  public static final int UNPACKED_BYTES = 256 << 20;
  public static final int ENTRIES = 1 << 24;
  public static final int DIMENSION = 4096;
  private static final int DEPTH = 64;
  private static final int OBJECTS = 1 << 22;

  private Limits() {}

  public static void requireEntries(double entries) {
    if (entries > ENTRIES) {
      throw new IllegalArgumentException(
          "there are more than " + ENTRIES + " numbers, which is the limit");
    }
  }

  public static void requireDimension(long d) {
    if (d > DIMENSION) {
      throw new IllegalArgumentException(
          "the matrices have " + d + " columns; the limit is " + DIMENSION);
    }
  }

  public static void requireUnpacked(long bytes) {
    if (bytes > UNPACKED_BYTES) {
      throw new IllegalArgumentException(
          "the file unpacks to more than the limit of " + (UNPACKED_BYTES >> 20) + " MB");
    }
  }

  public static void requireDepth(int depth) {
    if (depth > DEPTH) {
      throw new IllegalArgumentException("the data is nested deeper than the limit of " + DEPTH);
    }
  }

  /** For things that each take more memory than a number: lists, cells, strings. */
  public static void requireObjects(long count) {
    if (count > OBJECTS) {
      throw new IllegalArgumentException(
          "there are more than "
              + OBJECTS
              + " separate items, which is the limit; save the matrices as one array");
    }
  }
}
