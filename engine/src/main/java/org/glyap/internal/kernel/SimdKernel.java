package org.glyap.internal.kernel;

import java.lang.invoke.MethodHandle;

/** The Vector API kernel. */
final class SimdKernel extends SimdLoops implements Kernel {
  private final MethodHandle largest =
      Handles.find(
          Scans.class,
          Lanes.WIDE ? "largestOfBits" : "largest",
          double.class,
          double[].class,
          int.class);
  private final MethodHandle largestOfFloats =
      Handles.find(Scans.class, "largestOfFloats", double.class, float[].class, int.class);
  private final MethodHandle spread =
      Handles.find(
          Scans.class,
          Lanes.WIDE ? "spread16" : "spread8",
          int.class,
          int[].class,
          int.class,
          int[].class,
          int.class,
          int.class);

  @Override
  public String name() {
    return "simd-" + Lanes.DOUBLES.vectorBitSize();
  }

  @Override
  public boolean usesVectorForm(CompiledLoop loop, Row[] rows, int n) {
    return true;
  }

  @Override
  public double largest(Row x, int n) {
    try {
      if (x.isSingle()) {
        return (double) largestOfFloats.invokeExact(x.floats, n);
      }
      return Lanes.NARROW
          ? Kernels.SCALAR.largest(x, n)
          : (double) largest.invokeExact(x.doubles, n);
    } catch (Throwable e) {
      throw Handles.failure(e);
    }
  }

  @Override
  public void spread(int[] marks, int base, int[] out, int at, int n) {
    try {
      int done = (int) spread.invokeExact(marks, base, out, at, n);
      AncestorLoops.spread(
          marks, done, done == 0 ? 0 : out[at + done - 1] - base, base, out, at, n);
    } catch (Throwable e) {
      throw Handles.failure(e);
    }
  }
}
