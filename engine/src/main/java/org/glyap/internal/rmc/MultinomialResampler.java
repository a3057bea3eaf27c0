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
    scratch.sample(
        kernel, childStream, offset, ancestors, firstChild[block], firstChild[block + 1]);
  }

  @Override
  Scratch newScratch() {
    Scratch scratch = super.newScratch();
    scratch.table = new AliasTable();
    return scratch;
  }
}
