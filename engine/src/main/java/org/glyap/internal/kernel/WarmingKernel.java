package org.glyap.internal.kernel;

/** Runs each loop in its scalar form until its {@link Handover} to the vector form. */
final class WarmingKernel extends WarmingLoops implements Kernel {
  /** Hears of each call to a loop that is not warm yet. */
  interface Warmer {
    void called(Contest loop, int n);
  }

  private final Handover handover;
  private final Warmer warmer;

  WarmingKernel(Handover handover, Warmer warmer) {
    this.handover = handover;
    this.warmer = warmer;
  }

  @Override
  Kernel kernelFor(int number, boolean single, int n) {
    return kernelFor(handover.contest(2 * number + (single ? 1 : 0)), n);
  }

  @Override
  public boolean usesVectorForm(CompiledLoop loop, Row[] rows, int n) {
    return kernelFor(loop.code(rows), n) != Kernels.SCALAR;
  }

  private Kernel kernelFor(Contest loop, int n) {
    Kernel kernel = loop.winner;
    if (kernel != null) {
      return kernel;
    }
    warmer.called(loop, n);
    return Kernels.SCALAR;
  }

  @Override
  public String name() {
    return Kernels.best().name();
  }

  @Override
  public double largest(Row x, int n) {
    return kernelFor(WarmUpCalls.LARGEST, x.isSingle(), n).largest(x, n);
  }

  @Override
  public void spread(int[] marks, int base, int[] out, int at, int n) {
    kernelFor(WarmUpCalls.SPREAD, false, n).spread(marks, base, out, at, n);
  }
}
