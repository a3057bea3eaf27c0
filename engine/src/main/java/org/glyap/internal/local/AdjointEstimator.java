package org.glyap.internal.local;

import java.util.Collections;
import java.util.List;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Memory;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.base.Workers;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Regimes;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.Driver;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Estimator;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Option;
import org.glyap.internal.run.Plan;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Series;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.Tolerance;
import org.glyap.internal.run.Tuning;
import org.glyap.internal.run.burnin.BurnIn;
import org.glyap.internal.run.burnin.Mixing;

/** Estimates the derivatives by each matrix entry, from independent {@link AdjointRun}s. */
public final class AdjointEstimator implements Estimator<Series> {
  private static final int REPLICATES = 16;

  /** The most unknowns of a correction. */
  private static final int MOST_UNKNOWNS = 400;

  /** The most nominal nanoseconds of a correction under a tolerance. */
  private static final double MOST_WORK = 4e9;

  /** A term below this many times the aim is not corrected, since sampling shrinks it enough. */
  private static final double SAMPLED_SIZE = 3;

  /** The exponent behind a correction must be this much more accurate than the derivatives. */
  private static final double EXPONENT_SHARE = 1e-3;

  /** The half-width that is aimed for when no tolerance is given. */
  private static final double USUAL_AIM = 1e-6;

  /** Above this relative variance of a measurement's weight, a few of them carry the mean. */
  private static final double MOST_WEIGHT_VARIANCE = 1;

  /** The longest burn-in of a weighted population, whose steps cost far more than a frame's. */
  private static final long LONGEST_BURN_IN = Tuning.LONG_MEMORY / 16;

  private final String name;
  private final int entries;
  private final Mixing mixing;
  private final AdjointRun.Factory factory;
  private final double cost;
  private final boolean hasSeenCone;

  /** A bound on the error of the exponents behind the corrections. */
  private double exponentError;

  /**
   * Returns the derivatives of ℓ(q), or at q = 0 of λ, row after row.
   *
   * @throws Stopped if the clock ends the run before it has any
   */
  public static List<Result> derivatives(
      Job job, double q, boolean elasticity, Tolerance tolerance) {
    job.uses(Option.PARTICLES, Option.STEPS, Option.BURN_IN, Option.REPLICATES);
    if (job.settings().method() == method(job, q)) {
      job.uses(Option.METHOD);
    }
    Mixing mixing = BurnIn.probe(job, q == 0 ? Tuning.LONG_MEMORY : LONGEST_BURN_IN);
    Result none = Result.unknown(method(job, q).label()).note(mixing.notes());
    int d = job.model().dimension();
    if (!mixing.isSettled()) {
      return Collections.nCopies(
          d * d,
          mixing.cutShort()
              ? none.warn(
                      Concern.START_NOT_FORGOTTEN,
                      "there was no time to see the start forgotten; allow more")
                  .stoppedBy(job.clock())
              : none.warn(
                  Concern.NO_DERIVATIVE,
                  "the two largest exponents tie, or nearly do, so there may be no derivative"));
    }
    try {
      return Driver.run(
          job, new AdjointEstimator(job, q, elasticity, tolerance, mixing), tolerance, 0);
    } catch (Inapplicable e) {
      return Collections.nCopies(d * d, unbounded(none));
    }
  }

  private static Result unbounded(Result none) {
    return none.warn(
        Concern.NO_DERIVATIVE,
        "a change of an entry can have an unbounded effect on these matrices");
  }

  /** Returns the method that the results name. Only the local one corrects its samples. */
  public static MethodChoice method(Job job, double q) {
    if (job.settings().isAutomatic() || job.settings().method() == MethodChoice.LOCAL) {
      return MethodChoice.LOCAL;
    }
    return q == 0 ? MethodChoice.BRUTE : MethodChoice.RMC;
  }

