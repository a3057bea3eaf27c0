package org.glyap.internal.solve;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.glyap.internal.ensemble.Gaussian;
import org.glyap.internal.ensemble.Model;
import org.glyap.internal.ensemble.Trait;
import org.glyap.internal.method.DualChoice;
import org.glyap.internal.method.Goal;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Settings;
import org.glyap.internal.method.Sizes;
import org.glyap.internal.method.asymptotic.Asymptote;
import org.glyap.internal.method.asymptotic.LargeOrders;
import org.glyap.internal.method.guided.Guides;
import org.glyap.internal.method.montecarlo.BruteForce;
import org.glyap.internal.method.montecarlo.ChainRun;
import org.glyap.internal.method.montecarlo.DepthFirst;
import org.glyap.internal.method.montecarlo.NaiveSampler;
import org.glyap.internal.method.montecarlo.PermSampler;
import org.glyap.internal.method.montecarlo.RmcSampler;
import org.glyap.internal.method.montecarlo.Sampler;
import org.glyap.internal.method.operator.TransferOperator;
import org.glyap.internal.method.replica.Replica;
import org.glyap.internal.text.Inapplicable;

/** Runs the method that was named, or chooses one, on a model as it stands. Thread-safe. */
final class Methods {
  /** Nominal nanoseconds that a deterministic method may take when nothing was asked of it. */
  private static final double USUAL_WORK = 4e8;

  /** What such a method then aims for, and the least that is preferred to Monte Carlo. */
  private static final double AIM = 1e-8;

  private static final double ACCEPTABLE = 2e-4;

  /** From this order on the asymptotic formula may do better than a struggling population. */
  private static final double LARGE_ORDER = 16;

  private final Guides guides;
  private final Map<Model, DoubleFunction<Result>> formulas = new ConcurrentHashMap<>();

  Methods(long seed) {
    guides = new Guides(seed);
  }

  /** The method's name on a value that needed no run. */
  static String exactName(Job job) {
    Settings settings = job.settings();
    return settings.method() != MethodChoice.AUTO
        ? settings.method().label()
        : settings.asksForMonteCarlo() ? MethodChoice.RMC.label() : MethodChoice.REPLICA.label();
  }

  /**
   * ℓ(q).
   *
   * @param matrices the job for methods that need matrices, if the question has that form
   * @param paths the job for those that follow particles
   */
  Result run(Optional<Job> matrices, Job paths, double q) {
    Settings settings = paths.settings();
    MethodChoice method = settings.method();
    if (method == MethodChoice.AUTO && !settings.asksForMonteCarlo()) {
      return automatic(matrices, paths, q);
    }
    Job job =
        !method.needsMatrices()
            ? paths
            : matrices
                .filter(own -> q > 0 || Volumes.isFaithful(own, paths))
                .orElseThrow(
                    () ->
                        new Inapplicable(
                            "the "
                                + method.label()
                                + " method cannot serve these volumes at this order; use the method"
                                + " guided or rmc"));
    return switch (method) {
      case AUTO, RMC -> sample(job, q, new RmcSampler(inverseIntegrated(job), q));
      case GUIDED -> sample(job, q, guides.sampler(job, q));
      case NAIVE -> sample(job, q, new NaiveSampler(job, q));
      case BRUTE -> new BruteForce(job, new double[] {q}).estimates().get(0);
      case PERM ->
          settings.pruning().depthFirst()
              ? new DepthFirst(inverseIntegrated(job), q).estimate()
              : sample(job, q, new PermSampler(inverseIntegrated(job), q));
      case OPERATOR ->
          new TransferOperator(job, Goal.of(settings, TransferOperator.USUAL_TOLERANCE))
              .exponent(q);
      case REPLICA -> new Replica(job, q, Goal.of(settings, Replica.USUAL_TOLERANCE)).exponent();
      case ASYMPTOTIC -> asymptotic(job, q);
    };
  }

  /** The weights of an inverse Gaussian matrix have no variance unless its length is integrated. */
  private static Job inverseIntegrated(Job job) {
    return job.model() instanceof Gaussian ? job : job.with(job.model().integrated(0));
  }

  private static Result sample(Job job, double q, Sampler sampler) {
    return CrossChecks.sampling(job, q, ChainRun.estimate(job, q, sampler));
  }

