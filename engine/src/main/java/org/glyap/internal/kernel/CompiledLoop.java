package org.glyap.internal.kernel;

/**
 * A loop from a {@link LoopBuilder}. Its scalar and its vector form give the same bits.
 * Thread-safe.
 */
public final class CompiledLoop {
  private final LoopCode doubles;
  private final LoopCode floats;
  private final double[] constants;

  CompiledLoop(LoopCode[] byArithmetic, double[] constants) {
    doubles = byArithmetic[Arithmetic.DOUBLE.ordinal()];
    floats = byArithmetic[Arithmetic.SINGLE.ordinal()];
    this.constants = constants;
  }

  LoopCode code(Row[] rows) {
    return rows[0].isSingle() ? floats : doubles;
  }

  /** Counts n lanes that are about to run, and tells whether all so far repay writing a class. */
  public boolean repaysCompiling(Row[] rows, int n) {
    return code(rows).repaysCompiling(n);
  }

  /**
   * Runs over n lanes of rows that share an arithmetic.
   *
   * @param vector whether to use the vector form, which runs on to the end of a whole vector
   */
  public void run(boolean vector, Row[] rows, int n) {
    code(rows).run(vector, rows, constants, n);
  }
}
