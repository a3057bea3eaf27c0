package org.glyap.internal.run;

import java.io.Serializable;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.rmc.Pruning;
import org.glyap.internal.rmc.Sampling;

/**
 * The user's options, checked.
 *
 * @param tolerance the half-width to reach; 0 if there is none
 * @param volume the dimension of the volumes whose growth is wanted; 1 for lengths
 * @param complex whether volumes and exponents are counted in complex dimensions, two real ones
 *     each
 */
public record Settings(
    MethodChoice method,
    Sizes sizes,
    Sampling sampling,
    Pruning pruning,
    DualChoice dual,
    int volume,
    double tolerance,
    long seed,
    int threads,
    KernelChoice kernel,
    PrecisionChoice precision,
    boolean complex)
    implements Serializable {
  /** Whether the user set something that only Monte Carlo has. */
  public boolean asksForMonteCarlo() {
    return sizes.areGiven()
        || sizes.burnIn() != Sizes.AUTOMATIC
        || sizes.replicates() != Sizes.AUTOMATIC
        || sampling.scheme() != null
        || sampling.ess() != null;
  }

  /** Whether the engine is free to choose the method. */
  public boolean isAutomatic() {
    return method == MethodChoice.AUTO && !asksForMonteCarlo();
  }

  /** Whether the user asked for the paper's own estimator, which must see the model as it is. */
  public boolean asksForPapersEstimator() {
    return method == MethodChoice.NAIVE || sizes.burnIn() == 0;
  }

  public boolean hasStart() {
    return sampling.start().length > 0;
  }

  public Settings withTolerance(double other) {
    return computedBy(method, sizes, sampling, dual, other, precision);
  }

  public Settings withoutDuality() {
    return computedBy(method, sizes, sampling, DualChoice.OFF, tolerance, precision);
  }

  public Settings withSeed(long other) {
    return new Settings(
        method, sizes, sampling, pruning, dual, volume, tolerance, other, threads, kernel,
        precision, complex);
  }

  /** Returns a copy for real volumes of this dimension, in the real form of a complex model. */
  public Settings real(int otherVolume) {
    return measuring(sampling, otherVolume, false);
  }

  /** Returns a copy for lengths in a model of another dimension, with the default start. */
  public Settings forOtherSpace() {
    return forLengthsFrom(new double[0]);
  }

  /** Returns a copy for lengths, from another start vector. */
  public Settings forLengthsFrom(double[] start) {
    return measuring(new Sampling(start, sampling.scheme(), sampling.ess()), 1, complex);
  }

  /** Returns a copy for one short guided run, given the nominal nanoseconds of a step. */
  public Settings brief(double cost) {
    Sizes small =
        new Sizes((int) Math.max(64, Math.min(1024, 1e5 / cost)), 128, Sizes.AUTOMATIC, 1);
    return computedBy(MethodChoice.GUIDED, small, sampling, dual, 0, PrecisionChoice.DOUBLE);
  }

  /** Returns a copy for a side question, in which the engine chooses the method and sizes. */
  public Settings automatic(double otherTolerance) {
    Sampling open = new Sampling(sampling.start(), null, null);
    return computedBy(
        MethodChoice.AUTO,
        Sizes.OPEN,
        open,
        DualChoice.OFF,
        otherTolerance,
        PrecisionChoice.DOUBLE);
  }

  /** Returns a copy that asks about other vectors or volumes. */
  private Settings measuring(Sampling sampling, int volume, boolean complex) {
    return new Settings(
        method, sizes, sampling, pruning, dual, volume, tolerance, seed, threads, kernel, precision,
        complex);
  }

  /** Returns a copy that answers the same question in another way. */
  private Settings computedBy(
      MethodChoice method,
      Sizes sizes,
      Sampling sampling,
      DualChoice dual,
      double tolerance,
      PrecisionChoice precision) {
    return new Settings(
        method, sizes, sampling, pruning, dual, volume, tolerance, seed, threads, kernel, precision,
        complex);
  }
}
