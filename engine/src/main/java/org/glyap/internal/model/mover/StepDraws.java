package org.glyap.internal.model.mover;

import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.rmc.Draws;

/** Draws whose lanes are successive steps, or the sites of successive steps, of one product. */
public final class StepDraws implements Draws {
  private long stream;
  private long firstLane;

  public void seek(long otherStream, long otherFirstLane) {
    stream = otherStream;
    firstLane = otherFirstLane;
  }

  @Override
  public void uniform(Kernel kernel, int draw, Row out, int n) {
    kernel.uniform(SplitMix.skip(SplitMix.child(stream, draw), firstLane), out, n);
  }
}
