package org.glyap;

import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import org.glyap.internal.ask.RelativeTolerance;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.RemoteRunner;
import org.glyap.internal.base.Require;
import org.glyap.internal.base.Threads;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Complexes;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.rmc.Pruning;
import org.glyap.internal.rmc.Sampling;
import org.glyap.internal.rmc.Scheme;
import org.glyap.internal.run.DualChoice;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.PrecisionChoice;
import org.glyap.internal.run.Settings;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.Tolerance;
import org.glyap.internal.run.VectorLength;
import org.jspecify.annotations.Nullable;

/** How to compute. Immutable; whatever is not set is chosen by the engine. */
public final class Options {
  private final Values values;
  private final long seed;

  private Options(Values values) {
    this.values = values;
    // 53 bits, so that the seed survives a JSON reader that has only doubles.
    seed = values.seed != null ? values.seed : new SplittableRandom().nextLong() >>> 11;
  }

  /** {@return the default options, with a new random seed} */
  public static Options defaults() {
    return builder().build();
  }

  /** {@return a builder that holds the defaults} */
  public static Builder builder() {
    return new Builder(new Values());
  }

  /** {@return a builder that holds these options, seed included} */
  public Builder toBuilder() {
    return new Builder(values.copy()).seed(seed);
  }

  /** {@return the seed, as given or as drawn} */
  public long seed() {
    return seed;
  }

  Builder withoutTolerance() {
    Builder builder = toBuilder();
    builder.values.tolerance = 0;
    builder.values.relativeTolerance = 0;
    return builder;
  }

  double maxSeconds() {
    return values.maxSeconds;
  }

  RelativeTolerance relative() {
    return new RelativeTolerance(values.relativeTolerance);
  }

  Tolerance tolerance() {
    return new Tolerance(values.tolerance, values.relativeTolerance);
  }

  /** The executor from which a call takes its helper threads. */
  Executor helpers() {
    return values.executor != null ? values.executor : Threads.OWN;
  }

  @Nullable Executor executor() {
    return values.executor;
  }

  Settings settings(Ensemble ensemble) {
    return settings(ensemble.dimension(), ensemble.isComplex());
  }

  Settings settings(int d, boolean complex) {
    double[] start =
        complex && values.start.length == d ? Complexes.vector(values.start) : values.start;
    if (complex && start.length != 0 && start.length != 2 * d) {
      throw new IllegalArgumentException(
          ("the start vector has %s entries, but must have %s real ones, or %s that are real"
                  + " and imaginary parts in turn")
              .formatted(start.length, d, 2 * d));
    }
    Scheme scheme = values.resampling == null ? null : Scheme.valueOf(values.resampling.name());
    return new Settings(
        MethodChoice.valueOf(values.method.name()),
        new Sizes(values.particles, values.steps, values.burnIn, values.replicates),
        new Sampling(start, scheme, values.ess),
        values.pruning,
        DualChoice.valueOf(values.duality.name()),
        values.volume,
        values.tolerance,
        seed,
        values.threads,
        values.kernel.choice(),
        PrecisionChoice.valueOf(values.precision.name()),
        complex);
  }

  VectorLength length(Ensemble ensemble) {
    double[] weights =
        values.sumLength ? Dense.filled(ensemble.dimension(), 1) : values.lengthWeights;
    return new VectorLength(weights, ensemble.isComplex());
  }

  @Nullable RemoteRunner remote() {
    Runner runner = values.runner;
    return runner == null ? null : runner::run;
  }

  /** Starts the clock of a call that this thread makes now. */
  Clock clock() {
    Thread caller = Thread.currentThread();
    return Clock.start(
        values.maxSeconds,
        () -> caller.isInterrupted() || values.cancelled.getAsBoolean(),
        values.progress);
  }

  /** Holds what a builder has been given. No array in it is ever written to. */
  private static final class Values implements Cloneable {
    Method method = Method.AUTO;
    int particles = Sizes.AUTOMATIC;
    long steps = Sizes.AUTOMATIC;
    long burnIn = Sizes.AUTOMATIC;
    int replicates = Sizes.AUTOMATIC;
    double[] start = {};
    double[] lengthWeights = {};
    boolean sumLength;
    @Nullable Resampling resampling;
    @Nullable Double ess;
    Pruning pruning = Pruning.USUAL;
    Duality duality = Duality.AUTO;
    int volume = 1;
    double tolerance;
    double relativeTolerance;
    double maxSeconds = Double.POSITIVE_INFINITY;
    @Nullable Long seed;
    int threads = Runtime.getRuntime().availableProcessors();
    KernelMode kernel = KernelMode.AUTO;
    Precision precision = Precision.AUTO;
    DoubleConsumer progress = fraction -> {};
    BooleanSupplier cancelled = () -> false;