  private AdjointEstimator(
      Job job, double q, boolean elasticity, Tolerance tolerance, Mixing mixing) {
    this.mixing = mixing;
    name = method(job, q).label();
    int d = job.model().dimension();
    entries = d * d;
    Branches branches =
        new Rules(Regimes.of(job.model()).orElseThrow(), 0).branches(0, job.clock());
    Sizes given = job.settings().sizes();
    int particles = given.particlesOr(Pilot.particles(branches.regimeCount()));
    int replicates = given.replicatesOr(REPLICATES);
    // With enough replicates each is one batch, and its series needs no more than its sum.
    int cells = replicates >= Tuning.FEWEST_BATCHES ? 2 : 2 * Tuning.BATCHES;
    Memory.require(replicates * bytes(d, particles, cells), particles);
    long seed = job.settings().seed();
    Job preparing = job.part(0.2);
    long burnIn = mixing.burnIn();
    int size = Pilot.particles(branches.regimeCount());
    Pilot past =
        new Pilot(preparing, q, branches, job.start(), size, burnIn, SplitMix.child(seed, -2));
    double[] covector = Starts.generic(d, 0, true);
    Pilot future =
        new Pilot(
            preparing, q, branches.reversed(), covector, size, burnIn, SplitMix.child(seed, -3));
    boolean corrected =
        method(job, q) == MethodChoice.LOCAL
            && past.charted().shape().linear()
            && branches.count() <= AdjointRun.MOST_BRANCHES;
    double mostWork = tolerance.isGiven() ? MOST_WORK : Tuning.DEFAULT_WORK;
    int unknowns = corrected ? affordable(branches, past.size, mostWork) : 0;
    double aim =
        !tolerance.isGiven()
            ? USUAL_AIM
            : Math.max(tolerance.absolute(), tolerance.relative() / entries);
    if (q != 0 || corrected) {
      past.explore(LONGEST_BURN_IN);
      future.explore(LONGEST_BURN_IN);
    }
    hasSeenCone = (q == 0 && !corrected) || (past.hasSeenCone && future.hasSeenCone);
    Cubature vectors = cubature(past, unknowns, aim);
    Cubature covectors = cubature(future, unknowns, aim);
    int snapshots = Math.max(vectors.snapshots(), covectors.snapshots());
    ChartedBranches charted = past.charted();
    double particleCost =
        past.memory() * charted.stepCost() + charted.expectationCost(vectors.basis().size());
    cost =
        cost(branches, particles * (snapshots + vectors.points().size()))
            + 2.0 * snapshots * particles * particleCost;
    double work = Tuning.DEFAULT_WORK * (tolerance.isGiven() ? Tuning.FIRST_SHARE : 1);
    long length =
        given.steps() == Sizes.AUTOMATIC
            ? (long) (work / cost / replicates)
            : given.steps() / snapshots / past.memory();
    long least = Math.max(1, Tuning.FEWEST_BATCHES / replicates);
    Sizes sizes =
        new Sizes(
            particles,
            Math.max(least, length),
            given.burnInOr(Math.max(past.burnIn, future.burnIn)),
            replicates);
    factory =
        new AdjointRun.Factory(
            vectors,
            covectors,
            elasticity,
            sizes,
            past.memory(),
            logScale(past, future),
            cells,
            job.settings().kernel(),
            seed);
  }

  /**
   * Returns log₂ of about a measurement's weight. Vectors and covectors have no common unit of
   * length, and a high power of their product would overflow.
   */
  private static double logScale(Pilot past, Pilot future) {
    double[] u = past.population.sample().typical(1).get(0);
    double largest =
        future.population.sample().typical(Tuning.BATCHES).stream()
            .mapToDouble(v -> Math.abs(Dense.dot(u, v, 0)))
            .max()
            .orElseThrow();
    return past.growth / Elementary.LN2
        + (largest > 0 ? past.charted().q * Elementary.log2(largest) : 0);
  }

  private static double cost(Branches branches, double points) {
    return Math.min(branches.count(), AdjointRun.MOST_BRANCHES)
        * EntryDerivatives.cost(branches.dimension(), points);
  }

