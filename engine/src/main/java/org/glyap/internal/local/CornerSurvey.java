package org.glyap.internal.local;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.glyap.internal.base.Workers;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.math.linear.Dense;

/**
 * Looks at the directions that a pilot never went to. A population begins at the corners of the
 * cone, and each particle is dropped when it reaches the pilot's bulk. If the mass that stays away
 * dies out, nothing out there outgrows the bulk, and its lifetime tells how long the far directions
 * take to fill. With no negative entry every vector is a sum of corners, so no other start can hide
 * more. With both signs the axes serve as corners, and the audit looks for blocks in other bases.
 *
 * @param steps for which the population was followed
 * @param survivors those that were still away then; none if their mass had died out
 */
record CornerSurvey(long steps, Optional<ParticleSample> survivors) {

  /** The mass has died out when it is this many bits below its peak: about 10⁻⁸. */
  private static final double DIED_OUT = 26;

  /** A burn-in leaves e⁻⁸ of the start, which is this share of those bits. */
  private static final double SHARE_FOR_BURN_IN = 0.45;

  /** A mass that gains this many bits in the later half of its time is outgrowing the bulk. */
  private static final double OUTGROWING = 4;

  /** A survey may always last this many burn-ins, since the corners need some to reach the bulk. */
  private static final int LEAST_BURN_INS = 4;

  /** A mass that outlives this many steps falls too slowly to be told from one that grows. */
  private static final long LONGEST = 2048;

  /** Each corner has at least this many particles. With more components, several share a corner. */
  private static final int PARTICLES_OF_CORNER = 4;

  /**
   * Follows the corners, for as long as suits the longest burn-in that is waited for. The pilot
   * steps beside them, and gives the growth.
   */
  static CornerSurvey of(Pilot pilot, long longestBurnIn) {
    long affordable = Math.min(LONGEST, (long) (longestBurnIn / SHARE_FOR_BURN_IN));
    long limit = Math.max(affordable, LEAST_BURN_INS * pilot.burnIn);
    WeightedEnsemble.Dynamics dynamics =
        pilot.charted().shape().linear() ? inPlainSums(pilot) : pilot.dynamics;
    WeightedEnsemble strays =
        pilot.another(dynamics, corners(dynamics.charted(), pilot.surveySize), pilot.surveySize);
    strays.keepOnlyFar();
    double log = 0;
    double peak = 0;
    double halfway = Double.POSITIVE_INFINITY;
    for (long step = 1, checkpoint = pilot.burnIn; ; step++) {
      log += strays.step(0, 1) - pilot.stepBeside() / Elementary.LN2;
      peak = Math.max(peak, log);
      if (!(log > peak - DIED_OUT)) {
        return new CornerSurvey(step, Optional.empty());
      }

      if (step >= limit || (step == checkpoint && log > halfway + OUTGROWING)) {
        return new CornerSurvey(step, Optional.of(strays.sample()));
      }
      if (step == checkpoint) {
        halfway = log;
        checkpoint *= 2;
      }
    }
  }

  /**
   * Returns the pilot's dynamics with each vector measured by the sum of its components. A length
   * that was fitted to the bulk gives almost no weight to the very components that are in question.
   */
  private static WeightedEnsemble.Dynamics inPlainSums(Pilot pilot) {
    Branches branches = pilot.charted().branches;
    int d = branches.dimension();
    Chart sum = new Chart(true, d, Dense.filled(d, 1));
    ParticleSample sample = pilot.population.sample().atUnitLength(sum);
    List<Chart> charts = Collections.nCopies(branches.regimeCount(), sum);
    return new WeightedEnsemble.Dynamics(
        new ChartedBranches(branches, pilot.charted().q, charts, sample.typical(1)),
        Workers.inTurn(charts.size(), regime -> Bulk.of(sample.within(regime), sum)),
        pilot.burnIn);
  }

  /** Returns the steps in which the mass of the far directions settles. */
  long burnIn() {
    return (long) (SHARE_FOR_BURN_IN * steps);
  }

  /** Returns each corner in each regime, with equal masses in the charts' own units. */
  private static ParticleSample corners(ChartedBranches charted, int particles) {
    int d = charted.branches.dimension();
    int regimes = charted.charts.size();
    int count = Math.min(d, particles / regimes / PARTICLES_OF_CORNER);
    double[][] vectors = new double[regimes * count][];
    for (int e = 0; e < vectors.length; e++) {
      vectors[e] = charted.charts.get(e / count).corner(e % count, count);
    }
    int[] regimeOf = IntStream.range(0, vectors.length).map(e -> e / count).toArray();
    return new ParticleSample(vectors, regimeOf, Dense.filled(vectors.length, 1));
  }
}
