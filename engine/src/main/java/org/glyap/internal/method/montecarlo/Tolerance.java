package org.glyap.internal.method.montecarlo;

import java.util.List;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Sizes;
import org.glyap.internal.method.forgetting.Forgetting;
import org.glyap.internal.method.population.Memory;
import org.jspecify.annotations.Nullable;

/**
 * Runs until the interval is as narrow as was asked. Short runs first find a population that is
 * healthy and large enough for its bias not to matter; the last one is then extended.
 */
final class Tolerance {
  private static final int FIRST_PARTICLES = 1 << 11;
  private static final int MOST_PARTICLES = 1 << 20;
  private static final double MOST_BYTES = 1 << 28;
  private static final long LEAST_STEPS = 32;

  /** Aiming a little past the goal makes stopping on a lucky variance rare. */
  private static final double MARGIN = 1.15;

  /** Nominal nanoseconds from which more replicates are worth their burn-in. */
  private static final double LONG = 4e9;

  private final Job job;
  private final double q;
  private final Sampler sampler;
  private final double tolerance;
  private final Sizes given;
  private final Forgetting forgetting;
  private long spent;

  Tolerance(Job job, double q, Sampler sampler) {
    this.job = job;
    this.q = q;
    this.sampler = sampler;
    tolerance = job.settings().tolerance();
    given = job.settings().sizes();
    forgetting =
        new Forgetting(
            job,
            Math.max(given.burnIn(), (long) Math.max(64, Math.min(1 << 14, 1e6 / sampler.cost()))));
  }

  Result estimate() {
    int most =
        Integer.highestOneBit(
            (int) Math.max(64, Math.min(MOST_PARTICLES, MOST_BYTES / sampler.bytes(1024) * 1024)));
    int particles =
        given.particles() != Sizes.AUTOMATIC
            ? given.particles()
            : Integer.highestOneBit(
                (int) Math.max(64, Math.min(FIRST_PARTICLES, 1e6 / sampler.cost())));
    int replicates = 2;
    Result best = null;
    for (int stage = 0; ; stage++) {
      long burnIn = given.burnIn() != Sizes.AUTOMATIC ? given.burnIn() : forgetting.burnIn();
      Sizes sizes =
          new Sizes(
              particles,
              given.steps() != Sizes.AUTOMATIC
                  ? given.steps()
                  : Math.max(LEAST_STEPS, Math.max(burnIn, (long) (8 * forgetting.memory()))),
              burnIn,
              given.replicates() != Sizes.AUTOMATIC ? given.replicates() : replicates);
      Memory.require(sampler.bytes(particles) * sizes.replicates(), particles);
      ChainRun run =
          new ChainRun(
              job, q, sampler, sizes, forgetting, SplitMix.child(job.settings().seed(), stage));
      Result result = run.extend(sizes.steps(), true, job.monitor().part(0.002));
      if (result.has("stopped")) {
        return finish(narrower(best, result), result);
      }
      boolean unhealthy = Assessment.CROWD_WARNINGS.stream().anyMatch(result::has);
      double needed =
          (double) sizes.steps() * sizes.replicates() * Math.pow(result.halfWidth() / tolerance, 2);
      int larger =
          given.particles() != Sizes.AUTOMATIC
              ? particles
              : Math.min(most, unhealthy ? 8 * particles : wanted(sizes, result, needed));
      int more = !unhealthy && needed * particles * sampler.cost() > LONG ? 8 : replicates;
      // A tail that stays heavy in a large population is the law's, and more particles will not
      // help.
      boolean hopeless =
          unhealthy && (double) particles * (sizes.steps() + burnIn) * sampler.cost() > LONG / 4;
      if (larger <= particles || hopeless || result.value() == Double.POSITIVE_INFINITY) {
        Result last = extend(run, sizes.steps(), result);
        return finish(last.has("stopped") ? narrower(best, last) : last, last);
      }
      spent += result.particleSteps();
      best = result;
      particles = larger;
      replicates = more;
    }
  }

  /** A larger K where the run would be long in any case, or where the bias calls for one. */
  private int wanted(Sizes sizes, Result result, double needed) {
    double variance = result.details().getOrDefault("stepVariance", 0.0);
    double forBias = variance * StrictMath.pow(10 / tolerance, 2.0 / 3);
    double forLength =
        result.has("start-not-forgotten") || forgetting.isShared()
            ? 0
            : sizes.particles()
                * Math.min(
                    8, needed / (4.0 * sizes.replicates() * (sizes.steps() + sizes.burnIn())));
    return Integer.highestOneBit(
        (int)
            Math.min(
                MOST_PARTICLES,
                Math.max(2 * forBias, Math.min(sampler.preferredParticles(), forLength))));
  }

  private Result extend(ChainRun run, long firstSteps, Result first) {
    Result result = first;
    long steps = firstSteps;
    int stalls = 0;
    while (result.halfWidth() > tolerance
        && Double.isFinite(result.halfWidth())
        && !result.has("stopped")
        && stalls < 2) {
      double needed = MARGIN * Math.pow(result.halfWidth() / tolerance, 2);
      double factor = Math.max(1.2, Math.min(needed, result.has("start-not-forgotten") ? 4 : 16));
      double before = result.halfWidth();
      steps = (long) Math.ceil(steps * factor);
      result =
          run.extend(
              steps,
              true,
              job.monitor()
                  .part(
                      0.97 * job.monitor().remaining() * Math.min(1, (factor - 1) / (needed - 1))));
      // What more steps do not shrink is a bias, or rounding.
      stalls += factor >= 4 && result.halfWidth() > 0.85 * before ? 1 : 0;
    }
    return result;
  }

  private Result narrower(@Nullable Result earlier, Result stopped) {
    return earlier != null && earlier.halfWidth() < stopped.halfWidth()
        ? earlier.warn(List.of(job.monitor().stopped()))
        : stopped;
  }

  private Result finish(Result reported, Result last) {
    return reported.withWork(spent + last.particleSteps());
  }
}
