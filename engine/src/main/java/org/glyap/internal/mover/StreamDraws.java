package org.glyap.internal.mover;

import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.SplitMix;

/** Reads draws from their places in one SplittableRandom sequence. */
public final class StreamDraws implements TileDraws {
  private long state;
  private long stride;

  @Override
  public void seek(long stream, int offset, int size) {
    state = SplitMix.skip(stream, offset);
    stride = size;
  }

  @Override
  public void uniform(Kernel kernel, int draw, double[] out, int n) {
    kernel.uniform(SplitMix.skip(state, draw * stride), out, n);
  }

  /** One number's halves are two angles: exactly independent in every Fourier mode below 2²⁶. */
  @Override
  public void secondAngle(Kernel kernel, int draw, double[] before, double[] out, int n) {
    kernel.wrap(0x1p26, before, out, n);
  }
}
