package org.glyap.internal.method.montecarlo;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.Monitor;
import org.glyap.internal.method.Remote;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Sizes;
import org.glyap.internal.method.Workers;
import org.glyap.internal.method.forgetting.Forgetting;
import org.glyap.internal.method.population.Memory;

/** Runs independent populations of one size, on as many threads as memory allows. */
public final class ChainRun {
  /** From this much work on, in nanoseconds, the vector loops repay their warm-up. */
  public static final double LONG_RUN = 2e8;

  /** The work of a run with no N, in the nanoseconds of {@link Sampler#cost}. */
  public static final double DEFAULT_WORK = 4e8;

  /** Larger populations take turns and share the threads, which keeps memory to one of them. */
  private static final double LARGE_BYTES = 16 << 20;

  private final Job job;
  private final double q;
  private final Sampler sampler;
  private final Sizes sizes;
  private final Forgetting forgetting;
  private final List<Replicate> replicates = new ArrayList<>();

  /** The best that a runner has given back, to fall back on if it is stopped. */
  private List<Replicate> returned = List.of();

  ChainRun(Job job, double q, Sampler sampler, Sizes sizes, Forgetting forgetting, long seed) {
    this.job = job;
    this.q = q;
    this.sampler = sampler;
    this.sizes = sizes;
    this.forgetting = forgetting;
    for (int i = 0; i < sizes.replicates(); i++) {
      replicates.add(new Replicate(sampler, sizes, SplitMix.child(seed, i)));
    }
  }

  /** Estimates ℓ(q), to the user's tolerance or with the user's sizes. */
  public static Result estimate(Job job, double q, Sampler sampler) {
    return sampler
        .single()
        .map(
            single ->
                new Precisions(job, single.moved(), new double[] {q}, single.varianceShare())
                    .run(
                        (own, arithmetic) ->
                            List.of(
                                run(
                                    own,
                                    q,
                                    arithmetic == Arithmetic.SINGLE ? single.sampler() : sampler)))
                    .get(0))
        .orElseGet(() -> run(job, q, sampler));
  }

  private static Result run(Job job, double q, Sampler sampler) {
    return sampler.describe(
        job.settings().tolerance() > 0
            ? new Tolerance(job, q, sampler).estimate()
            : fixed(job, q, sampler));
  }

  /** A product that is slow to forget its start is better served by a few particles for longer. */
  private static Result fixed(Job job, double q, Sampler sampler) {
    Sizes given = job.settings().sizes();
    Sizes sizes = Plan.fixed(given, sampler.cost());
    Result first = sized(job, q, sampler, sizes);
    Sizes longer = Plan.longer(sizes);
    if (!given.equals(Sizes.OPEN)
        || !first.has("start-not-forgotten")
        || !Double.isFinite(first.halfWidth())
        || longer.steps() <= sizes.steps()
        || job.monitor().mustStop()) {
      return first;
    }
    Result second = sized(job, q, sampler, longer);
    return (second.halfWidth() < first.halfWidth() ? second : first)
        .withWork(first.particleSteps() + second.particleSteps());
  }

  private static Result sized(Job job, double q, Sampler sampler, Sizes sizes) {
    Memory.require(sampler.bytes(sizes.particles()), sizes.particles());
    Forgetting forgetting =
        new Forgetting(job, Math.max(sizes.burnIn(), Plan.longestBurnIn(sizes, sampler.cost())));
    Sizes whole = Plan.withBurnIn(sizes, job.settings().sizes(), forgetting);
    return new ChainRun(job, q, sampler, whole, forgetting, job.settings().seed())
        .extend(whole.steps(), false, job.monitor());
  }

  /** Whether populations of this size should take turns. */
  public static boolean isLarge(double bytes, int threads) {
    return bytes > LARGE_BYTES || bytes * threads > Memory.available();
  }

  /**
   * Runs every replicate until it has so many measured steps.
   *
   * @param keep whether the populations will be extended again
   */
  Result extend(long steps, boolean keep, Monitor monitor) {
    int count = replicates.size();
    if ((double) (steps + sizes.burnIn()) * sizes.particles() * count * sampler.cost() > LONG_RUN) {
      Kernels.expectLongRun();
    }
    IntFunction<Boolean> task = i -> run(i, steps, keep, monitor);
    Optional<Remote> remote = job.workers().remote();
    if (remote.isPresent()) {
      // Populations do not travel, so a run that is extended begins again, with the same numbers.
      List<Serializable> done =
          monitor.mustStop()
              ? List.of()
              : remote
                  .get()
                  .run(replicates.stream().map(replicate -> replicate.order(steps)).toList());
      boolean whole = done.size() == count;
      if (whole || returned.isEmpty()) {
        returned = done.stream().map(Replicate.class::cast).toList();
      }
      if (!returned.isEmpty()) {
        monitor.finish();
        Result result = new Assessment(sampler.name(), q, sizes, forgetting, returned).result();
        return whole ? result : result.warn(List.of(monitor.stopped()));
      }
    }
    boolean large = isLarge(sampler.bytes(sizes.particles()), job.workers().threads());
    List<Boolean> complete = large ? Workers.inTurn(count, task) : job.workers().map(count, task);
    Result result = new Assessment(sampler.name(), q, sizes, forgetting, replicates).result();
    return complete.contains(false) ? result.warn(List.of(monitor.stopped())) : result;
  }

  /** Runs one replicate, and tells whether it went the whole way. */
  private boolean run(int index, long steps, boolean keep, Monitor monitor) {
    Replicate replicate = replicates.get(index);
    if (index == 0 || !monitor.mustStop()) {
      replicate.run(steps, job.workers()::spare, monitor.part(1.0 / replicates.size()));
    }
    if (!keep) {
      replicate.release();
    }
    return replicate.ending != 0 || replicate.measured.length() >= steps;
  }
}
