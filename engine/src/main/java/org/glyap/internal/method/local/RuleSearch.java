package org.glyap.internal.method.local;

import java.util.HashMap;
import java.util.Map;
import org.glyap.internal.kernel.Row;

/** Finds how fine a quadrature must be, by comparing rules on the particles of a pilot. */
final class RuleSearch {
  /** The most matrices that a run sums over. Those that check it are up to eight times as many. */
  static final int MOST_BRANCHES = 4096;

  /**
   * Twice the nodes remove at least half of the error even at a singularity, and this is a little
   * more than the factor that follows.
   */
  private static final double SAFETY = 3;

  private final Rules rules;
  private final Pilot pilot;
  private final Map<Integer, Atlas> atlases = new HashMap<>();
  private int level;

  /** Begins at the coarsest level, which is the pilot's. */
  RuleSearch(Rules rules, Pilot pilot) {
    this.rules = rules;
    this.pilot = pilot;
    atlases.put(0, pilot.atlas());
  }

  private Atlas atlas(int other) {
    return atlases.computeIfAbsent(other, key -> pilot.atlasOf(rules.branches(key, pilot.clock)));
  }

  /** Gives the pilot the first rule that meets an aim, or else the finest within a size. */
  double refine(Fit fit, double aim, double mostBranches) {
    int before = level;
    double error = error(fit);
    while (error > aim
        && rules.size(level + 1) <= mostBranches
        && Double.isFinite(rules.size(level + 3))) {
      level++;
      error = error(fit);
    }
    if (level > before) {
      pilot.adopt(atlas(level));
    }
    return error;
  }

  /** Each particle's difference counts by its size, so that none cancels another by luck. */
  double error(Fit fit) {
    if (rules.isExact()) {
      return 0;
    }
    Swarm swarm = pilot.swarm;
    Expectation coarse = pilot.evaluated(atlas(level), fit);
    Row differences = swarm.tile.row();
    double most = 0;
    for (int finer = level + 1; finer <= level + 2; finer++) {
      pilot.kernel.combine(
          1,
          pilot.evaluated(atlas(finer), fit).residuals,
          -1,
          coarse.residuals,
          0,
          differences,
          swarm.size);
      pilot.kernel.abs(1, differences, 0, differences, swarm.size);
      Totals totals = Totals.of(swarm.masses, coarse.worths, differences, differences, swarm.size);
      most = Math.max(most, Math.abs(totals.residual() / totals.worth()));
    }
    return Double.isNaN(most) ? Double.POSITIVE_INFINITY : SAFETY * most + rules.error();
  }
}
