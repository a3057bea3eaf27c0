package org.glyap.internal.local;

import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;
import org.glyap.internal.run.Settings;
import org.glyap.internal.run.Tuning;

/**
 * Decides how many nominal nanoseconds a fit may take, given the time that it may save.
 *
 * @param onTrial whether plain sampling will be used if the fit does not pay
 */
record FitBudget(Settings settings, Model model, double q, boolean onTrial) {
  /** The half-width that is aimed for when no tolerance is given. */
  private static final double USUAL_AIM = 1e-10;

  /** The share of plain sampling's time that a fit may take before it has shown that it pays. */
  private static final double TRIAL_SHARE = 0.1;

  /** The share of a run's time that the next, larger fit may take. */
  private static final double FIT_SHARE = 0.5;

  /** The variance of a log stretch that is assumed until one has been seen. */
  private static final double USUAL_VARIANCE = 0.02;

  /** A squared half-width is this times variance/measurements: 2², doubled for correlation. */
  private static final double SPREAD = 8;

  // How many times faster than plain particles other methods are (docs/reference/performance.md).
  private static final double GAIN_OF_FRAMES = 2;
  private static final double GAIN_OF_GUIDING = 5;
  private static final double GAIN_OF_SORTING = 100;

  double aim() {
    return settings.tolerance() > 0 ? settings.tolerance() : USUAL_AIM;
  }

  /** Returns the nanoseconds that reach the aim, capped at the usual work with no tolerance. */
  private double work(double inefficiency) {
    double needed = SPREAD * inefficiency / (aim() * aim());
    return settings.tolerance() > 0 ? needed : Math.min(needed, Tuning.DEFAULT_WORK);
  }

  /** The half-width that a candidate would reach in ten seconds. */
  static double halfWidthInTenSeconds(BasisSearch.Candidate candidate) {
    return Math.sqrt(SPREAD * candidate.inefficiency() / 1e10);
  }

  /** Returns the number of measurements with which a candidate reaches the aim. */
  double measurements(BasisSearch.Candidate candidate) {
    return work(candidate.inefficiency()) / candidate.cost();
  }

  /** The variance times the cost of the method that would be used otherwise. */
  private double samplingInefficiency(double stretchVariance) {
    boolean sortable = model.dimension() <= 3 && Capability.INDEPENDENT.isIn(model);
    double momentGain = sortable ? GAIN_OF_SORTING : GAIN_OF_GUIDING;
    double gain = q == 0 ? GAIN_OF_FRAMES : momentGain;
    return (q == 0 ? 1 : q * q) * stretchVariance * (4 + model.cost()) / gain / 2;
  }

  /** Returns the most nanoseconds for a pilot. One for a linear chart nearly always pays. */
  double forPilot(boolean linear) {
    return onTrial
        ? (linear ? 1 : TRIAL_SHARE) * work(samplingInefficiency(USUAL_VARIANCE))
        : Double.POSITIVE_INFINITY;
  }

  boolean pays(double inefficiency, Pilot pilot) {
    return !onTrial
        || inefficiency <= samplingInefficiency(pilot.stretchVariance)
        || work(inefficiency) < TRIAL_SHARE * pilot.work;
  }

  /** Whether a larger fit than the best so far is worth {@code more} nanoseconds. */
  boolean allows(double more, BasisSearch.Candidate best, Pilot pilot) {
    boolean proven = pilot.charted().shape().linear() || pays(best.inefficiency(), pilot);
    // What a poor fit leaves is as slow to change as the population, and that lengthens its run.
    double correlation = Math.max(1, (double) pilot.memory() / best.stride());
    boolean worthwhile =
        settings.tolerance() > 0
            ? correlation * measurements(best) > Tuning.BATCHES
                && more <= FIT_SHARE * work(correlation * best.inefficiency())
            // With no tolerance the aim is only a wish, and a run of the usual length may miss it.
            : measurements(best) > Tuning.BATCHES && pilot.work + more <= Tuning.DEFAULT_WORK;
    double mostOnTrial = TRIAL_SHARE * work(samplingInefficiency(pilot.stretchVariance));
    return worthwhile && (proven || pilot.work + more <= mostOnTrial);
  }
}
