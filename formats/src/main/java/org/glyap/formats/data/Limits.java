package org.glyap.formats.data;

/** The most that a file may hold. Each is checked before the memory for it is taken. */
public final class Limits {
  public static final int FILE_BYTES = 256 << 20;
  public static final int MODEL_BYTES = 4 << 20;
  public static final int UNPACKED_BYTES = 256 << 20;
  public static final int ENTRIES = 1 << 24;
  public static final int DIMENSION = 4096;
  private static final int DEPTH = 64;
  static final int OBJECTS = 1 << 22;

  private Limits() {}

  public static void requireEntries(double entries) {
    require(!(entries > ENTRIES), "there are more than %s numbers, which is the limit", ENTRIES);
  }

  public static void requireDimension(long d) {
    require(d <= DIMENSION, "the matrices have %s columns; the limit is " + DIMENSION, d);
  }

  public static void requireUnpacked(long bytes) {
    String refusal = "the file unpacks to more than the limit of %s MB";
    require(bytes <= UNPACKED_BYTES, refusal, UNPACKED_BYTES >> 20);
  }

  public static void requireDepth(int depth) {
    require(depth <= DEPTH, "the data is nested deeper than the limit of %s", DEPTH);
  }

  /** For things that each take more memory than a number: lists, cells, strings. */
  public static void requireObjects(long count) {
    require(
        count <= OBJECTS,
        "there are more than %s separate items, which is the limit; save the matrices as one array",
        OBJECTS);
  }

  static void requireFile(long bytes) {
    require(bytes <= FILE_BYTES, "the file is larger than the limit of %s MB", FILE_BYTES >> 20);
  }

  public static void requireModel(int characters) {
    String refusal = "a model file may have at most %s MB; put this many matrices in a matrix file";
    require(characters <= MODEL_BYTES, refusal, MODEL_BYTES >> 20);
  }

  private static void require(boolean within, String refusal, long figure) {
    if (!within) {
      throw new IllegalArgumentException(refusal.formatted(figure));
    }
  }
}
