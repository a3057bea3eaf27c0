package org.glyap.internal.kernel;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/**
 * The Vector API kernel.
 *
 * <p>Every loop is called through a method handle that is not a constant, which C2 cannot inline.
 * Otherwise it pulls the loops into their driver, runs out of its node budget, and boxes the
 * vectors: a slowdown of up to ten times, seconds into a run.
 */
final class SimdKernel implements Kernel {
  private static final Class<?> SELECTIONS = Lanes.NARROW ? NarrowLoops.class : MatrixLoops.class;

  /** These need masks, so with two lanes their scalar twins run. */
  private static final Set<Op> MASKED = EnumSet.of(Op.SIGN, Op.EXP2, Op.LOG2, Op.TANH);

  private final MethodHandle[] maps = new MethodHandle[Op.values().length];
  private final MethodHandle bits = find(RandomLoops.class, "bits");
  private final MethodHandle uniform =
      find(RandomLoops.class, Lanes.WIDE ? "uniformInOnePass" : "uniform");
  private final MethodHandle lattice = find(RandomLoops.class, "lattice");
  private final MethodHandle multiply2 = find(MatrixLoops.class, "multiply2");
  private final MethodHandle multiply3 = find(MatrixLoops.class, "multiply3");
  private final MethodHandle max = find(WeightLoops.class, Lanes.WIDE ? "maxOfBits" : "max");
  private final MethodHandle weigh = find(WeightLoops.class, "weigh");
  private final MethodHandle quantise = find(WeightLoops.class, "quantise");
  private final MethodHandle normalise2 = find(MatrixLoops.class, "normalise2");
  private final MethodHandle normalise3 = find(MatrixLoops.class, "normalise3");
  private final MethodHandle addSquare = find(MatrixLoops.class, "addSquare");
  private final MethodHandle inverseLength = find(MatrixLoops.class, "inverseLength");
  private final MethodHandle rescale = find(MatrixLoops.class, "rescale");
  private final MethodHandle select4 = find(SELECTIONS, "select4");
  private final MethodHandle select8 = find(SELECTIONS, "select8");

  private final MethodHandle addSelected = find(SELECTIONS, "addSelected");
  private final MethodHandle spread = find(SpreadLoops.class, Lanes.WIDE ? "spread16" : "spread8");

  SimdKernel() {
    for (Op op : Op.values()) {
      maps[op.ordinal()] =
          find(op.compareTo(Op.SINE) < 0 ? ArithmeticLoops.class : FunctionLoops.class, op.loop());
    }
  }

  @Override
  public String name() {
    return "simd-" + Lanes.DOUBLES.vectorBitSize();
  }

  @Override
  public void map(
      Op op, double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    if (Lanes.NARROW && MASKED.contains(op)) {
      Kernels.SCALAR.map(op, x, y, out, a, b, c, n);
      return;
    }
    try {
      maps[op.ordinal()].invokeExact(x, y, out, a, b, c, n);
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  @Override
  public void bits(long state, long[] out, int n) {
    try {
      bits.invokeExact(state, out, n);
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  @Override
  public void uniform(long state, double[] out, int n) {
    try {
      uniform.invokeExact(state, out, n);
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  @Override
  public void lattice(long start, long step, double[] out, int n) {
    try {
      lattice.invokeExact(start, step, out, n);
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  @Override
  public void multiply2(double[][] matrix, double[] x, double[] y, int n) {
    try {
      multiply2.invokeExact(matrix, x, y, n);
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  @Override
  public void multiply3(double[][] matrix, double[] x, double[] y, double[] z, int n) {
    try {
      multiply3.invokeExact(matrix, x, y, z, n);
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  @Override
  public double max(double[] x, int n) {
    try {
      return Lanes.NARROW ? Kernels.SCALAR.max(x, n) : (double) max.invokeExact(x, n);
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  @Override
  public void weigh(
      double[] logWeight, double peak, double[] weights, int offset, long[] sums, int n) {
    try {
      weigh.invokeExact(logWeight, peak, weights, offset, sums, n);
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  @Override
  public void quantise(double[] values, int offset, double scale, long[] out, int n) {
    try {
      quantise.invokeExact(values, offset, scale, out, n);
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  @Override
  public boolean normalise(
      double[][] vectors, int d, double[][] unit, int offset, double[] squares, int n) {
    try {
      if (d == 2 || d == 3) {
        return (boolean)
            (d == 2 ? normalise2 : normalise3).invokeExact(vectors, unit, offset, squares, n);
      }
      Arrays.fill(squares, 0, Kernel.padded(n), 0);
      for (int row = 0; row < d; row++) {
        addSquare.invokeExact(vectors[row], squares, n);
      }
      // The last row of the output holds the scale until its own turn comes.
      double[] scale = unit[d - 1];
      boolean moderate = (boolean) inverseLength.invokeExact(squares, scale, offset, n);
      for (int row = 0; row < d; row++) {
        rescale.invokeExact(vectors[row], scale, unit[row], offset, n);
      }
      return moderate;
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  @Override
  public void select(
      double[] keys, double[] cuts, double[] table, int offset, double[] out, int n) {
    try {
      (cuts.length < 4 ? select4 : select8).invokeExact(keys, cuts, table, offset, out, n);
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  @Override
  public void spread(int[] marks, int base, int[] out, int at, int n) {
    try {
      int done = (int) spread.invokeExact(marks, base, out, at, n);
      Lineage.spread(marks, done, done == 0 ? 0 : out[at + done - 1] - base, base, out, at, n);
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  @Override
  public void addSelected(
      double[] keys, double[] cuts, double[] entries, double[] x, double[] y, double[] out, int n) {
    try {
      addSelected.invokeExact(keys, cuts, entries, x, y, out, n);
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  private static MethodHandle find(Class<?> owner, String name) {
    for (java.lang.reflect.Method method : owner.getDeclaredMethods()) {
      if (method.getName().equals(name)) {
        try {
          return MethodHandles.lookup().unreflect(method);
        } catch (IllegalAccessException e) {
          throw failure(e);
        }
      }
    }
    throw new IllegalStateException("no vector loop named " + name);
  }

  private static RuntimeException failure(Throwable cause) {
    if (cause instanceof Error error) {
      throw error;
    }
    return new IllegalStateException("a vector loop failed", cause);
  }
}
