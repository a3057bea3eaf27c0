package org.glyap.internal.exact.asymptote;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Sizes;
import org.jspecify.annotations.Nullable;

/** Finds κ, the fastest possible growth and the slope of ℓ at infinity (Vanneste, section IV C). */
public final class Asymptote {
  /** The half-width that is aimed for when the user gives no tolerance. */
  public static final double USUAL_TOLERANCE = 1e-7;

  private static final String NAME = MethodChoice.ASYMPTOTIC.label();
  public static final int LARGEST_DIMENSION = 64;
  private static final int MOST_ROUNDS = 3;

  private final Job job;
  private final Goal goal;
  private final Support support;
  private final List<double[]> positions;

  /** Bounds the formulas everywhere. It is present only if the positions may miss a matrix. */
  private final Optional<Cover> cover;

  /** Whether the positions' matrices have all the others in their convex hull. */
  private final boolean complete;

  private final Bracket bracket;

  /** A proved bound on log sup‖A‖. */
  private final double normBound;

  /** The least upper bound on κ that is proved so far. */
  private double high;

  /** The paper's function w of a direction, once an iteration has found it. */
  private @Nullable ToDoubleFunction<double[]> potential;

  private Asymptote(Job job, Goal goal) {
    this.job = job;
    this.goal = goal;
    MatrixModel model = job.matrices(NAME);
    support = new Support(model, job.clock());
    Optional<Cover> all =
        model.formulas().map(formulas -> job.clock().analyse(clock -> Cover.of(formulas, clock)));
    Optional<List<double[]>> corners = all.flatMap(Cover::corners);
    positions = corners.orElseGet(support::grid);
    complete = corners.isPresent() || support.isListed();
    cover = all.filter(any -> !complete);
    int d = support.d;
    Optional<Cover.Peak> peak =
        cover.map(
            boxes ->
                boxes.maximise(
                    ProductSearch.inEllipsoid(Dense.identity(d), d),
                    Double.NEGATIVE_INFINITY,
                    goal.tolerance(),
                    splits(0.1, 3e4 + 150.0 * d * d * d),
                    job.clock().turn(0.2)));
    peak.ifPresent(found -> positions.add(found.position()));
    bracket = new Bracket(support, positions, complete);
    normBound =
        complete ? bracket.normBound : peak.map(Cover.Peak::bound).orElse(Double.POSITIVE_INFINITY);
  }

  private double splits(double share, double nanos) {
    return share * Math.min(goal.work(), 2e10) / 3 / nanos;
  }

  /**
   * Whether the matrices may be bounded: nothing has shown that they are not.
   *
   * @throws Stopped if there was no time to look
   */
  public static boolean mayBeBounded(Job job) {
    Model model = job.model();
    if (Capability.GAUSSIAN.isIn(model)) {
      return false;
    }
    if (Trait.BOUNDED.isIn(model)) {
      return true;
    }
    if (Formulas.of(model).isPresent()) {
      return !job.facts().leadingTerms().orElseThrow(Stopped::new).isUnbounded();
    }
    return Capability.INDEPENDENT.isIn(model)
        && model.laws().stream().allMatch(law -> Double.isFinite(law.high() - law.low()))
        && !job.facts().tailProbe().orElseThrow(Stopped::new).diverges(1e6);
  }

