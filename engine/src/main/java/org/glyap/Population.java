package org.glyap;

import java.util.Objects;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.method.PrecisionChoice;
import org.glyap.internal.method.Settings;
import org.glyap.internal.method.Sizes;
import org.glyap.internal.method.population.Guidance;
import org.glyap.internal.method.population.ParticleSystem;
import org.glyap.internal.question.Moments;

/**
 * One population of Resampled Monte Carlo, for callers who run their own loop. It works on the
 * calling thread and allocates nothing in a step. Not thread-safe.
 */
public final class Population {
  private static final int DEFAULT_SIZE = 1 << 14;

  private final ParticleSystem system;
  private final int dimension;

  private Population(ParticleSystem system, int dimension) {
    this.system = system;
    this.dimension = dimension;
  }

  /**
   * Starts a population for the moment of order q. Of the options it uses the particles (16,384 by
   * default), start, resampling, ESS threshold, seed, kernel and precision. It is double unless
   * {@link Precision#SINGLE} is asked for. Its rounding, for most models some millionths of a
   * step's growth, is then the caller's to allow for, and a step that leaves the range of floats
   * throws IllegalArgumentException.
   */
  public static Population of(Ensemble ensemble, double q, Options options) {
    Settings settings = options.settings(ensemble);
    int size =
        settings.sizes().particles() == Sizes.AUTOMATIC
            ? DEFAULT_SIZE
            : settings.sizes().particles();
    ParticleSystem system =
        new ParticleSystem(
            ensemble.model(),
            Moments.checkOrder(q),
            size,
            settings.sampling(),
            Guidance.NONE,
            settings.kernel(),
            settings.precision() == PrecisionChoice.SINGLE ? Arithmetic.SINGLE : Arithmetic.DOUBLE,
            SplitMix.child(settings.seed(), 0));
    return new Population(system, ensemble.model().dimension());
  }

  /**
   * Resamples if that is due, then moves and weighs every particle.
   *
   * @return the step's log growth. The exponential of the sum of N of them is an unbiased estimate
   *     of E‖X_N‖^q. It stays at −∞ once the population has died out, and at +∞ after a zero
   *     stretch at negative q.
   */
  public double step() {
    return system.step();
  }

  /** Goes back to the start vector, as a new population with this seed would be. */
  public void restart(long seed) {
    system.restart(SplitMix.child(seed, 0));
  }

  /** {@return K, the number of particles} */
  public int size() {
    return system.size();
  }

  /** {@return the effective sample size of the weights, at most K} */
  public double effectiveSize() {
    return system.effectiveSize();
  }

  /** {@return a particle's weight, on a scale where the mean is 1} */
  public double weight(int particle) {
    return system.weight(Objects.checkIndex(particle, size()));
  }

  /**
   * {@return one component of a particle's unit vector} A complex one has two, its real and
   * imaginary parts.
   */
  public double direction(int particle, int component) {
    return system.component(
        Objects.checkIndex(particle, size()), Objects.checkIndex(component, dimension));
  }
}
