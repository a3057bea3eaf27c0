package org.glyap.internal.exact.operator;

import java.util.Arrays;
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
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Refinement;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Quadrature;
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

  private static final int MOST_LEVELS = 40;
  private static final int MOST_FAILURES = 6;

  /** An error estimate needs the levels up to this one at least. */
  private static final int FIRST_USEFUL = 4;

  /** The spacing of the orders from which derivatives are taken. */
  public static final double SPACING = 1.0 / 256;

  /** Below this tolerance rounding calls for more orders, further apart. */
  private static final double FINE = 1e-9;

  private static final double WIDE_SPACING = 1.0 / 8;

  private final Job job;
  private final MatrixModel model;
  private final Goal goal;
  private boolean stopped;

  /** Refuses a model that the method cannot serve within this goal. */
  public TransferOperator(Job job, Goal goal) {
    this.job = job;
    this.goal = goal;
    model = job.matrices(NAME);
    if (model.dimension() > 3) {
      throw new Inapplicable(
          "the operator method needs d <= 3, and here d = %s; use the method guided, or replica for an even q"
              .formatted(model.dimension()));
    }
    if (Level.of(model, FIRST_USEFUL).work() > goal.work()) {
      throw new Inapplicable(
          "the operator method cannot integrate over so many random variables or matrices ("
              + model.laws().size()
              + " variables); use the method guided");
    }
  }

  /** Returns (1/N) log E‖X_N‖^q from the job's start, by powers of the operator. */
  public Result over(double q, long steps, VectorLength length) {
    requireModerate(q);
    Refinement values = new Refinement();
    refine(
        List.of(values),
        1,
        (level, clock) ->
            new Discretisation(level, q, job.with(clock))
                .after(steps, length)
                .map(log -> new double[] {log / steps}));
    return finish(Result.exactly(NAME, 0), values, 0);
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
        List.of(values),
        1,
        (level, clock) -> {
          Optional<Eigenpair> found = solve(level, q, clock);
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
        || (Trait.POSITIVE.isIn(model) && Dense.isNonNegative(job.start()));
  }

  /** Returns the Lyapunov exponent ℓ′(0), with ℓ″(0) as its variance. */
  public Result slope() {
    job.requireGenericStart(NAME);
    Goal coarse = new Goal(Math.max(FINE, goal.tolerance()), goal.work());
    Result usual = new TransferOperator(job, coarse).slope(2, SPACING);
    if (usual.isStopped()
        || usual.halfWidth() <= goal.tolerance()
        || usual.halfWidth() > 10 * FINE) {
      return usual;
    }
    try {
      Result fine = slope(5, WIDE_SPACING);
      return fine.halfWidth() < usual.halfWidth()
          ? fine
          : usual.warn(fine.isStopped() ? List.of(job.clock().stopped()) : List.of());
    } catch (Stopped e) {
      return usual.stoppedBy(job.clock());
    } catch (Inapplicable | UndefinedEntry e) {
      return usual;
    }
  }

  /** Finds the slope by extrapolating central differences over some pairs of orders. */
  private Result slope(int pairs, double spacing) {
    Refinement slopes = new Refinement();
    Refinement curvatures = new Refinement();
    double[] truncation = new double[2];
    refine(
        List.of(slopes, curvatures),
        2 * pairs,
        (level, clock) -> {
          double[][] differences = new double[2][pairs];
          for (int j = 0; j < pairs; j++) {
            double h = (j + 1) * spacing;
            Optional<Eigenpair> below = solve(level, -h, clock);
            Optional<Eigenpair> above = below.flatMap(any -> solve(level, h, clock));
            if (above.isEmpty()) {
              return Optional.empty();
            }
            // The polynomials hold constants exactly, so ℓ(0) = 0 at every level.
            differences[0][j] = (above.get().logValue() - below.orElseThrow().logValue()) / (2 * h);
            differences[1][j] = (above.get().logValue() + below.orElseThrow().logValue()) / (h * h);
          }
          Arrays.setAll(truncation, i -> extrapolate(differences[i]));
          return Optional.of(new double[] {differences[0][0], differences[1][0]});
        });
    double variance = Math.max(0, curvatures.value());
    // Where the slope has settled to rounding, the curvature has too, though less finely.
    double meshError = slopes.isExhausted() ? curvatures.scatter() : curvatures.error();
    double spread = meshError + 0.1 * truncation[1] + 1e-8;
    double rest = pairs == 2 ? 0.01 * truncation[0] + 1e-11 : truncation[0] + 1e-13;
    return finish(Result.exactly(NAME, 0), slopes, rest)
        .withVariance(Variance.around(variance, spread));
  }

  /** Runs Neville's scheme in h², leaves the limit at index 0, and returns the last term's size. */
  private static double extrapolate(double[] differences) {
    double before = 0;
    for (int span = 1; span < differences.length; span++) {
      before = differences[0];
      for (int j = 0; j + span < differences.length; j++) {
        double near = (j + 1.0) * (j + 1);
        double far = (j + span + 1.0) * (j + span + 1);
        differences[j] += (differences[j] - differences[j + 1]) * near / (far - near);
      }
    }
    return Math.abs(differences[0] - before);
  }

  /** Adds one value from each level to every series, until the first series is accurate enough. */
  private void refine(
      List<Refinement> series, int solves, BiFunction<Level, Clock, Optional<double[]>> evaluate) {
    Refinement first = series.get(0);
    boolean gap = false;
    int failures = 0;
    int exhausted = 0;
    for (int number = 0; number < MOST_LEVELS; number++) {
      Level level = Level.of(model, number);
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
          || (!gap && error(first) <= goal.tolerance() - 2e-13)) {
        break;
      }
    }
    if (first.isEmpty()) {
      throw new Inapplicable(
          "the operator has no positive eigenfunction on any mesh that was tried; use the method"
              + " guided");
    }
  }

  private Optional<Eigenpair> solve(Level level, double q, Clock clock) {
    return new Discretisation(level, q, job.with(clock)).solve();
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
    return values.error() * (Quadrature.continuous(model) == 0 && !values.isExhausted() ? 4 : 1);
  }
}
