package org.glyap.internal.rmc;

import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.SplitMix;
import org.jspecify.annotations.Nullable;

/** A comb of evenly spaced teeth: one random number serves the whole population. */
final class SystematicResampler extends CombResampler {
  private final @Nullable Ordering ordering;

  /** With an ordering, the comb meets the particles by rank, and the children lie in that order. */
  SystematicResampler(Weights weights, @Nullable Ordering ordering) {
    super(weights);
    this.ordering = ordering;
  }

  /** The place of the first tooth, between 0 and 1. */
  double phase() {
    return Elementary.fraction(SplitMix.next(childStream));
  }

  @Override
  void allot() {
    if (ordering != null) {
      weights.reorder(ordering.order);
    }
    super.allot();
  }

  @Override
  int teethBefore(double position) {
    return (int) (position + phase());
  }

  @Override
  long share(int block, long[] lengths, int n, int shift) {
    return (long) ((starts[block] + phase() - firstChild[block]) * (1L << shift));
  }

  @Override
  void finish(int[] ancestors) {
    if (ordering != null) {
      int[] order = ordering.order;
      for (int child = 0; child < ancestors.length; child++) {
        ancestors[child] = order[ancestors[child]];
      }
    }
  }
}
