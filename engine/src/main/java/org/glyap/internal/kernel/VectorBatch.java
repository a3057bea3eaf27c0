package org.glyap.internal.kernel;

/**
 * The layout of vectors that the kernel multiplies by one matrix: one after another, a constant
 * apart.
 */
public final class VectorBatch {
  /** The most components of a vector. */
  public static final int LONGEST = 512;

  /** From one vector to the next. With a power of two, all would fall in one set of the cache. */
  public static final int PITCH = LONGEST + 8;

  /** The product takes so many vectors at a time. */
  public static final int TOGETHER = 6;

  private VectorBatch() {}

  /** Room for so many vectors, and for those that fill up the last {@link #TOGETHER}. */
  public static double[] of(int vectors) {
    return new double[(vectors + TOGETHER - 1) / TOGETHER * TOGETHER * PITCH];
  }
}