  private static int affordable(Branches branches, int particles, double work) {
    int unknowns = MOST_UNKNOWNS;
    while (unknowns > 0
        && REPLICATES
                * cost(
                    branches, 2.0 * particles * BasisSearch.snapshotsToTrain(unknowns, particles))
            > work) {
      unknowns = unknowns * 3 / 4;
    }
    return unknowns;
  }

  private Cubature cubature(Pilot pilot, int unknowns, double aim) {
    int terms = unknowns / pilot.charted().charts.size();
    if (terms == 0) {
      return Cubature.plain(pilot);
    }

    BasisSearch.Candidate candidate =
        new BasisSearch(pilot, aim)
            .best(
                (best, work) ->
                    Math.sqrt(best.variance()) > EXPONENT_SHARE * aim
                        && work < Tuning.DEFAULT_WORK);
    exponentError += pilot.charted().q == 0 ? 0 : 2 * Math.sqrt(candidate.variance());
    return Cubature.of(
        pilot, candidate.fit(), Basis.of(pilot.spreads, terms).above(SAMPLED_SIZE * aim));
  }

  private static double bytes(int d, int particles, int cells) {
    return 160.0 * (d + 8) * particles + 8.0 * (cells + 2) * d * d;
  }

  @Override
  public Plan plan() {
    Sizes sizes = factory.sizes();
    double bytes = bytes((int) Math.sqrt(entries), sizes.particles(), factory.cells());
    return new Plan(sizes.replicates(), 0, sizes.steps(), 1, new Plan.Cost(cost, bytes, true));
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
    Sizes sizes = factory.sizes();
    BatchMeans weights = means(used, entries, 0);
    double unevenness = means(used, entries + 1, 0).mean() / weights.mean() / weights.mean() - 1;
    long steps = weights.length() * factory.stride() * factory.past().snapshots();
    Result template =
        Result.exactly(name, 0)
            .withWork(2L * sizes.particles() * (steps + used.size() * sizes.burnIn()))
            .withSizes(sizes.particles(), steps / used.size(), sizes.burnIn())
            .detail("replicates", sizes.replicates());
    return Workers.inTurn(
        entries,
        entry -> derivative(template, used, entry, weights.mean(), Math.max(0, unevenness)));
  }

  private BatchMeans means(List<Series> used, int column, double lessWeights) {
    return BatchMeans.of(
        used.stream().map(series -> series.combined(column, entries, -lessWeights)).toList(), 1);
  }

  private Result derivative(
      Result template, List<Series> used, int entry, double weight, double unevenness) {
    double value = means(used, entry, 0).mean() / weight;
    BatchMeans errors = means(used, entry, value);
    if (!Double.isFinite(value + unevenness)
        || (errors.freedom() > 0 && !Double.isFinite(errors.halfWidth()))) {
      return unbounded(template.open(ErrorSource.UNFINISHED));
    }
    double size = Math.abs(value);
    double noise = errors.halfWidth() / Math.abs(weight);
    // The bias is the covariance of a measurement and its weight, and little of it is left.
    double covariance = unevenness == 0 ? 0 : Math.sqrt(unevenness * errors.variance());
    double bias = covariance / Math.abs(weight) / Tuning.CORRELATION_TIMES_IN_BURN_IN;
    Result result =
        template.with(
            value + 0.0,
            ErrorBudget.of(ErrorSource.NOISE, noise)
                .plus(ErrorSource.ROUNDING, 10 * Tuning.ROUNDING * size)
                .plus(ErrorSource.WEIGHING, Math.min(bias, noise))
                .plus(ErrorSource.POPULATION_BIAS, exponentError * mixing.memory() * size));
    if (!hasSeenCone) {
      return result
          .open(ErrorSource.UNVISITED)
          .warn(
              Concern.RARE_MATRIX,
              "a nearly separate block may carry this value; make the entries of interest"
                  + " parameters");
    }
    return unevenness <= MOST_WEIGHT_VARIANCE
        ? result
        : result
            .open(ErrorSource.POPULATION_BIAS)
            .warn(
                Concern.TOO_FEW_PARTICLES,
                "K = " + factory.sizes().particles() + " is too small for this q; raise K");
  }
}
