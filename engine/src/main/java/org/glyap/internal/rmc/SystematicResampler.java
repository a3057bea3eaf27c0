package org.glyap.internal.rmc;

import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.SplitMix;

/** A comb of evenly spaced teeth: one random number serves the whole population. */
final class SystematicResampler extends CombResampler {
  SystematicResampler(Weights weights) {
    super(weights);
  }

  double phase() {
    return Elementary.fraction(SplitMix.next(childStream));
  }

  @Override
  int teethBefore(double position) {
    return (int) (position + phase());
  }

  @Override
  long share(int block, long[] lengths, int n, int shift) {
    return (long) ((starts[block] + phase() - firstChild[block]) * (1L << shift));
  }
}