  /**
   * The replica method on the generator of a differential equation, where it is asked for or best.
   */
  Optional<Result> generator(Job job, double q) {
    Settings settings = job.settings();
    if (settings.volume() > 1 || settings.dual() == DualChoice.ON) {
      return Optional.empty();
    }
    if (settings.method() == MethodChoice.REPLICA) {
      return Optional.of(run(Optional.of(job), job, q));
    }
    return settings.method() != MethodChoice.AUTO || settings.asksForMonteCarlo()
        ? Optional.empty()
        : replica(job, q);
  }

  private Result automatic(Optional<Job> matrices, Job paths, double q) {
    Optional<Job> smooth = matrices.filter(job -> job.model().has(Trait.ANALYTIC));
    Optional<Result> exact =
        smooth
            .flatMap(job -> replica(job, q))
            .or(
                () ->
                    smooth
                        .filter(job -> q > 0 || TransferOperator.isTrustedBelowZero(job))
                        .flatMap(job -> operator(job, q)));
    if (exact.isPresent()) {
      return exact.get();
    }
    Job rest = paths.part(1);
    Result sampled = sample(rest, q, guides.sampler(rest, q));
    if (q < LARGE_ORDER || Double.isFinite(sampled.halfWidth()) || sampled.has("stopped")) {
      return sampled;
    }
    return matrices
        .flatMap(job -> attempt(() -> asymptotic(job, q)))
        .filter(result -> result.cautions().isEmpty())
        .orElse(sampled);
  }

  private static Optional<Result> replica(Job job, double q) {
    Goal goal = goal(job, q);
    return attempt(
            () ->
                new Replica(
                        job.part(0.1),
                        q,
                        new Goal(
                            Math.min(goal.tolerance(), Replica.USUAL_TOLERANCE),
                            Math.max(goal.work(), USUAL_WORK)))
                    .exponent())
        .filter(result -> isEnough(job, result));
  }

  private static Optional<Result> operator(Job job, double q) {
    return attempt(() -> new TransferOperator(job.part(0.2), goal(job, q)).exponent(q))
        .filter(result -> isEnough(job, result));
  }

  /** A deterministic method may take about as long as guided Monte Carlo would. */
  static Goal goal(Job job, double q) {
    double tolerance = job.settings().tolerance();
    if (tolerance == 0) {
      return new Goal(AIM, USUAL_WORK);
    }
    double variance = Math.min(1, q * q) * (q < 0 ? 0.1 : 0.02);
    return new Goal(
        tolerance,
        Math.max(
            USUAL_WORK / 4,
            Math.min(1e11, 4 * variance / (tolerance * tolerance) * (4 + job.model().cost()))));
  }

  static boolean isEnough(Job job, Result result) {
    double tolerance = job.settings().tolerance();
    return result.halfWidth() <= (tolerance > 0 ? tolerance : ACCEPTABLE)
        || (result.has("stopped") && Double.isFinite(result.halfWidth()));
  }

  static Optional<Result> attempt(Supplier<Result> method) {
    try {
      return Optional.of(method.get());
    } catch (Inapplicable e) {
      return Optional.empty();
    }
  }

  private Result asymptotic(Job job, double q) {
    LargeOrders.check(job, q);
    DoubleFunction<Result> formula = formulas.get(job.model());
    if (formula == null) {
      formula = formula(job.with(job.settings().automatic(0)));
      formulas.put(job.model(), formula);
    }
    return formula.apply(q);
  }

  /** Matches at the highest order that the replica method reaches quickly, or else at 8. */
  private DoubleFunction<Result> formula(Job job) {
    NavigableMap<Double, Result> anchors = new TreeMap<>();
    for (double order = 1; order <= 64; order *= 2) {
      Job part = job.part(0.1);
      Optional<Result> exact = replica(part, order);
      if (exact.isEmpty() && order > 8) {
        break;
      }
      anchors.put(
          order, exact.isPresent() ? exact.get() : automatic(Optional.of(part), part, order));
    }
    LargeOrders large = new LargeOrders(job, anchors);
    if (!Asymptote.isBounded(job.model())) {
      return large::gaussian;
    }
    Result kappa =
        Asymptote.of(
            job.part(1), new Goal(Asymptote.USUAL_TOLERANCE, 4 * USUAL_WORK), Sizes.AUTOMATIC);
    return q -> large.bounded(kappa, q);
  }
}
