package org.glyap.internal.ensemble;

import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.SplitMix;

/**
 * Reads draws from their places in one SplittableRandom sequence. A number depends on the step, the
 * draw and the particle, never on the thread that asks for it. Not thread-safe.
 */
public final class StreamDraws implements Draws {
  private long state;
  private long stride;

  /**
   * Points at a tile.
   *
   * @param state the stream's state before the tile's first number
   * @param stride the distance between one draw of a particle and its next
   */
  public void seek(long state, long stride) {
    this.state = state;
    this.stride = stride;
  }

  @Override
  public void uniform(Kernel kernel, int draw, double[] out, int n) {
    kernel.uniform(SplitMix.skip(state, draw * stride), out, n);
  }
}