  /** Returns a bound on log sup‖A‖; infinite if there is none, or no time to find one. */
  public static double normBound(Job job) {
    if (job.model().dimension() > LARGEST_DIMENSION) {
      // Frobenius's norm is a bound, and needs no decomposition.
      return Capability.LIST
          .of(job.model())
          .map(
              list ->
                  list.matrices().list().stream().mapToDouble(Norms::normalise).max().orElseThrow()
                      * Elementary.LN2)
          .orElse(Double.POSITIVE_INFINITY);
    }
    try {
      return mayBeBounded(job)
          ? new Asymptote(job, new Goal(USUAL_TOLERANCE, 1e9)).normBound
          : Double.POSITIVE_INFINITY;
    } catch (Stopped e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /**
   * Returns κ between its tightest bounds, with the paper's w as the result's function.
   *
   * @param iterations the steps to take, or {@link Sizes#AUTOMATIC} to converge
   */
  public static Result of(Job job, Goal goal, long iterations) {
    MatrixModel model = job.matrices(NAME);
    if (!mayBeBounded(job)) {
      return unbounded(job);
    }
    job.requireGenericStart(NAME);
    if (model.dimension() > LARGEST_DIMENSION) {
      FiniteSet set = Capability.FINITE_SET.of(model).orElse(null);
      if (set == null || !Trait.NON_NEGATIVE.isIn(set)) {
        throw new Inapplicable(
            "the asymptotic method needs d <= "
                + LARGEST_DIMENSION
                + ", or a list with no negative entry; use the method guided at a large q");
      }
      return ConeSearch.of(job, set.matrices(), goal);
    }
    return new Asymptote(job, goal).bracketed(iterations);
  }

  private Result bracketed(long iterations) {
    high = Math.min(normBound, cover.map(this::envelopeBound).orElse(normBound));
    try {
      narrow(iterations);
    } catch (Stopped e) {
      high = complete ? Math.min(high, bracket.high) : high;
    }
    return finish();
  }

  private void narrow(long iterations) {
    if (complete && support.d > 3 && positions.size() <= Polytope.MOST_MATRICES) {
      new ProductSearch(bracket, positions).boundByMeanSquare();
      high = Math.min(high, bracket.high);
    }
    if (complete
        && iterations == Sizes.AUTOMATIC
        && positions.size() <= Polytope.MOST_MATRICES
        && !support.isContinuous()) {
      new ProductSearch(bracket, positions)
          .converge(new Goal(goal.tolerance(), goal.work() / 100), job.part(0.05).clock());
      new Polytope(bracket, positions).prove(goal.work() / 4, job.clock().part(0.1).turn(0.6));
      high = Math.min(high, bracket.high);
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Optional<NormIteration> iteration = search(iterations, high);
      potential = iteration.map(NormIteration::logarithm).orElse(null);
      if (cover.isEmpty() || high - bracket.low <= goal.tolerance()) {
        high = complete ? Math.min(high, bracket.high) : high;
        break;
      }
      Cover.Peak peak = certify(cover.get(), iteration);
      high = Math.min(high, peak.bound());
      if (iterations != Sizes.AUTOMATIC
          || job.clock().turnIsOver()
          || peak.attained() - bracket.high
              < Math.max(goal.tolerance(), (high - bracket.low) / 4)) {
        break;
      }
      // The grid had missed this matrix.
      positions.add(peak.position());
      bracket.offer(support.polish(List.of(peak.position()), support::growth));
      bracket.high = bracket.normBound;
    }
  }

  /** No product outgrows the powers of the matrix of greatest magnitudes. */
  private double envelopeBound(Cover covering) {
    double[] sizes = covering.envelope();
    return Double.isFinite(Norms.largest(sizes))
        ? Dense.logRadius(sizes, support.d)
        : Double.POSITIVE_INFINITY;
  }

  /** Brackets the growth of the positions' matrices. */
  private Optional<NormIteration> search(long iterations, double ceiling) {
    Goal share = new Goal(goal.tolerance(), goal.work() / (complete ? 1 : MOST_ROUNDS));
    if (support.d > 3) {
      if (ceiling - bracket.low > goal.tolerance()) {
        new ProductSearch(bracket, positions).converge(share, job.clock());
      }
      return Optional.empty();
    }
    NormIteration iteration = new NormIteration(bracket, positions);
    if (iterations != Sizes.AUTOMATIC) {
      iteration.iterate(iterations, job.clock());
      return Optional.of(iteration);
    }
    try {
      // Bounding the norm over every value of the variables needs time of its own.
      iteration.converge(share, job.clock().turn(complete ? 1 : 0.6).strict());
    } catch (Stopped e) {
      // The last whole sweep still gives a norm.
      return Optional.of(iteration);
    }
    if (complete && bracket.width() > 1e-3 && positions.size() <= 64) {
      // A skewed basis needs a finer grid than fits in memory, but an ellipsoid adapts to it.
      new ProductSearch(bracket, positions)
          .converge(new Goal(goal.tolerance(), share.work() / 4), job.clock());
    }
    return Optional.of(iteration);
  }

  /** Bounds the growth of the search's norm over every matrix, and not only over the grid's. */
  private Cover.Peak certify(Cover covering, Optional<NormIteration> iteration) {
    int d = support.d;
    Optional<GridNorm> norm = iteration.map(NormIteration::coarseNorm);
    Cover.Height height =
        norm.<Cover.Height>map(grid -> grid::logGrowth)
            .orElseGet(
                () ->
                    ProductSearch.inEllipsoid(
                        new ProductSearch(bracket, positions).firstRoot(), d));
    double nanos =
        norm.map(grid -> 2e3 + 25.0 * grid.values.length).orElse(3e4 + 150.0 * d * d * d);
    return covering.maximise(
        height, bracket.low, goal.tolerance() / 2, splits(0.2, nanos), job.clock());
  }

  private Result finish() {
    double rounding = 1e-12 * (1 + Math.abs(bracket.normBound));
    double value = Math.min(bracket.low, high);
    Result result =
        withCoefficient(
                Result.between(
                        NAME,
                        value,
                        Math.min(value, support.certainGrowth(bracket.cycle)) - rounding,
                        high + rounding)
                    .withFunction(potential)
                    .detail("upperBound", Math.max(high, normBound) + rounding))
            .detail("period", bracket.cycle.size());
    boolean stopped = job.clock().turnIsOver() && result.halfWidth() > goal.tolerance();
    if (Capability.FINITE_SET.isIn(job.model())) {
      result =
          result.withProduct(bracket.cycle.stream().map(position -> (int) position[0]).toList());
    }
    if (Double.isInfinite(high) && !(stopped && cover.isPresent())) {
      result =
          result.warn(
              Concern.NOT_PROVED,
              "no upper bound can be proved, since %s; on a grid of them the growth is at most %s"
                  .formatted(
                      cover.isEmpty()
                          ? "the matrices are known only by their draws"
                          : "intervals cannot bound the entries",
                      Numbers.brief(Math.max(value, bracket.high))));
    }
    if (!stopped) {
      return result;
    }
    // If every product so far is zero, that does not show that all products are.
    return (Double.isFinite(value) ? result : Result.unknown(NAME)).stoppedBy(job.clock());
  }

  private Result withCoefficient(Result result) {
    try {
      return result.detail(
          "logCoefficient", support.logCoefficient(bracket.cycle, job.clock().forChecks()));
    } catch (Stopped e) {
      return result.note(Note.Stage.SKIPPED, "the coefficient of log q: there was no time left");
    }
  }

  /** Matrices with no invariant subspace can turn any large entry into growth. */
  private static Result unbounded(Job job) {
    boolean proved = Capability.GAUSSIAN.isIn(job.model()) || job.facts().isIrreducible();
    double infinity = Double.POSITIVE_INFINITY;
    return Result.of(NAME, infinity, ErrorSource.UNCHECKED, proved ? 0 : infinity)
        .detail("upperBound", infinity)
        .warn(
            Concern.UNBOUNDED,
            proved
                ? "the matrices are unbounded, so l(q) grows faster than any multiple of q; for"
                    + " Gaussian entries, as (q/2) log q"
                : "the matrices seem unbounded, and then so is their growth, but that could not be"
                    + " proved");
  }
}
