package org.glyap;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.glyap.internal.base.Memory;
import org.glyap.internal.kernel.HostedKernel;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.model.ExternalMatrices;
import org.glyap.internal.rmc.Snapshot;
import org.glyap.internal.rmc.TunedPopulation;
import org.jspecify.annotations.Nullable;

/**
 * One population of Resampled Monte Carlo, for callers who run their own loop. It steps on the
 * calling thread, and on those of any {@link Options.Builder#executor executor}. Not thread-safe.
 *
 * <p>A step allocates nothing, but for what an executor does to take a task. The vector loops must
 * be compiled first: {@link #warmUp} does that at once. Otherwise the first second's steps use
 * scalar loops with the same bits, and then start one background task for it, which makes garbage
 * for a second or two.
 */
public final class Population {
  private final PopulationPlan plan;
  private final HostedKernel hosted;
  private final TunedPopulation tuned;
  private final int dimension;

  /** A view of one of the caller's arrays. */
  private final Row target = new Row(new double[0]);

  private @Nullable Snapshot snapshot;

  private Population(PopulationPlan plan, HostedKernel hosted, Kernel kernel) {
    this.plan = plan;
    this.hosted = hosted;
    tuned = plan.tuned(kernel);
    dimension = plan.model().dimension();
  }

  private static Population start(PopulationPlan plan, Options options) {
    HostedKernel hosted = Kernels.hosted(plan.settings().kernel(), options.helpers());
    return Memory.allocate(
        "a population of " + plan.size() + " particles needs",
        "lower K",
        () -> {
          Population population = new Population(plan, hosted, hosted.kernel());
          Executor executor = options.executor();
          if (executor != null) {
            population.tuned.useThreads(plan.settings().threads(), executor);
          }
          return population;
        });
  }

  /**
   * Starts a population for the moment of order q. Of the options it uses the particles (16,384 by
   * default), start, resampling, ESS threshold, volume, seed, kernel and precision, and the
   * executor with its number of threads. It uses doubles unless {@link Precision#SINGLE} is asked
   * for. The rounding of floats, for most models some millionths of a step's growth, is then the
   * caller's to allow for, and a step may leave the range of floats. The other options are for
   * {@link Glyap}, and are not used.
   *
   * @throws IllegalArgumentException if the ensemble is a differential equation, if q, the start or
   *     the volume does not suit it, or if the population does not fit in memory
   */
  public static Population of(Ensemble ensemble, double q, Options options) {
    return start(new PopulationPlan(ensemble.model(), q, options.settings(ensemble)), options);
  }

  /**
   * Starts a population as {@link #of} does, for real d×d matrices that the caller brings to each
   * {@link #step(double[][]) step}.
   *
   * @throws IllegalArgumentException if d is not from 1 to 4,096, if q, the start or the volume
   *     does not suit it, or if the population does not fit in memory
   */
  public static Population external(int d, double q, Options options) {
    Constructions.requireSmall(d);
    return start(
        new PopulationPlan(new ExternalMatrices(d), q, options.settings(d, false)), options);
  }

  /**
   * Compiles the loops of this population's steps now, which takes a few seconds. It steps a small
   * copy, so it may call a function of the ensemble's, and moves nothing here.
   */
  public void warmUp() {
    hosted.warmUp(
        used -> Memory.allocate("a warm-up needs", "step without one", () -> warmUpCopies(used)));
  }

  private Runnable warmUpCopies(Kernel used) {
    List<WarmUpPopulation> all =
        plan.warmUpCopies()
            .map(small -> new WarmUpPopulation(new Population(small, hosted, used), small))
            .toList();
    return () -> all.forEach(WarmUpPopulation::run);
  }

  /**
   * Resamples now if that is due, as the next step would have. A caller who keeps a state for each
   * particle then gives particle k the state of {@code ancestors[k]}.
   *
   * @param ancestors receives each particle's parent, which is itself if no resampling was due
   * @throws IllegalArgumentException if its length is not K
   */
  public void resample(int[] ancestors) {
    requireSize("ancestors", ancestors.length);
    tuned.resample(ancestors);
  }

  private void requireSize(String array, int length) {
    if (length != size()) {
      throw new IllegalArgumentException(
          "an array of %s has the length %s, but there are %s particles"
              .formatted(array, length, size()));
    }
  }

