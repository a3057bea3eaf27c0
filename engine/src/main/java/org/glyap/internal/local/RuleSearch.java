package org.glyap.internal.local;

import java.util.HashMap;
import java.util.Map;
import org.glyap.internal.kernel.Row;

/** Finds how fine a quadrature must be, by comparing rules on the particles of a pilot. */
final class RuleSearch {
  /** The most matrices that a run sums over. The rules that check it have up to 8 times more. */
  static final int MOST_BRANCHES = 4096;

  /**
   * Twice the nodes remove at least half of the error, even at a singularity. So the error is at
   * most twice the difference between the two rules, and this factor adds a margin.
   */
  private static final double SAFETY = 3;

  private final Rules rules;
  private final Pilot pilot;
  private final Map<Integer, ChartedBranches> chartedRules = new HashMap<>();
  private int level;

  /** Begins at the coarsest level, which is the pilot's. */
  RuleSearch(Rules rules, Pilot pilot) {
    this.rules = rules;
    this.pilot = pilot;
    chartedRules.put(0, pilot.charted());
  }

  private ChartedBranches charted(int other) {
    return chartedRules.computeIfAbsent(
        other, key -> pilot.chart(rules.branches(key, pilot.clock)));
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
      pilot.adopt(charted(level));
    }
    return error;
  }

  /** Estimates the rule's error from two finer rules, by differences that cannot cancel. */
  double error(Fit fit) {
    if (rules.isExact()) {
      return 0;
    }
    WeightedEnsemble population = pilot.population;
    int n = population.size;
    Expectation coarse = pilot.evaluated(charted(level), fit);
    Row differences = population.tile.row();
    double most = 0;
    for (int finer = level + 1; finer <= level + 2; finer++) {
      Row residuals = pilot.evaluated(charted(finer), fit).residuals;
      pilot.kernel.combine(1, residuals, -1, coarse.residuals, 0, differences, n);
      pilot.kernel.abs(1, differences, 0, differences, n);
      Totals totals =
          Totals.of(population.masses, coarse.functionValues, differences, differences, n);
      most = Math.max(most, Math.abs(totals.residual() / totals.functionValue()));
    }
    return Double.isNaN(most) ? Double.POSITIVE_INFINITY : SAFETY * most + rules.error();
  }
}
