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
import org.glyap.internal.rmc.CarriedRows;
import org.glyap.internal.rmc.Snapshot;
import org.glyap.internal.rmc.SnapshotCursor;
import org.glyap.internal.rmc.TunedPopulation;
import org.glyap.internal.sampled.moments.GrowthSeries;
import org.jspecify.annotations.Nullable;

/**
 * One population of Resampled Monte Carlo, for a host that runs its own loop and wants ℓ(q), the
 * growth rate of the q-th moment of a length. This prints ℓ(2) of the random Fibonacci sequence,
 * which is 0.4812:
 *
 * <pre>{@code
 * Options options = Options.builder().particles(4096).seed(1).build();
 * Population population = Population.external(2, 2.0, options);
 * double[][] entries = new double[4][4096]; // entries[2*i + j][k] is A(i, j) for particle k
 * Arrays.fill(entries[1], 1);
 * Arrays.fill(entries[2], 1);
 * SplittableRandom random = new SplittableRandom(1);
 * for (int step = 0; step < 1000; step++) {
 *   Arrays.setAll(entries[0], k -> random.nextBoolean() ? 1 : -1);
 *   population.step(entries);
 * }
 * System.out.println(population.estimate());
 * }</pre>
 *
 * <p>Resampling copies some particles and drops others. If the matrices depend on a state that the
 * host keeps for each particle, such as a position, the population must {@link #carry} that state,
 * or the value is wrong. For Lyapunov exponents, use {@link Tangents}.
 *
 * <p>It steps on the calling thread, and on those of any {@link Options.Builder#executor executor}.
 * Not thread-safe.
 *
 * <p>A step allocates nothing, but for what an executor does to take a task. The vector loops must
 * be compiled first: {@link #warmUp} does that at once. Otherwise the first second's steps use
 * scalar loops with the same bits, and then start the JVM's one background task for it, which makes
 * garbage for a second or two.
 */
public final class Population {
  private final PopulationPlan plan;
  private final HostedKernel hosted;
  private final TunedPopulation tuned;
  private final int dimension;
  private final GrowthSeries series;
  private CarriedRows carried;

  /** A view of one of the caller's arrays. */
  private final Row target = new Row(new double[0]);

  private @Nullable Snapshot snapshot;

  private Population(PopulationPlan plan, HostedKernel hosted, Kernel kernel) {
    this.plan = plan;
    this.hosted = hosted;
    tuned = plan.tuned(kernel);
    dimension = plan.model().dimension();
    series =
        new GrowthSeries(
            tuned,
            plan.q(),
            dimension > plan.settings().volume(),
            plan.settings().sizes().burnIn());
    carried = new CarriedRows(tuned, new double[0][]);
  }

