package org.glyap.internal.sampled.finite;

import org.glyap.internal.base.Concern;
import org.glyap.internal.facts.Features;
import org.glyap.internal.math.linear.Logs;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Tolerance;

/** Turns the mean of some replicates into a chance with an interval. */
final class ChanceInterval {
  /** Below e to this power a chance is scaled, so that its errors do not underflow. */
  private static final double LEAST_LOG = -640;

  /** If unmade draws may add over this many times the chance, only a bound is given. */
  private static final double MOST_MISSED = 10;

  private ChanceInterval() {}

  /**
   * Returns the chance, in a unit that keeps it within the range of doubles.
   *
   * @param logMissed the natural logarithm of a bound on what draws that were never made may add
   */
  static Result of(ReplicateMean mean, Proposal proposal, double logMissed, Tolerance tolerance) {
    String name = HorizonEstimator.name(proposal);
    // The bound of plain paths holds for as many of them as were kept, or for all if a tilt cannot
    // mislead.
    double plain =
        proposal.mixed() ? StrandBalance.PLAIN_SHARE / (2 + proposal.strands().size()) : 1;
    double unseen = Math.min(1, Features.RULE_OF_THREE / (plain * mean.paths()));
    if (mean.log() == Logs.ZERO) {
      // More paths lower this bound, but can never bring it within a share of zero.
      ErrorSource source = tolerance.absolute() > 0 ? ErrorSource.UNDRAWN : ErrorSource.BOUNDS;
      return Result.exactly(name, 0)
          .widened(source, 0, unseen)
          .warn(
              Concern.NEVER_SEEN,
              "no path met this event, so there is only an upper bound on its chance");
    }
    double logMore = Math.min(logMissed, StrictMath.log(unseen));
    // Plain paths that either meet an event or miss it need no more than a few to tell its chance.
    boolean erratic = (proposal.isWeighted() || proposal.roughness() != null) && mean.erratic();
    if (logMore > mean.log() + StrictMath.log(MOST_MISSED)) {
      return bound(name, mean, erratic ? unseen : StrictMath.exp(logMore))
          .warn(
              Concern.RARE_MATRIX,
              "draws that the run never made may lead to this event more often, so the value may be"
                  + " far too low, and the interval is only a bound");
    }
    if (erratic) {
      return bound(name, mean, unseen)
          .warn(
              Concern.FEW_SAMPLES,
              "a few paths carry this chance, so it may be far too low, and the interval is only a"
                  + " bound; raise K");
    }
    double unit = Math.min(0, mean.log() - LEAST_LOG);
    double value = StrictMath.exp(mean.log() - unit);
    return Result.of(name, value, mean.relative().times(value))
        .inUnit(unit)
        .widened(ErrorSource.UNDRAWN, 0, StrictMath.exp(logMore - unit));
  }

  private static Result bound(String name, ReplicateMean mean, double more) {
    double value = StrictMath.exp(mean.log());
    return Result.exactly(name, value)
        .widened(ErrorSource.BOUNDS, value, more + value * mean.relative().above());
  }

  /** Caps a seldom seen event's chance by that of a likelier event which contains it. */
  static Result atMost(Result rare, Result likelier) {
    if (rare.low() > 0 || !(likelier.logHigh() < rare.logHigh())) {
      return rare;
    }
    double value = Math.min(likelier.high(), StrictMath.exp(rare.logValue() - likelier.logUnit()));
    return rare.within(ErrorSource.BOUNDS, value, 0, likelier.high()).inUnit(likelier.logUnit());
  }
}
