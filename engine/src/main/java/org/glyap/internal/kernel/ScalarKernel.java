package org.glyap.internal.kernel;

/** The kernel that runs anywhere. */
final class ScalarKernel extends ScalarLoops implements Kernel {
  @Override
  public String name() {
    return Fused.IN_HARDWARE ? "scalar" : "scalar-unfused";
  }

  @Override
  public double largest(Row x, int n) {
    double peak = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < n; i++) {
      if (peak < x.get(i)) {
        peak = x.get(i);
      }
    }
    // Adding zero turns −0 into 0, so that it does not matter which came first.
    return peak + 0.0;
  }

  @Override
  public void spread(int[] marks, int base, int[] out, int at, int n) {
    AncestorLoops.spread(marks, 0, 0, base, out, at, n);
  }
}
