package org.glyap.internal.kernel;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The species of every vector loop. They must be constants for C2 to use registers. */
final class Lanes {
  /** Narrows the vectors, so that tests can run each width on one machine. */
  private static final String WIDTH_PROPERTY = "glyap.vectorBits";

  private static final VectorShape SHAPE =
      VectorShape.forBitSize(
          Math.min(
              Kernel.PADDING * Float.SIZE,
              Integer.getInteger(WIDTH_PROPERTY, LongVector.SPECIES_PREFERRED.vectorBitSize())));

  static final VectorSpecies<Double> DOUBLES = VectorSpecies.of(double.class, SHAPE);
  static final VectorSpecies<Long> LONGS = VectorSpecies.of(long.class, SHAPE);
  static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, SHAPE);

  static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, SHAPE);

  /** The species with as many floats as a vector has doubles. */
  static final VectorSpecies<Float> HALVES =
      VectorSpecies.of(
          float.class, VectorShape.forBitSize(Math.max(64, SHAPE.vectorBitSize() / 2)));

  static final int LANES = DOUBLES.length();
  static final int SINGLE_LANES = FLOATS.length();

  /** AVX-512 multiplies and orders longs in one instruction, but on JDK 17 its masks are slow. */
  static final boolean WIDE = SHAPE.vectorBitSize() == 512;

  /** C2 compiles no mask of two lanes, so a loop with one would run on objects. */
  static final boolean NARROW = LANES == 2;

  /** The number of each lane. */
  static final long[] RAMP = {0, 1, 2, 3, 4, 5, 6, 7};

  static final int[] INT_RAMP = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

  private Lanes() {}
}
