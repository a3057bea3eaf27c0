package org.glyap.internal.rmc;

import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.SplitMix;

/** A comb in which each tooth has a random place of its own within its unit. */
final class StratifiedResampler extends CombResampler {
  StratifiedResampler(Weights weights) {
    super(weights);
  }

  private long tooth(long unit) {
    return SplitMix.next(SplitMix.skip(childStream, unit));
  }

  @Override
  int teethBefore(double position) {
    int unit = (int) position;
    return unit + (Elementary.fraction(tooth(unit)) < position - unit ? 1 : 0);
  }

  @Override
  long share(int block, long[] lengths, int n, int shift) {
    // Counting from the block's first unit keeps a position below 2⁶³ in any population.
    long origin = (long) starts[block];
    long position = (long) ((starts[block] - origin) * (1L << shift));
    long before = firstChild[block] - origin;
    for (int j = 0; j < n; j++) {
      position += lengths[j];
      long unit = position >> shift;
      long passed = ((tooth(origin + unit) >>> (64 - shift)) - (position - (unit << shift))) >>> 63;
      long teeth = lengths[j] == 0 ? before : Math.max(before, unit + passed);
      lengths[j] = (teeth - before) << shift;
      before = teeth;
    }
    return 0;
  }
}
