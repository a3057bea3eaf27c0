package org.glyap.internal.rmc;

import org.glyap.internal.kernel.AliasTable;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.SplitMix;

/** The paper's law: every child picks its ancestor independently, here from an alias table. */
final class MultinomialResampler extends Resampler {
  private final Multinomial allotment;

  MultinomialResampler(Weights weights) {
    super(weights);
    allotment = new Multinomial(weights.blocks);
  }

  @Override
  void allot() {
    for (int block = 0; block < weights.blocks; block++) {
      allotment.masses[block] = weights.expected(block);
    }
    allotment.draw(weights.size, SplitMix.child(childStream, 0));
    for (int block = 0; block < weights.blocks; block++) {
      firstChild[block + 1] = firstChild[block] + allotment.counts[block];
    }
  }

  @Override
  void choose(Kernel kernel, int block, Scratch scratch, int[] ancestors) {
    int offset = Weights.offset(block);
    scratch
        .table()
        .build(kernel, weights.values, offset, weights.length(block), weights.sums[block]);
    sample(
        kernel, scratch, childStream, offset, ancestors, firstChild[block], firstChild[block + 1]);
  }

  /** Draws the ancestors of a range of children from the scratch space's table. */
  static void sample(
      Kernel kernel, Scratch scratch, long stream, int base, int[] ancestors, int first, int end) {
    for (int child = first; child < end; child += Propagator.TILE) {
      int n = Math.min(Propagator.TILE, end - child);
      kernel.bits(SplitMix.skip(stream, child), scratch.numbers, AliasTable.words(n));
      scratch.table().sample(scratch.numbers, base, ancestors, child, n);
    }
  }

  @Override
  Scratch newScratch() {
    Scratch scratch = super.newScratch();
    scratch.table = new AliasTable();
    return scratch;
  }
}