  private static Population start(PopulationPlan plan, Options options) {
    HostedKernel hosted = Kernels.hosted(plan.settings().kernel(), options.helpers());
    return Memory.allocate(
        "a population of " + plan.size() + " particles needs",
        Memory.remedy(plan.size()),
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
   * Starts a population for the moment of order q of an ensemble. Of the options it uses the
   * particles (16,384 by default), start, burn-in, resampling, ESS threshold, volume, seed, kernel
   * and precision, and the executor with its number of threads. It uses doubles unless {@link
   * Precision#SINGLE} is asked for. A step may then leave the range of floats, and is refused if it
   * does. The other options are for {@link Glyap}, and are not used.
   *
   * @throws IllegalArgumentException if the ensemble is a differential equation, if q, the start or
   *     the volume does not suit it, or if the population does not fit in memory
   */
  public static Population of(Ensemble ensemble, double q, Options options) {
    return start(
        new PopulationPlan(ensemble.model(), ensemble.warnings(), q, options.settings(ensemble)),
        options);
  }

  /**
   * Starts a population for the moment of order q of real d×d matrices, which the caller brings to
   * each {@link #step(double[][]) step}. Of the options it uses the particles (16,384 by default),
   * start, burn-in, resampling, ESS threshold, volume, seed, kernel and precision, and the executor
   * with its number of threads. It uses doubles unless {@link Precision#SINGLE} is asked for.
   *
   * @throws IllegalArgumentException if d is not from 1 to 4,096, if q, the start or the volume
   *     does not suit it, or if the population does not fit in memory
   */
  public static Population external(int d, double q, Options options) {
    Constructions.requireSmall(d);
    return start(
        new PopulationPlan(new ExternalMatrices(d), List.of(), q, options.settings(d, false)),
        options);
  }

  /**
   * Compiles the loops of this population's steps now, which takes a few seconds. It steps a small
   * copy, so it may call a function of the ensemble's, and moves nothing here. An interrupt ends it
   * early.
   *
   * @throws IllegalArgumentException if the copy does not fit in memory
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
   * Makes the host's own numbers follow the particles: {@code state[i][k]} belongs to particle k.
   * From now on a step ends with any resampling that is due, and moves these numbers in place. So
   * the host always reads the state of the particle that it moves next, and the weights that it
   * reads after a resampling are all 1. A resampling that is due already is done now. Snapshots
   * hold the rows.
   *
   * <p>Between steps the host may write to the rows, or put other arrays into {@code state}. For a
   * state that is not numbers, carry a row of indices into it. A later call replaces the rows.
   *
   * @param state any number of arrays, each of length K
   * @throws IllegalArgumentException if an array has another length, stands in two rows, or leaves
   *     no memory for a copy
   */
  public void carry(double[][] state) {
    Objects.requireNonNull(state, "state");
    carried =
        Memory.allocate("carrying a state needs", "lower K", () -> new CarriedRows(tuned, state));
    carried.resample();
  }

  /**
   * Resamples now if that is due, as the next step would have. A caller who keeps a state for each
   * particle then gives particle k the state of {@code ancestors[k]}. With {@link #carry} there is
   * no need for that, and no resampling is ever due here.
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
   * Moves and weighs every particle by a new matrix of the ensemble. It first resamples if that is
   * due, or does so last if it {@linkplain #carry carries} a state.
   *
   * @return the step's log growth. The exponential of the sum of N of them is an unbiased estimate
   *     of E‖X_N‖^q. It stays at −∞ once the population has died out, and at +∞ after a zero
   *     stretch at negative q.
   * @throws IllegalArgumentException if a matrix has an entry that is not finite, a vector leaves
   *     the range of floats, or a carried row has lost its shape
   * @throws IllegalStateException if the population is {@link #external}
   */
  public double step() {
    if (plan.model() instanceof ExternalMatrices) {
      throw new IllegalStateException(
          "an external population has no matrices of its own; call step(entries)");
    }
    carried.check();
    return finishStep(tuned.step());
  }

  private double finishStep(double growth) {
    series.add(growth);
    carried.resample();
    return growth;
  }

  /**
   * Moves and weighs every particle of an {@link #external} population by the caller's matrices. It
   * first resamples if that is due, or does so last if it {@linkplain #carry carries} a state.
   * Arrays of the population's own precision are read where they lie, and none is changed. A step
   * that is refused changes nothing.
   *
   * @param entries {@code entries[i*d + j][k]} is A(i, j) for particle k
   * @return the step's log growth; it stays infinite once the population has ended
   * @throws IllegalArgumentException if the shape is not [d·d][K], an entry is not finite, or a
   *     carried row has lost its shape
   * @throws IllegalStateException if the population has an ensemble
   */
  public double step(double[][] entries) {
    host().view(entries, size());
    return stepByHost();
  }

  /**
   * Moves and weighs every particle of an {@link #external} population by the caller's matrices,
   * given in floats. It first resamples if that is due, or does so last if it {@linkplain #carry
   * carries} a state. No array is changed, and a step that is refused changes nothing.
   *
   * @param entries {@code entries[i*d + j][k]} is A(i, j) for particle k
   * @return the step's log growth; it stays infinite once the population has ended
   * @throws IllegalArgumentException if the shape is not [d·d][K], an entry is not finite, or a
   *     carried row has lost its shape
   * @throws IllegalStateException if the population has an ensemble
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
    carried.check();
    try {
      return finishStep(tuned.step());
    } catch (IllegalArgumentException e) {
      throw host().explain(e, plan.arithmetic());
    }
  }

  /**
   * Estimates ℓ(q) for one step from the steps so far, and disturbs nothing. It leaves out the
   * {@linkplain Options.Builder#burnIn burn-in} of the options, or else chooses one. It corrects
   * for the bias of a finite K, unless that burn-in is 0. The interval is open, with a warning,
   * until 64 steps have been taken, not counting any given burn-in; also while the growth has a
   * trend, and above if K is too small.
   *
   * <p>It knows only the growths that it has seen, even for an ensemble. It cannot check for:
   *
   * <ul>
   *   <li>a rare matrix that never came, or a moment that is infinite because of such matrices;
   *   <li>a direction or a state that no particle reached;
   *   <li>a weak memory that lasts for more than about a fiftieth of the run, such as that of the
   *       start direction where the two largest exponents nearly tie;
   *   <li>a state that was not {@linkplain #carry carried}, or copies of a particle that never
   *       part, as in a flow with no noise;
   *   <li>random numbers that the particles share. The value is then that of the one history which
   *       they had.
   * </ul>
   *
   * <p>{@link Glyap#estimate(Ensemble, double, Options)} examines an ensemble for such traps.
   *
   * @return the value with its 95% interval; its details have the {@code steps} and the {@code
   *     burnIn}
   */
  public Estimate estimate() {
    return new Estimate(series.result(plan.arithmetic()), plan.warnings());
  }

  /**
   * Goes back to the start vector and forgets every step, as a new population with this seed would
   * be. Rows that it {@linkplain #carry carries} are still carried, and keep their numbers.
   */
  public void restart(long seed) {
    tuned.restart(SplitMix.child(seed, 0));
    series.restart(plan.settings().sizes().burnIn());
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
   * Writes the weight of every particle, on a scale where the mean is 1.
   *
   * @throws IllegalArgumentException if the length is not K
   */
  public void weights(double[] weights) {
    requireSize("weights", weights.length);
    tuned.weights(weights);
  }

  /**
   * Writes the unit vector of every particle: component i of particle k goes to {@code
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
   * {@return the particles, their weights, any carried rows, the random stream and what {@link
   * #estimate} needs, in a format that later releases read}
   *
   * @throws IllegalArgumentException if that does not fit in memory
   */
  public byte[] save() {
    return snapshot().save(this::visit);
  }

  /**
   * Goes on, bit for bit, from where a population was saved. That must have had the same model, q,
   * size, volume, precision and resampling; its seed, start, kernel and threads may differ. It must
   * have {@linkplain #carry carried} as many rows as this one, whose arrays receive them. The
   * estimate goes on too, with the saved burn-in; from a snapshot of format 1 it begins afresh.
   *
   * @throws IllegalArgumentException if the bytes are damaged, or are those of another kind of
   *     population. This one is then unchanged.
   */
  public void restore(byte[] saved) {
    snapshot().restore(saved, this::visit);
  }

  private void visit(SnapshotCursor cursor) {
    carried.visit(cursor);
    tuned.visit(cursor);
    if (cursor.format() > 1) {
      series.visit(cursor);
    } else if (cursor.isReading()) {
      series.restart(plan.settings().sizes().burnIn());
    }
  }

  private Snapshot snapshot() {
    if (snapshot == null) {
      snapshot = plan.snapshot();
    }
    return snapshot;
  }
}
