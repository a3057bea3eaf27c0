package org.glyap.internal.kernel;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Describes a loop whose body is straight-line arithmetic. Each method returns the number of a
 * value. The description holds only integers, and the constants stay outside it, so one class
 * serves every value of a parameter. Not thread-safe.
 */
public final class LoopBuilder {
  /** What one statement does. */
  public enum Kind {
    CONSTANT,
    LOAD,
    STORE,
    FMA,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    MIN,
    MAX,
    SQRT,
    ABS
  }

  /** A statement is its kind and three operands. */
  static final int STATEMENT = 4;

  private final IntArrayList code = new IntArrayList();
  private final DoubleArrayList constants = new DoubleArrayList();

  /** The statements so far. */
  public int size() {
    return code.size() / STATEMENT;
  }

  public int constant(double value) {
    constants.add(value);
    return add(Kind.CONSTANT, constants.size() - 1, 0, 0);
  }

  /** Reads the lanes of one of the loop's rows, from an offset on. */
  public int load(int row, int offset) {
    return add(Kind.LOAD, row, offset, 0);
  }

  public void store(int value, int row, int offset) {
    add(Kind.STORE, row, offset, value);
  }

  /** x·y + z, with the rounding of {@link Fused}. */
  public int fma(int x, int y, int z) {
    return add(Kind.FMA, x, y, z);
  }

  /** An operation of two values. One of a single value ignores the second. */
  public int apply(Kind kind, int x, int y) {
    return add(kind, x, y, 0);
  }

  private int add(Kind kind, int x, int y, int z) {
    code.addElements(code.size(), new int[] {kind.ordinal(), x, y, z});
    return size() - 1;
  }

  /** Returns the loop. Its classes are written when they are first run. */
  public CompiledLoop build() {
    return new CompiledLoop(LoopCode.of(code.clone()), constants.toDoubleArray());
  }
}
