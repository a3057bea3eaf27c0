package org.glyap;

import java.util.Objects;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.method.PrecisionChoice;
import org.glyap.internal.method.Settings;
import org.glyap.internal.method.population.Guidance;
import org.glyap.internal.method.population.ParticleSystem;
import org.glyap.internal.question.Moments;
import org.glyap.internal.text.Require;
import org.glyap.internal.transform.Frames;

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
   * default), start, resampling, ESS threshold, volume, seed, kernel and precision. It is double
   * unless {@link Precision#SINGLE} is asked for. Its rounding, for most models some millionths of
   * a step's growth, is then the caller's to allow for, and a step may leave the range of floats.
   * The other options are for {@link Glyap}, and are not used.
   *
   * @throws IllegalArgumentException if the ensemble is a differential equation, if q, the start or
   *     the volume does not suit it, or if the population does not fit in memory
   */
  public static Population of(Ensemble ensemble, double q, Options options) {
    Settings settings = options.settings(ensemble);
    Require.whole("the dimension of a volume", settings.volume(), 1, ensemble.dimension());
    ParticleSystem system =
        new ParticleSystem(
            settings.volume() == 1
                ? ensemble.model()
                : Frames.of(ensemble.model(), settings.volume(), false, settings.complex()),
            Moments.checkOrder(q),
            settings.sizes().particlesOr(DEFAULT_SIZE),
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
   * @throws IllegalArgumentException if a matrix has an entry that is not finite, or a vector
   *     leaves the range of floats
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

  /**
   * {@return a particle's weight, on a scale where the mean is 1}
   *
   * @throws IndexOutOfBoundsException if there is no such particle
   */
  public double weight(int particle) {
    return system.weight(Objects.checkIndex(particle, size()));
  }

  /**
   * {@return one component of a particle's unit vector} A complex one has two, its real and
   * imaginary parts. For a volume it is the first vector of the frame.
   *
   * @throws IndexOutOfBoundsException if there is no such particle or component
   */
  public double direction(int particle, int component) {
    return system.component(
        Objects.checkIndex(particle, size()), Objects.checkIndex(component, dimension));
  }
}
