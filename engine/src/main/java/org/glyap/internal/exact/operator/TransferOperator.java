package org.glyap.internal.exact.operator;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.base.UndefinedEntry;
import org.glyap.internal.facts.Fact;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Refinement;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Regimes;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Variance;
import org.glyap.internal.run.VectorLength;

/**
 * Finds ℓ(q) as the logarithm of the leading eigenvalue of the transfer operator on directions
 * (Vanneste, section IV A).
 */
public final class TransferOperator {
  /** The half-width that is aimed for when the user gives no tolerance. */
  public static final double USUAL_TOLERANCE = 1e-9;

  private static final String NAME = MethodChoice.OPERATOR.label();
  private static final int LARGEST_ORDER = 200;

  /** Vector loops are a fifth of a level, so it takes this many nanoseconds to repay a warm-up. */
  private static final double LONG_LEVEL = 1e9;

  /** The mesh may take this share of a tolerance, and rounding the rest. */
  private static final double MESH_SHARE = 0.9;

  private static final int MOST_LEVELS = 40;
  private static final int MOST_FAILURES = 6;

  /** An error estimate needs the levels up to this one at least. */
  private static final int FIRST_USEFUL = 4;

  /** A slope is found from the operator at orders up to this far from 0. */
  public static final double REACH = 1.0 / 64;

  private static final Perturbation.Stencil USUAL_STENCIL = new Perturbation.Stencil(2, 0x1p-11);

  /** Below this tolerance rounding calls for more orders, further apart. */
  private static final double FINE = 1e-10;

  private static final Perturbation.Stencil FINE_STENCIL = new Perturbation.Stencil(4, REACH / 4);

  private static final Fact<Grading> GRADING = new Fact<>();

  private final Job job;
  private final Regimes regimes;
  private final Goal goal;
  private boolean stopped;

  /** Refuses a model that the method cannot serve within this goal. */
  public TransferOperator(Job job, Goal goal) {
    this.job = job;
    this.goal = goal;
    Model model = job.model();
    regimes = job.regimes(NAME);
    if (!regimes.communicate()) {
      throw new Inapplicable(
          "the operator method needs a chain in which each state leads to every other; use the"
              + " method auto");
    }
    if (model.dimension() > 3) {
      throw new Inapplicable(
          "the operator method needs d <= 3, and here d = %s; use the method guided, or replica for an even q"
              .formatted(model.dimension()));
    }
    if (Level.of(regimes, grading(new double[0]), 0, FIRST_USEFUL).work() > goal.work()) {
      throw new Inapplicable(
          "the operator method cannot integrate over so many random variables or matrices ("
              + model.laws().size()
              + " variables); use the method guided");
    }
  }

  /** Only vectors that stay in the positive cone can have a graded mesh. */
  private Grading grading(double[] start) {
    return isInCone(job)
        ? job.facts().once(GRADING, DoubleArrayList.wrap(start), () -> Grading.of(regimes, start))
        : Grading.EVEN;
  }

  /** Returns (1/N) log E‖X_N‖^q from the job's start, by powers of the operator. */
  public Result over(double q, long steps, VectorLength length) {
    requireModerate(q);
    Refinement values = new Refinement();
    refine(
        grading(job.start()),
        q,
        List.of(values),
        1,
        (level, clock) ->
            new Discretisation(level, q, job.with(clock))
                .after(steps, length)
                .map(log -> new double[] {log / steps}));
    Result result = finish(Result.exactly(NAME, 0), values, 0);
    return isTrustedOver(job, q, length)
        ? result
        : result
            .open(ErrorSource.MESH)
            .warn(
                Concern.NOT_SMOOTHING,
                "a length may have a kink or a zero between the nodes of every mesh, so the levels"
                    + " can agree on a wrong value; use the method auto");
  }

  /**
   * Whether a finite product's moment is a smooth function of the start. It is for a polynomial,
   * within the positive cone, and for matrices that spread directions and whose components have
   * like units.
   */
  public static boolean isTrustedOver(Job job, double q, VectorLength length) {
    Model model = job.model();
    if (model.dimension() == 1
        || (q > 0 && (isInCone(job) || (q % 2 == 0 && length.isEuclidean())))) {
      return true;
    }
    boolean spreads = Trait.SMOOTHING.isIn(model) && !job.facts().hasUnlikeUnits();
    return (q > 0 || length.weighsAll())
        && (spreads || (Trait.POSITIVE.isIn(model) && isInCone(job)));
  }

  private static boolean isInCone(Job job) {
    return Trait.NON_NEGATIVE.isIn(job.model()) && Dense.isNonNegative(job.start());
  }

  private static void requireModerate(double q) {
    if (Math.abs(q) > LARGEST_ORDER) {
      throw new Inapplicable(
          "the operator method needs |q| <= " + LARGEST_ORDER + "; use the method asymptotic");
    }
  }

  /** Returns ℓ(q), with the eigenfunction and |λ₂/λ₁|. */
  public Result exponent(double q) {
    job.requireGenericStart(NAME);
    requireModerate(q);
    Refinement values = new Refinement();
    AtomicReference<Result> last = new AtomicReference<>();
    refine(
        grading(new double[0]),
        q,
        List.of(values),
        1,
        (level, clock) -> {
          Optional<Eigenpair> found = new Discretisation(level, q, job.with(clock)).solve();
          found.ifPresent(pair -> last.set(details(level, pair)));
          return found.map(pair -> new double[] {pair.logValue()});
        });
    Result result = finish(Objects.requireNonNull(last.get()), values, 0);
    if (q < 0 && !isTrustedBelowZero(job)) {
      return result.warn(
          Concern.NOT_SMOOTHING,
          "these matrices are not known to smooth directions, so below q = 0 the operator's"
              + " eigenvalue may not be l(q); check it with the method guided");
    }
    return result;
  }

