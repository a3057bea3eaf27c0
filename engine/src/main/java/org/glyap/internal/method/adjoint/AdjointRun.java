package org.glyap.internal.method.adjoint;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.law.Discrete;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Sizes;
import org.glyap.internal.method.Workers;
import org.glyap.internal.method.forgetting.Forgetting;
import org.glyap.internal.method.montecarlo.BatchMeans;
import org.glyap.internal.method.montecarlo.ChainRun;
import org.glyap.internal.method.population.Memory;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.numeric.Matrices;

/** The derivatives by every entry of a finite set, from independent {@link Adjoints}. */
public final class AdjointRun {
  private static final int REPLICATES = 16;
  private static final int PARTICLES = 1024;

  /** At q = 0 particles never interact, so a few will do. */
  private static final int FEW_PARTICLES = 16;

  private final Job job;
  private final double q;
  private final int size;
  private final int particles;
  private final boolean hasRare;
  private final Forgetting forgetting;
  private final List<Adjoints> replicates;

  public AdjointRun(Job job, FiniteSet set, double q, boolean elasticity) {
    this.job = job;
    this.q = q;
    int d = set.dimension();
    size = d * d;
    hasRare = set.chances().anyMatch(chance -> chance * set.matrices().count() < Discrete.RARE);
    int given = job.settings().sizes().particles();
    particles = given != Sizes.AUTOMATIC ? given : q == 0 ? FEW_PARTICLES : PARTICLES;
    Memory.require(REPLICATES * (32.0 * (d + 4) * particles + 8.0 * size), particles);
    forgetting = new Forgetting(job, q == 0 ? 1 << 14 : 1 << 10);
    Matrices transposes =
        new Matrices(
            d,
            set.matrices().list().stream()
                .flatMapToDouble(own -> Arrays.stream(Dense.transpose(own, d)))
                .toArray());
    replicates =
        Workers.inTurn(
            REPLICATES,
            i ->
                new Adjoints(
                    set,
                    transposes,
                    q,
                    elasticity,
                    particles,
                    SplitMix.child(job.settings().seed(), i)));
  }

  /**
   * Row after row.
   *
   * @param isTooWide asked of each derivative, with the number of extensions so far
   */
  public List<Result> derivatives(BiPredicate<Result, Integer> isTooWide) {
    long steps = job.settings().sizes().steps();
    if (steps == Sizes.AUTOMATIC) {
      steps =
          Math.max(
              16, (long) (ChainRun.DEFAULT_WORK / (100 + 3.0 * size) / particles / REPLICATES));
    }
    double widest = Double.POSITIVE_INFINITY;
    for (int extensions = 0; ; extensions++, steps *= 4) {
      long target = steps;
      int done = extensions;
      job.workers().map(REPLICATES, i -> extend(replicates.get(i), target));
      List<Result> results = Workers.inTurn(size, this::derivative);
      double before = widest;
      widest =
          results.stream()
              .filter(own -> isTooWide.test(own, done))
              .mapToDouble(Result::halfWidth)
              .max()
              .orElse(0);
      if (job.monitor().mustStop()) {
        return results.stream().map(own -> own.warn(List.of(job.monitor().stopped()))).toList();
      }
      if (widest == 0 || !(widest < 0.9 * before)) {
        return results;
      }
    }
  }

  private long extend(Adjoints replicate, long target) {
    for (long step = 0;
        replicate.steps() == 0 && step < forgetting.burnIn() && !job.monitor().mustStop();
        step++) {
      replicate.step(false);
    }
    while (replicate.steps() < target && !job.monitor().mustStop()) {
      replicate.step(true);
    }
    return replicate.steps();
  }

  private Result derivative(int entry) {
    String name = (q == 0 ? MethodChoice.BRUTE : MethodChoice.RMC).label();
    List<Adjoints> used = replicates.stream().filter(own -> own.steps() > 0).toList();
    BatchMeans means =
        BatchMeans.independent(used.stream().mapToDouble(own -> own.derivative(entry)).toArray());
    double unevenness = used.stream().mapToDouble(Adjoints::unevenness).average().orElse(0);
    double bias = Math.abs(means.mean()) * (1e-13 + unevenness * (2 + forgetting.memory()));
    if (used.size() < 2) {
      return Result.unknown(name);
    }
    if (!Double.isFinite(means.mean() + means.halfWidth() + bias)) {
      return Result.unknown(name)
          .warn(
              "no-derivative",
              "a change of an entry can have an unbounded effect on these matrices");
    }
    // A matrix that no draw met has a probability below 3 in their number.
    double unseen =
        hasRare
            ? 3
                * (1 + Math.abs(means.mean()))
                / particles
                / used.stream().mapToLong(Adjoints::steps).sum()
            : 0;
    Result result =
        Result.around(name, means.mean(), means.halfWidth() + bias + unseen)
            .withWork(
                2L
                    * particles
                    * used.stream().mapToLong(own -> own.steps() + forgetting.burnIn()).sum());
    if (unevenness > 0.02) {
      return result
          .widened(Double.POSITIVE_INFINITY)
          .warn("too-few-particles", "K = " + particles + " is too small for this q; raise K");
    }
    return forgetting.isSettled()
        ? result
        : result
            .widened(Double.POSITIVE_INFINITY)
            .warn(
                "no-derivative",
                "the two largest exponents tie, or nearly do, so there may be no derivative");
  }
}
