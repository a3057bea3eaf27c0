package org.glyap.internal.method.montecarlo;

import java.io.Serializable;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.method.Monitor;
import org.glyap.internal.method.Sizes;
import org.glyap.internal.method.population.Chain;
import org.glyap.internal.mover.OutOfRange;
import org.jspecify.annotations.Nullable;

/**
 * One population and the record of its steps. One thread uses it at a time. Only the record is
 * serialised.
 */
final class Replicate implements Serializable {
  private static final long serialVersionUID = 1;

  /** Particle-steps between reports of progress. */
  private static final long REPORT_WORK = 1 << 16;

  /**
   * The weights are read this often after the first steps, since it costs the naive method a pass.
   */
  private static final int HEALTH_PERIOD = 4;

  final Trace measured;

  /** The burn-in, which stands in for the measured steps of a run that ends before them. */
  final Trace discarded = new Trace(2);

  final Health health = new Health();

  /** Zero, or the infinite growth that ended the population. */
  double ending;

  private final transient Sampler sampler;
  private final Sizes sizes;
  private final long seed;
  private transient @Nullable Chain chain;

  Replicate(Sampler sampler, Sizes sizes, long seed) {
    this.sampler = sampler;
    this.sizes = sizes;
    this.seed = seed;
    measured = new Trace(sizes.replicates() >= 64 ? 4 : 256);
  }

  /** All that it takes to run a replicate from its start, in any JVM. */
  record Order(Sampler sampler, Sizes sizes, long seed, long steps)
      implements Supplier<Serializable>, Serializable {
    @Override
    public Serializable get() {
      Replicate replicate = new Replicate(sampler, sizes, seed);
      if ((double) (steps + sizes.burnIn()) * sizes.particles() * sampler.cost()
          > ChainRun.LONG_RUN) {
        Kernels.expectLongRun();
      }
      try {
        replicate.run(steps, () -> 1, Monitor.unlimited());
      } catch (OutOfRange e) {
        // A runner need not pass exceptions on, and an infinite value also leads to doubles.
        replicate.ending = Double.POSITIVE_INFINITY;
      }
      replicate.release();
      return replicate;
    }
  }

  Order order(long steps) {
    return new Order(sampler, sizes, seed, steps);
  }

  long steps() {
    return discarded.length() + measured.length();
  }

  /**
   * Goes on until so many steps are measured, or the monitor stops it after at least one step.
   *
   * @param threads asked again and again, so that the last replicates take over the idle threads
   */
  void run(long steps, IntSupplier threads, Monitor monitor) {
    Chain running = chain == null ? sampler.create(sizes.particles(), seed) : chain;
    chain = running;
    long total = sizes.burnIn() + steps - steps();
    long period =
        Math.max(1, (long) (REPORT_WORK / Math.max(1, sampler.cost() / 64) / sizes.particles()));
    running.useThreads(threads.getAsInt());
    try {
      for (long step = 1; step <= total && ending == 0; step++) {
        record(running);
        if (step % period == 0) {
          monitor.advance((double) period / total);
          if (monitor.mustStop()) {
            return;
          }
          running.useThreads(threads.getAsInt());
        }
      }
    } finally {
      running.useThreads(1);
    }
    monitor.finish();
  }

  private void record(Chain running) {
    double growth = running.step();
    if (Double.isInfinite(growth)) {
      ending = growth;
    } else if (discarded.length() < sizes.burnIn()) {
      discarded.add(growth);
    } else {
      if (measured.length() < 64 || measured.length() % HEALTH_PERIOD == 0) {
        health.addEffectiveSize(running.effectiveSize());
        health.addPeak(running.logPeak(), growth);
      }
      measured.add(growth);
    }
  }

  /** Frees the population and keeps the record. */
  void release() {
    chain = null;
  }
}