  private static Result details(Level level, Eigenpair pair) {
    return Result.exactly(NAME, 0)
        .detail("eigenvalueRatio", pair.ratio())
        .detail("unknowns", level.unknowns())
        .withFunction(pair.function());
  }

  /** Whether the eigenvalue is known to be ℓ(q) for negative q too. */
  public static boolean isTrustedBelowZero(Job job) {
    Model model = job.model();
    return model.dimension() == 1
        || Trait.SMOOTHING.isIn(model)
        || (Trait.POSITIVE.isIn(model) && isInCone(job));
  }

  /** Returns the Lyapunov exponent ℓ′(0), with ℓ″(0) as its variance. */
  public Result slope() {
    job.requireGenericStart(NAME);
    Goal coarse = new Goal(Math.max(FINE, goal.tolerance()), goal.work());
    Result usual = new TransferOperator(job, coarse).slope(USUAL_STENCIL);
    if (usual.isStopped()
        || usual.halfWidth() <= goal.tolerance()
        || usual.halfWidth() > 10 * FINE) {
      return usual;
    }
    try {
      Result fine = slope(FINE_STENCIL);
      return fine.halfWidth() < usual.halfWidth()
          ? fine
          : usual.warn(fine.isStopped() ? List.of(job.clock().stopped()) : List.of());
    } catch (Stopped e) {
      return usual.stoppedBy(job.clock());
    } catch (Inapplicable | UndefinedEntry e) {
      return usual;
    }
  }

  private Result slope(Perturbation.Stencil stencil) {
    Refinement slopes = new Refinement();
    Refinement variances = new Refinement();
    AtomicReference<Perturbation.Slope> last = new AtomicReference<>();
    refine(
        grading(new double[0]),
        0,
        List.of(slopes, variances),
        2 * stencil.pairs(),
        (level, clock) -> {
          Optional<Perturbation.Slope> found =
              new Perturbation(level, stencil, job.with(clock)).slope();
          found.ifPresent(last::set);
          return found.map(slope -> new double[] {slope.exponent(), slope.variance()});
        });
    Perturbation.Slope slope = Objects.requireNonNull(last.get());
    // Where the slope has settled to rounding, the variance has too, though less finely.
    double meshError = slopes.isExhausted() ? variances.scatter() : variances.error();
    return finish(Result.exactly(NAME, 0), slopes, slope.exponentError())
        .withVariance(
            Variance.around(Math.max(0, variances.value()), meshError + slope.varianceError()));
  }

  /** Adds one value from each level to every series, until the first series is accurate enough. */
  private void refine(
      Grading grading,
      double q,
      List<Refinement> series,
      int solves,
      BiFunction<Level, Clock, Optional<double[]>> evaluate) {
    Refinement first = series.get(0);
    boolean gap = false;
    int failures = 0;
    int exhausted = 0;
    for (int number = 0; number < MOST_LEVELS; number++) {
      Level level = Level.of(regimes, grading, q, number);
      if (number > 0 && solves * level.work() > goal.work()) {
        break;
      }
      if (solves * level.work() > LONG_LEVEL) {
        Kernels.expectLongRun();
      }
      Optional<double[]> values;
      try {
        Clock clock = Double.isFinite(first.error()) ? job.clock().strict() : job.clock();
        values = evaluate.apply(level, clock);
      } catch (Stopped e) {
        if (first.isEmpty()) {
          throw e;
        }
        stopped = true;
        return;
      }
      for (int i = 0; values.isPresent() && i < series.size(); i++) {
        if (gap) {
          series.get(i).restart();
        }
        series.get(i).add(values.get()[i]);
      }
      gap = values.isEmpty();
      job.clock().part(0.15).progress().advance(1);
      failures += number >= FIRST_USEFUL && (gap || Double.isInfinite(first.error())) ? 1 : 0;
      exhausted += !gap && first.isExhausted() ? 1 : 0;
      // Each level costs as much as all before it, and auto has other methods.
      boolean hopeless = first.isEmpty() && job.settings().isAutomatic();
      if (failures > (hopeless ? MOST_FAILURES / 2 : MOST_FAILURES)
          || exhausted > 2
          || (!gap && error(first) <= MESH_SHARE * goal.tolerance())) {
        break;
      }
    }
    if (first.isEmpty()) {
      throw new Inapplicable(
          "the operator has no positive eigenfunction on any mesh that was tried; use the method"
              + " guided");
    }
  }

  private Result finish(Result details, Refinement values, double differencing) {
    ErrorBudget mesh = ErrorBudget.of(ErrorSource.MESH, error(values));
    Result result = details.with(values.value(), mesh.plus(ErrorSource.DIFFERENCE, differencing));
    return stopped ? result.stoppedBy(job.clock()) : Goal.flagUnsettled(result);
  }

  /**
   * With no continuous variable the eigenfunction is rough, and its values can rest on a plateau.
   */
  private double error(Refinement values) {
    return values.error() * (regimes.variables() == 0 && !values.isExhausted() ? 4 : 1);
  }
}
