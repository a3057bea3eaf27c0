package org.glyap.internal.rmc;

import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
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
  public void uniform(Kernel kernel, int draw, Row out, int n) {
    kernel.uniform(SplitMix.skip(state, draw * stride), out, n);
  }

  /** One number's halves are two angles: exactly independent in every Fourier mode below 2²⁶. */
  @Override
  public void secondAngle(Kernel kernel, int draw, Row before, Row out, int n) {
    if (out.isSingle()) {
      // A float has no digits to spare.
      uniform(kernel, draw, out, n);
    } else {
      kernel.wrap(0x1p26, before, out, n);
    }
  }
}