  /**
   * Resamples if that is due, then moves and weighs every particle.
   *
   * @return the step's log growth. The exponential of the sum of N of them is an unbiased estimate
   *     of E‖X_N‖^q. It stays at −∞ once the population has died out, and at +∞ after a zero
   *     stretch at negative q.
   * @throws IllegalArgumentException if a matrix has an entry that is not finite, or a vector
   *     leaves the range of floats
   * @throws IllegalStateException if the population is {@link #external}
   */
  public double step() {
    if (plan.model() instanceof ExternalMatrices) {
      throw new IllegalStateException(
          "an external population has no matrices of its own; call step(entries)");
    }
    return tuned.step();
  }

  /**
   * Takes a {@link #step() step} of an {@link #external} population, with the caller's matrices.
   * Arrays of the population's own precision are read where they lie, and none is changed. A step
   * that is refused changes nothing.
   *
   * @param entries {@code entries[i*d + j][k]} is A(i, j) for particle k
   * @return the step's log growth
   * @throws IllegalArgumentException if the shape is not [d·d][K], or an entry is not finite
   * @throws IllegalStateException if the population has an ensemble
   */
  public double step(double[][] entries) {
    host().view(entries, size());
    return stepByHost();
  }

  /**
   * Takes a step of an {@link #external} population with matrices in floats, and is otherwise like
   * {@link #step(double[][])}.
   *
   * @param entries {@code entries[i*d + j][k]} is A(i, j) for particle k
   * @return the step's log growth
   */
  public double step(float[][] entries) {
    host().view(entries, size());
    return stepByHost();
  }

  private ExternalMatrices host() {
    if (plan.model() instanceof ExternalMatrices host) {
      return host;
    }
    throw new IllegalStateException(
        "this population draws its own matrices; call step(), or start from Population.external");
  }

  private double stepByHost() {
    try {
      return tuned.step();
    } catch (IllegalArgumentException e) {
      throw host().explain(e, plan.arithmetic());
    }
  }

  /** Goes back to the start vector, as a new population with this seed would be. */
  public void restart(long seed) {
    tuned.restart(SplitMix.child(seed, 0));
  }

  /** {@return K, the number of particles} */
  public int size() {
    return tuned.particles.size;
  }

  /** {@return the effective sample size of the weights, at most K} */
  public double effectiveSize() {
    return tuned.effectiveSize();
  }

  /**
   * {@return a particle's weight, on a scale where the mean is 1}
   *
   * @throws IndexOutOfBoundsException if there is no such particle
   */
  public double weight(int particle) {
    return tuned.weight(Objects.checkIndex(particle, size()));
  }

  /**
   * {@return one component of a particle's unit vector} A complex one has two, its real and
   * imaginary parts. For a volume it is the first vector of the frame.
   *
   * @throws IndexOutOfBoundsException if there is no such particle or component
   */
  public double direction(int particle, int component) {
    return tuned.particles.rows[Objects.checkIndex(component, dimension)].get(
        Objects.checkIndex(particle, size()));
  }

  /**
   * Writes the {@link #weight} of every particle.
   *
   * @throws IllegalArgumentException if the length is not K
   */
  public void weights(double[] weights) {
    requireSize("weights", weights.length);
    tuned.weights(weights);
  }

  /**
   * Writes the {@link #direction} of every particle: component i of particle k goes to {@code
   * directions[i][k]}.
   *
   * @throws IllegalArgumentException if the shape is not [d][K], or [2d][K] for complex vectors
   */
  public void directions(double[][] directions) {
    if (directions.length != dimension) {
      throw new IllegalArgumentException(
          "a direction has %s components, but there are %s arrays"
              .formatted(dimension, directions.length));
    }
    for (double[] component : directions) {
      requireSize("directions", component.length);
    }
    for (int i = 0; i < dimension; i++) {
      target.view(directions[i]);
      tuned.particles.rows[i].copyTo(target, size());
    }
  }

  /**
   * {@return the particles, their weights and the random stream, in a format that later releases
   * read}
   */
  public byte[] save() {
    return snapshot().save(tuned);
  }

  /**
   * Goes on, bit for bit, from where a population was saved. That must have had the same model, q,
   * size, volume, precision and resampling; its seed, start, kernel and threads may differ.
   *
   * @throws IllegalArgumentException if the bytes are damaged, or are those of another kind of
   *     population. This one is then unchanged.
   */
  public void restore(byte[] saved) {
    snapshot().restore(saved, tuned);
  }

  private Snapshot snapshot() {
    if (snapshot == null) {
      snapshot = plan.snapshot();
    }
    return snapshot;
  }
}
