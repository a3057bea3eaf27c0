package org.glyap.internal.method.adjoint;

import java.util.Arrays;
import java.util.List;
import org.glyap.internal.clock.Stopped;
import org.glyap.internal.law.Discrete;
import org.glyap.internal.method.ErrorBudget;
import org.glyap.internal.method.ErrorSource;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Option;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Sizes;
import org.glyap.internal.method.Tolerance;
import org.glyap.internal.method.Workers;
import org.glyap.internal.method.burnin.BurnIn;
import org.glyap.internal.method.burnin.Mixing;
import org.glyap.internal.method.sampling.BatchMeans;
import org.glyap.internal.method.sampling.Driver;
import org.glyap.internal.method.sampling.Estimator;
import org.glyap.internal.method.sampling.Memory;
import org.glyap.internal.method.sampling.Plan;
import org.glyap.internal.method.sampling.Replicate;
import org.glyap.internal.method.sampling.Series;
import org.glyap.internal.method.sampling.Tuning;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.numeric.Matrices;
import org.glyap.internal.text.Concern;

/** The derivatives by every entry of a finite set, from independent {@link Adjoints}. */
public final class AdjointEstimator implements Estimator<Series> {
  private static final int REPLICATES = 16;
  private static final int PARTICLES = 1024;

  /** At q = 0 particles never interact, so a few will do. */
  private static final int FEW_PARTICLES = 16;

  /** Above this variance of the mean weight, its first order no longer bounds the bias. */
  private static final double UNEVEN = 0.02;

  /** By the rule of three, an event that n draws never met has a chance below 3/n, at 95%. */
  private static final double RULE_OF_THREE = 3;

  private final String name;
  private final int entries;
  private final boolean hasRare;
  private final Mixing mixing;
  private final Sizes sizes;
  private final Adjoints.Factory factory;

  /**
   * The derivatives of ℓ(q), or at 0 of λ, row after row.
   *
   * @throws Stopped if the clock ends the run before it has any
   */
  public static List<Result> derivatives(
      Job job, FiniteSet set, double q, boolean elasticity, Tolerance tolerance) {
    job.uses(Option.PARTICLES, Option.STEPS, Option.BURN_IN, Option.REPLICATES);
    if (job.settings().method() == method(q)) {
      job.uses(Option.METHOD);
    }
    return Driver.run(
        job, new AdjointEstimator(job, set, q, elasticity, tolerance.isGiven()), tolerance, 0);
  }

  /** The method that the results name. */
  public static MethodChoice method(double q) {
    return q == 0 ? MethodChoice.BRUTE : MethodChoice.RMC;
  }

  private AdjointEstimator(
      Job job, FiniteSet set, double q, boolean elasticity, boolean extensible) {
    name = method(q).label();
    int d = set.dimension();
    entries = d * d;
    hasRare = set.chances().anyMatch(chance -> chance * set.matrices().count() < Discrete.RARE);
    Sizes given = job.settings().sizes();
    int particles = given.particlesOr(q == 0 ? FEW_PARTICLES : PARTICLES);
    int replicates = given.replicatesOr(REPLICATES);
    // With enough replicates each is one batch, and its series needs no more than its sum.
    int cells = replicates >= Tuning.FEWEST_BATCHES ? 2 : 2 * Tuning.BATCHES;
    Memory.require(replicates * bytes(d, particles, cells), particles);
    mixing = BurnIn.probe(job, q == 0 ? Tuning.LONG_MEMORY : Tuning.LONG_MEMORY / 16);
    double work = Tuning.DEFAULT_WORK * (extensible ? Tuning.FIRST_SHARE : 1);
    sizes =
        new Sizes(
            particles,
            given.stepsOr(
                Math.max(Tuning.LEAST_BURN_IN, (long) (work / cost() / particles / replicates))),
            given.burnInOr(mixing.burnIn()),
            replicates);
    Matrices transposes =
        new Matrices(
            d,
            set.matrices().list().stream()
                .flatMapToDouble(matrix -> Arrays.stream(Dense.transpose(matrix, d)))
                .toArray());
    factory =
        new Adjoints.Factory(
            set,
            transposes,
            q,
            elasticity,
            sizes,
            job.settings().sampling().start(),
            cells,
            job.settings().seed());
  }

  private double cost() {
    return 100 + 3.0 * entries;
  }

  private static double bytes(int d, int particles, int cells) {
    return 32.0 * (d + 4) * particles + 8.0 * (cells + 2) * d * d;
  }

  @Override
  public Plan plan() {
    return new Plan(
        sizes.replicates(),
        sizes.burnIn(),
        sizes.steps(),
        Tuning.FEWEST_BATCHES,
        new Plan.Cost(
            cost() * sizes.particles(),
            bytes(factory.set().dimension(), sizes.particles(), factory.cells()),
            false));
  }

  @Override
  public Replicate.Factory<Series> factory() {
    return factory;
  }

  @Override
  public List<Result> assess(List<Series> records, boolean complete) {
    List<Series> used = records.stream().filter(series -> series.length() > 0).toList();
    if (used.isEmpty()) {
      throw new Stopped();
    }
    BatchMeans unevenness = means(used, entries);
    long measured = unevenness.length() / used.size();
    long work = 2L * sizes.particles() * (unevenness.length() + used.size() * sizes.burnIn());
    return Workers.inTurn(
        entries,
        entry ->
            derivative(means(used, entry), Math.max(0, unevenness.mean()), measured)
                .withWork(work)
                .withSizes(sizes.particles(), measured, sizes.burnIn())
                .detail("replicates", sizes.replicates())
                .note(mixing.notes()));
  }

  private BatchMeans means(List<Series> used, int column) {
    return BatchMeans.of(
        used.stream().map(series -> series.column(column)).toList(), mixing.memory());
  }

  private Result derivative(BatchMeans means, double unevenness, long measured) {
    if (!Double.isFinite(means.mean() + unevenness)
        || (means.freedom() > 0 && !Double.isFinite(means.halfWidth()))) {
      return Result.unknown(name)
          .warn(
              Concern.NO_DERIVATIVE,
              "a change of an entry can have an unbounded effect on these matrices");
    }
    double size = Math.abs(means.mean());
    // Each step that a short burn-in lacks may be off by as much as the derivative's own scale.
    double lacking = Math.max(0, mixing.burnIn() - sizes.burnIn());
    ErrorBudget budget =
        ErrorBudget.of(ErrorSource.NOISE, means.halfWidth())
            .plus(ErrorSource.ROUNDING, 10 * Tuning.ROUNDING * size)
            .plus(ErrorSource.POPULATION_BIAS, size * unevenness * (2 + mixing.memory()))
            .plus(ErrorSource.START, (1 + size) * lacking / measured)
            .plus(
                ErrorSource.UNDRAWN,
                hasRare ? RULE_OF_THREE * (1 + size) / sizes.particles() / means.length() : 0);
    Result result = Result.of(name, means.mean(), budget);
    if (unevenness > UNEVEN) {
      return result
          .open(ErrorSource.POPULATION_BIAS)
          .warn(
              Concern.TOO_FEW_PARTICLES,
              "K = " + sizes.particles() + " is too small for this q; raise K");
    }
    if (mixing.isSettled()) {
      return result;
    }
    return mixing.wasCutShort()
        ? result
            .open(ErrorSource.START)
            .warn(
                Concern.START_NOT_FORGOTTEN,
                "there was no time to see the start forgotten; allow more")
        : result
            .open(ErrorSource.TIE)
            .warn(
                Concern.NO_DERIVATIVE,
                "the two largest exponents tie, or nearly do, so there may be no derivative");
  }
}
