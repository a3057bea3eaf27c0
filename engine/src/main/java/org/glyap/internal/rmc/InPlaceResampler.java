package org.glyap.internal.rmc;

import java.util.Objects;
import org.glyap.internal.kernel.AncestorLoops;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Comb;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;

/**
 * Systematic resampling that moves only the extra children, into the holes that childless particles
 * leave. Most holes are filled from their own block, while it is in the cache for its next move.
 * The few that are left are first filled from other blocks. A donor is a particle with an extra
 * child.
 */
final class InPlaceResampler extends Resampler {
  /** With more particles than this, a float cannot count one particle's children to within two. */
  private static final int MOST_FLOATS = 1 << 20;

  /** With fewer rows, listing the holes and the donors costs more than gathering every particle. */
  private static final int LEAST_ROWS = 3;

  private final Row[] population;
  private final SystematicResampler systematic;

  // Lanes within a block. Each block has a part of both lists.
  private final int[] holes;
  private final int[] donors;

  // For each block: the holes that it fills itself, and the ends of its two lists.
  private final int[] filled;
  private final int[] holesEnd;
  private final int[] donorsEnd;

  InPlaceResampler(Weights weights, Row[] population) {
    super(weights);
    this.population = population;
    systematic = new SystematicResampler(weights, null);
    holes = new int[weights.size];
    donors = new int[weights.size + Comb.SLACK * weights.blocks];
    filled = new int[weights.blocks];
    holesEnd = new int[weights.blocks];
    donorsEnd = new int[weights.blocks];
  }

  static boolean suits(int rows, Arithmetic arithmetic, int particles) {
    return rows >= LEAST_ROWS
        && particles <= (arithmetic == Arithmetic.SINGLE ? MOST_FLOATS : Integer.MAX_VALUE / 2);
  }

  @Override
  void allot() {
    systematic.allot(childStream);
  }

  private int firstDonor(int block) {
    return systematic.firstChild[block] + Comb.SLACK * block;
  }

  @Override
  Scratch newScratch() {
    Scratch scratch = super.newScratch();
    scratch.comb = new Comb(weights.values.arithmetic());
    return scratch;
  }

  @Override
  boolean hasWork(int block) {
    return true;
  }

  @Override
  void choose(Kernel kernel, int block, Scratch scratch, int[] ancestors) {
    int offset = Weights.offset(block);
    Comb comb = Objects.requireNonNull(scratch.comb);
    comb.count(
        kernel,
        weights.values,
        offset,
        weights.length(block),
        weights.scales[block],
        systematic.starts[block] + systematic.phase());
    holesEnd[block] = comb.listHoles(holes, offset);
    donorsEnd[block] = comb.listDonors(donors, firstDonor(block));
    filled[block] = Math.min(holesEnd[block] - offset, donorsEnd[block] - firstDonor(block));
    for (int i = 0; ancestors.length > 0 && i < filled[block]; i++) {
      ancestors[offset + holes[offset + i]] = offset + donors[firstDonor(block) + i];
    }
  }

  @Override
  void finish(int[] ancestors) {
    int giver = -1;
    int donor = 0;
    int donorsLeft = 0;
    for (int block = 0; block < weights.blocks; block++) {
      for (int hole = Weights.offset(block) + filled[block]; hole < holesEnd[block]; ) {
        while (donorsLeft == 0 && giver + 1 < weights.blocks) {
          donor = firstDonor(++giver) + filled[giver];
          donorsLeft = donorsEnd[giver] - donor;
          addOffset(donors, donor, donorsLeft, giver);
        }
        if (donorsLeft == 0) {
          // Rounding has lost a child between two columns. The last block's slack has room for one.
          donor = donors.length - 1;
          donors[donor] = heaviest();
          donorsLeft = 1;
        }
        int count = Math.min(donorsLeft, holesEnd[block] - hole);
        addOffset(holes, hole, count, block);
        AncestorLoops.copy(population, donors, donor, holes, hole, count);
        for (int i = 0; ancestors.length > 0 && i < count; i++) {
          ancestors[holes[hole + i]] = donors[donor + i];
        }
        donor += count;
        donorsLeft -= count;
        hole += count;
      }
    }
  }

  private static void addOffset(int[] lanes, int from, int count, int block) {
    for (int i = from; i < from + count; i++) {
      lanes[i] += Weights.offset(block);
    }
  }

  /** The particle of the largest weight, which has a child of its own. */
  private int heaviest() {
    int block = 0;
    for (int other = 1; other < weights.blocks; other++) {
      block = weights.scales[other] > weights.scales[block] ? other : block;
    }
    int best = Weights.offset(block);
    for (int other = best, end = best + weights.length(block); other < end; other++) {
      best = weights.values.get(other) > weights.values.get(best) ? other : best;
    }
    return best;
  }

  @Override
  void loadChildren(Propagator propagator, Row[] parents, int[] ancestors, int block) {
    propagator.load(parents, Weights.offset(block), weights.length(block));
    AncestorLoops.copy(
        propagator.rows, donors, firstDonor(block), holes, Weights.offset(block), filled[block]);
  }
}