    @Nullable Runner runner;
    @Nullable Executor executor;

    Values copy() {
      try {
        return (Values) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  /**
   * Collects options, and refuses a bad value at once with an {@link IllegalArgumentException} that
   * names it. An option that an answer has no use for is named in its {@link Estimate#explanation}.
   * Not thread-safe.
   */
  public static final class Builder {
    private static final long MOST_STEPS = 1L << 50;

    private final Values values;

    private Builder(Values values) {
      this.values = values;
    }

    /** Sets the way to compute; {@link Method#AUTO} by default. */
    public Builder method(Method value) {
      values.method = Objects.requireNonNull(value, "method");
      return this;
    }

    /**
     * Sets K, the number of particles in a population, or of the paths of {@link Tangents}. By
     * default {@link Glyap} chooses it, and a {@link Population} or {@link Tangents} has 16,384.
     *
     * @throws IllegalArgumentException unless the value is from 1 to 2·10⁹
     */
    public Builder particles(int value) {
      values.particles =
          (int) Require.whole("K, the number of particles,", value, 1, 2_000_000_000);
      return this;
    }

    /**
     * Sets N, the number of measured steps. The engine chooses it by default.
     *
     * @throws IllegalArgumentException unless the value is from 1 to 2⁵⁰
     */
    public Builder steps(long value) {
      values.steps = Require.whole("N, the number of steps,", (double) value, 1, MOST_STEPS);
      return this;
    }

    /**
     * Sets the number of steps that are discarded first. The engine chooses it by default. Zero
     * gives the estimator of Vanneste's paper, with no bias removed.
     *
     * @throws IllegalArgumentException unless the value is from 0 to 2⁵⁰
     */
    public Builder burnIn(long value) {
      values.burnIn = Require.whole("the burn-in", (double) value, 0, MOST_STEPS);
      return this;
    }

    /**
     * Sets the number of independent runs of a sampling method. The engine chooses it by default.
     * Even one gives an error bar.
     *
     * @throws IllegalArgumentException unless the value is from 1 to 10⁶
     */
    public Builder replicates(int value) {
      values.replicates = (int) Require.whole("the number of replicates", value, 1, 1_000_000);
      return this;
    }

    /**
     * Sets the start vector, which need not be a unit vector. The default is generic and positive.
     * For a complex ensemble it has d real entries, or 2d that are real and imaginary parts in
     * turn.
     *
     * @throws IllegalArgumentException if the vector is zero, or an entry is not finite
     */
    public Builder start(double... vector) {
      double[] copy = vector.clone();
      if (Require.finite("each entry of the start vector", Norms.largest(copy)) == 0) {
        throw new IllegalArgumentException("the start vector must not be zero");
      }
      values.start = copy;
      return this;
    }

    /**
     * Makes a finite product measure a vector x by Σ weightᵢ·|xᵢ|, with a weight for each
     * component. With no weights it uses Euclid's length, which is the default. No exponent of an
     * infinite product depends on the length.
     *
     * @throws IllegalArgumentException if a weight is negative or not finite
     */
    public Builder length(double... weights) {
      double[] copy = weights.clone();
      for (double weight : copy) {
        Require.nonNegative("each weight of a length", weight);
      }
      values.lengthWeights = copy;
      values.sumLength = false;
      return this;
    }

    /**
     * Makes a finite product measure a vector x by Σ |xᵢ|, which is the size of a population. This
     * replaces Euclid's length, the default, or any weights given to {@link #length}.
     */
    public Builder sumLength() {
      values.sumLength = true;
      return this;
    }

    /** Sets the way to resample; {@link Resampling#ALIAS} by default for {@link Method#RMC}. */
    public Builder resampling(Resampling value) {
      values.resampling = Objects.requireNonNull(value, "resampling");
      return this;
    }

    /**
     * Resamples only when the effective sample size is below this share of the number of particles.
     * The default, 1, resamples at every step.
     *
     * @throws IllegalArgumentException unless the share is from 0 to 1
     */
    public Builder ess(double share) {
      values.ess = Require.between("the ESS threshold", share, 0, 1);
      return this;
    }

    /**
     * Makes {@link Method#PERM} prune a path whose weight is below {@code low} times the mean, and
     * clone one above {@code high} times the mean. The defaults are ½ and 2. With other values,
     * {@link #build} refuses any other method.
     *
     * @throws IllegalArgumentException unless low is from 10⁻⁶ to 1, and high is from max(1, 2·low)
     *     to 10⁶
     */
    public Builder thresholds(double low, double high) {
      values.pruning =
          new Pruning(
              Require.between("the lower threshold", low, 1e-6, 1),
              Require.between("the upper threshold", high, Math.max(1, 2 * low), 1e6),
              values.pruning.depthFirst());
      return this;
    }

    /**
     * Sets whether {@link Method#PERM} follows one path at a time, so that its memory does not grow
     * with the number of particles; false by default. If it is true, {@link #build} refuses any
     * other method.
     */
    public Builder depthFirst(boolean value) {
      values.pruning = new Pruning(values.pruning.low(), values.pruning.high(), value);
      return this;
    }

    /**
     * Sets whether ℓ(q) is computed through the inverse ensemble, at the order −q − d; {@link
     * Duality#AUTO} by default.
     */
    public Builder duality(Duality value) {
      values.duality = Objects.requireNonNull(value, "duality");
      return this;
    }

    /**
     * Asks about the growth of volumes of k dimensions. The default, 1, asks about lengths.
     *
     * @throws IllegalArgumentException if k is below 1
     */
    public Builder volume(int k) {
      values.volume = (int) Require.whole("the dimension of a volume", k, 1, Integer.MAX_VALUE);
      return this;
    }

    /**
     * Makes a call run until the half-width of its interval is at most this. There is no tolerance
     * by default. A result that falls short has the warning {@code tolerance-not-reached}.
     *
     * @throws IllegalArgumentException unless the half-width is positive and finite
     */
    public Builder tolerance(double halfWidth) {
      values.tolerance = Require.positive("the tolerance", halfWidth);
      return this;
    }

    /**
     * Makes a call run until the half-width of its interval is at most this share of the value.
     * There is no such share by default. With an absolute {@link #tolerance} too, either suffices.
     * A result that falls short has the warning {@code tolerance-not-reached}.
     *
     * @throws IllegalArgumentException unless the share is positive and finite
     */
    public Builder relativeTolerance(double share) {
      values.relativeTolerance = Require.positive("the relative tolerance", share);
      return this;
    }

    /**
     * Stops a call after this many seconds; there is no limit by default. The call returns what it
     * has, with the warning {@code stopped}. The limit holds to within a second, or a tenth of
     * itself. Searches and probes take at most a quarter of it.
     *
     * @throws IllegalArgumentException unless the limit is positive and finite
     */
    public Builder maxSeconds(double seconds) {
      values.maxSeconds = Require.positive("the time limit", seconds);
      return this;
    }

    /**
     * Sets the seed, which by default is drawn at random when the options are built. A seed gives
     * the same bits for any number of threads and any kernel.
     */
    public Builder seed(long value) {
      values.seed = value;
      return this;
    }

    /**
     * Sets the number of threads; all cores by default.
     *
     * @throws IllegalArgumentException unless the value is from 1 to 4,096
     */
    public Builder threads(int value) {
      values.threads = (int) Require.whole("the number of threads", value, 1, 4096);
      return this;
    }

    /**
     * Sets the executor that supplies threads besides the caller's own. Without one, {@link Glyap}
     * starts its own, and a {@link Population} or {@link Tangents} steps on one thread. With one,
     * they all share their work among its threads. Work that it delays or rejects is done by the
     * caller.
     */
    public Builder executor(Executor value) {
      values.executor = Objects.requireNonNull(value, "executor");
      return this;
    }

    /** Sets whether the hot loops use vector instructions; {@link KernelMode#AUTO} by default. */
    public Builder kernel(KernelMode value) {
      values.kernel = Objects.requireNonNull(value, "kernel");
      return this;
    }

    /** Sets whether particles move in doubles or in floats; {@link Precision#AUTO} by default. */
    public Builder precision(Precision value) {
      values.precision = Objects.requireNonNull(value, "precision");
      return this;
    }

    /**
     * Sets a listener for the share of the work that is done, from 0 to 1. Any thread may call it,
     * but only one at a time.
     */
    public Builder progress(DoubleConsumer listener) {
      values.progress = Objects.requireNonNull(listener, "listener");
      return this;
    }

    /**
     * Sets a condition that cancels a call, and that any thread may poll; there is none by default.
     * Once it holds, or the calling thread is interrupted, a call returns what it has, with the
     * warning {@code stopped}.
     */
    public Builder cancelWhen(BooleanSupplier condition) {
      values.cancelled = Objects.requireNonNull(condition, "condition");
      return this;
    }

    /** Sets where the replicates of a sampling method run; on this call's threads by default. */
    public Builder runner(Runner value) {
      values.runner = Objects.requireNonNull(value, "runner");
      return this;
    }

    /**
     * {@return immutable options with this builder's values, and a random seed if none was set}
     *
     * @throws IllegalArgumentException if thresholds other than the defaults, or the depth-first
     *     form, are set with a method other than {@link Method#PERM}
     */
    public Options build() {
      if ((values.pruning.depthFirst() || !values.pruning.hasUsualThresholds())
          && values.method != Method.PERM) {
        throw new IllegalArgumentException(
            "thresholds and the depth-first form belong to the method perm");
      }
      return new Options(values.copy());
    }
  }
}
