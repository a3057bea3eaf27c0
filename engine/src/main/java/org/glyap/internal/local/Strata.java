package org.glyap.internal.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.glyap.internal.kernel.Elementary;

/**
 * Shares a population's particles among strata, so that the light ones are not lost: those of a
 * rare regime, far from the bulk, or just past a rare branch. Their masses stay right. This is the
 * weighted ensemble of Huber and Kim (1996). Not thread-safe.
 */
final class Strata {
  static final int RARITIES = 4;

  /** The share of the particles that is divided evenly among the strata that have any. */
  private static final double EVEN_SHARE = 0.25;

  /** A stratum with less of the mass than this gets no even share: nothing in it can matter. */
  private static final double NEGLIGIBLE = 1e-30;

  private final double[] masses;
  private final double[] boosts;
  private final IntArrayList occupied = new IntArrayList();

  Strata(int regimes) {
    masses = new double[regimes * Bulk.LEVELS * RARITIES];
    boosts = new double[masses.length];
  }

  static int of(int regime, int level, int rarity) {
    return (regime * Bulk.LEVELS + level) * RARITIES + rarity;
  }

  /** Writes each particle's priority for resampling: within a stratum, a multiple of its mass. */
  void prioritise(int[] strata, double[] particleMasses, double[] priorities) {
    double total = 0;
    for (int lane = 0; lane < strata.length; lane++) {
      if (masses[strata[lane]] == 0 && particleMasses[lane] > 0) {
        occupied.add(strata[lane]);
      }
      masses[strata[lane]] += particleMasses[lane];
      total += particleMasses[lane];
    }
    // The residual grows as a stratum's mass falls, which a cube root about makes up for.
    double roots = 0;
    for (int i = 0; i < occupied.size(); i++) {
      int stratum = occupied.getInt(i);
      boosts[stratum] = Elementary.exp2(Elementary.log2(masses[stratum] / total) / 3);
      roots += boosts[stratum];
    }
    for (int i = 0; i < occupied.size(); i++) {
      int stratum = occupied.getInt(i);
      boosts[stratum] =
          masses[stratum] > NEGLIGIBLE * total
              ? ((1 - EVEN_SHARE) * boosts[stratum] / roots + EVEN_SHARE / occupied.size())
                  / masses[stratum]
              : 1 / total;
      masses[stratum] = 0;
    }
    occupied.clear();
    for (int lane = 0; lane < strata.length; lane++) {
      priorities[lane] = particleMasses[lane] * boosts[strata[lane]];
    }
  }
}
