package org.glyap.internal.rmc;

import org.glyap.internal.kernel.AliasTable;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Offspring;
import org.glyap.internal.kernel.SplitMix;

/** Each particle has the whole part of its expected children; the rest are multinomial. */
final class ResidualResampler extends Resampler {
  private final Multinomial allotment;
  private final int[] certain;

  ResidualResampler(Weights weights) {
    super(weights);
    allotment = new Multinomial(weights.blocks);
    certain = new int[weights.blocks];
  }

  @Override
  void allot() {
    int left = weights.size;
    for (int block = 0; block < weights.blocks; block++) {
      survey(block);
      left -= certain[block];
    }
    allotment.draw(left, SplitMix.child(childStream, 0));
    for (int block = 0; block < weights.blocks; block++) {
      firstChild[block + 1] = firstChild[block] + certain[block] + allotment.counts[block];
    }
  }

  private void survey(int block) {
    int offset = Weights.offset(block);
    double scale = weights.scales[block];
    double wholes = 0;
    double remainders = 0;
    for (int particle = offset; particle < offset + weights.length(block); particle++) {
      double expected = weights.values.get(particle) * scale;
      double whole = Math.floor(expected);
      wholes += whole;
      remainders += expected - whole;
    }
    certain[block] = (int) wholes;
    allotment.masses[block] = remainders;
  }

  @Override
  void choose(Kernel kernel, int block, Scratch scratch, int[] ancestors) {
    int offset = Weights.offset(block);
    int n = weights.length(block);
    double scale = weights.scales[block];
    int shift = Offspring.shift(certain[block]);
    for (int j = 0; j < n; j++) {
      double expected = weights.values.get(offset + j) * scale;
      double whole = Math.floor(expected);
      scratch.numbers[j] = (long) whole << shift;
      scratch.tile.set(j, expected - whole);
    }
    int firstRandom = firstChild[block] + certain[block];
    scratch.offspring.list(
        kernel, scratch.numbers, n, 0, offset, ancestors, firstChild[block], firstRandom);
    if (allotment.counts[block] > 0) {
      scratch.table().build(kernel, scratch.tile, 0, n, allotment.masses[block]);
      scratch.sample(kernel, childStream, offset, ancestors, firstRandom, firstChild[block + 1]);
    }
  }

  @Override
  Scratch newScratch() {
    Scratch scratch = super.newScratch();
    scratch.table = new AliasTable();
    return scratch;
  }
}
