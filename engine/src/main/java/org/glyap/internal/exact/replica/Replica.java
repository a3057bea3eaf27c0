package org.glyap.internal.exact.replica;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Arnoldi;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Refinement;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Equation;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Quadrature;
import org.glyap.internal.model.Regimes;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.VectorLength;
import org.jspecify.annotations.Nullable;

/**
 * Finds ℓ(q) as the logarithm of the spectral radius of E[A^⊗q] on symmetric tensors (Vanneste,
 * section IV B).
 */
public final class Replica {
  /** The half-width that is aimed for when the user gives no tolerance. */
  public static final double USUAL_TOLERANCE = 1e-11;

  /** A replica matrix may have at most this many rows. */
  public static final int LARGEST = 2000;

  private static final String NAME = MethodChoice.REPLICA.label();
  private static final int LARGEST_ORDER = 400;
  private static final int MOST_LEVELS = 24;
  private static final double MOST_ENTRIES = 3e7;

  private final Job job;
  private final Model model;

  // The model offers just one of these two.
  private final @Nullable Regimes regimes;
  private final @Nullable Equation equation;

  private final int d;
  private final int q;

  private final Goal goal;

  /** The number of nodes of the Gauss rule that is exact for the entries that are polynomials. */
  private final int firstNodes;

  /** Refuses, at once, a model or order that the method cannot serve within this goal. */
  public Replica(Job job, double order, Goal goal) {
    this.job = job;
    this.goal = goal;
    model = job.model();

    equation = Capability.CONTINUOUS_TIME.of(model).orElse(null);
    regimes = equation == null ? job.regimes(NAME) : null;
    d = model.dimension();
    String instead = "; use the method " + (d <= 3 && regimes != null ? "operator" : "guided");
    if (order < 1
        || order != Math.rint(order)
        || (order % 2 == 1 && !Trait.NON_NEGATIVE.isIn(model))) {
      throw new Inapplicable(
          ("the replica method needs a positive even q, or an odd one if no entry can be"
                  + " negative, and cannot serve the order %s%s")
              .formatted(Numbers.brief(order), instead));
    }
    if (order > LARGEST_ORDER) {
      throw new Inapplicable(
          "the replica method needs q <= " + LARGEST_ORDER + "; use the method asymptotic");
    }
    q = (int) order;
    double degree = laws().stream().mapToDouble(Replica::degree).max().orElse(1);
    boolean panelled = laws().stream().anyMatch(law -> law.panels() > 1);
    firstNodes = Math.max(panelled ? 7 : 1, (int) (q * degree) / 2 + 1);
    double size = size(0);
    if (equation != null && Double.isInfinite(equation.states(0))) {
      throw new Inapplicable(
          "the replica method needs a drift that is linear in its processes" + instead);
    }
    if (size > LARGEST) {
      throw new Inapplicable(
          "the replica matrix would have %s rows, and the limit is %s%s"
              .formatted(Numbers.brief(size), LARGEST, instead));
    }
    if (work(2) > goal.work()) {
      throw new Inapplicable(
          "the replica matrix would take too long to build, for so many variables or matrices at"
              + " this q"
              + instead);
    }
  }

  /** The law of the matrix in each regime; none for an equation. */
  private List<MatrixModel> laws() {
    return regimes == null ? List.of() : regimes.laws();
  }

  /** Returns the highest degree of the entries that are polynomials. */
  private static double degree(MatrixModel law) {
    double[] degrees =
        Capability.FORMULAS
            .of(law)
            .filter(any -> !isAffine(law))
            .map(Formulas::degrees)
            .orElse(new double[0]);
    return Arrays.stream(degrees).filter(k -> k <= Formulas.HIGHEST_DEGREE).max().orElse(1);
  }

  /** Returns the rows of the replica matrix. */
  private double size(int level) {
    return Forms.size(d, q) * (equation != null ? equation.states(level) : laws().size());
  }

  private int nodes(int level) {
    return level < 3
        ? firstNodes + level
        : (int) Math.round((firstNodes + 2) * StrictMath.pow(1.4, level - 2));
  }

  /** Whether the replica matrix comes from the laws' own moments, with no quadrature. */
  public static boolean isAffine(Model model) {
    return Trait.AFFINE.isIn(model) && model.laws().size() > 1;
  }

  /** Returns the cost of a level in nominal nanoseconds; infinite if it is too large. */
  private double work(int level) {
    double size = size(level);
    double solve = size > LARGEST ? Double.POSITIVE_INFINITY : 100 * size * size;
    return solve
        + (equation != null
            ? sumWork(equation.states(level) + 4)
            : laws().stream().mapToDouble(law -> work(law, level)).sum());
  }

  private double work(MatrixModel law, int level) {
    return isAffine(law)
        ? law.laws().size() * (Forms.work(d, q, 2.0 * q) + 5.0 * d * d)
        : sumWork(Quadrature.size(law, nodes(level)));
  }

  /** Returns the cost of a sum over some matrices. */
  private double sumWork(double count) {
    return count * d * d > MOST_ENTRIES
        ? Double.POSITIVE_INFINITY
        : count * (300 + 4 * model.cost() + Forms.work(d, q, d * d));
  }

  /**
   * Returns ℓ(q). An exact rule runs up to three times, with other rounding, to measure its error.
   */
  public Result exponent() {
    job.requireGenericStart(NAME);
    return refined(this::solve);
  }

  /** Returns (1/N) log E‖X_N‖^q from the job's start. In continuous time the horizon is a time. */
  public Result over(double horizon, VectorLength length) {
    ReplicaPower.requirePolynomial(job, q, length);
    if (equation != null && !Capability.WHITE_NOISE.isIn(model)) {
      throw new Inapplicable(
          "over a horizon the replica method needs constant coefficients; use the method auto");
    }
    return refined(
        (builder, level) -> {
          ReplicaPower power =
              new ReplicaPower(builder.forms(), q, job.start(), length, horizon, job.clock());
          double log =
              regimes != null
                  ? power.ofSteps(ofEachRegime(builder, level), regimes)
                  : power.ofGenerator(build(builder, level).matrix(), builder.jitter());
          return new Solution(log / horizon, 0);
        });
  }

  /** The value at one level, and the error that its eigenvalue solver may have left. */
  private record Solution(double value, double residual) {}

  private Result refined(BiFunction<ReplicaBuilder, Integer, Solution> solver) {
    Forms forms = new Forms(d, q, job.clock());
    boolean exact =
        equation != null
            ? !equation.isTruncated()
            : laws().stream().allMatch(law -> Quadrature.continuous(law) == 0 || isAffine(law));
    Refinement values = new Refinement();
    double residual = 0;
    boolean stopped = false;
    try {
      int levels = exact ? 3 : MOST_LEVELS;
      for (int level = 0; level < levels && work(level) <= goal.work(); level++) {
        (Double.isFinite(values.error()) ? job.clock().strict() : job.clock()).check();
        Solution solution =
            solver.apply(new ReplicaBuilder(forms, d, q, 1 + 0.07 * level / q), level);
        values.add(solution.value);
        residual = solution.residual;
        job.clock().part(0.3).progress().advance(1);
        if (values.isExhausted() || values.error() <= goal.tolerance()) {
          break;
        }
      }
    } catch (Stopped e) {
      stopped = true;
    }
    double error = exact && !stopped ? values.scatter() : values.error();
    ErrorBudget budget =
        ErrorBudget.of(exact ? ErrorSource.ROUNDING : ErrorSource.QUADRATURE, error)
            .plus(ErrorSource.ROUNDING, 10 * residual + 4e-16 * q);
    Result result =
        Result.of(NAME, values.isEmpty() ? 0 : values.value(), budget).detail("unknowns", size(0));
    return stopped ? result.stoppedBy(job.clock()) : Goal.flagUnsettled(result);
  }

  /** Finds ℓ(q) at one level, from the leading eigenvalue of the replica matrix. */
  private Solution solve(ReplicaBuilder builder, int level) {
    ReplicaBuilder.Scaled scaled = build(builder, level);
    int n = (int) size(level);
    double[] matrix = scaled.matrix();
    balance(matrix, n);
    double unit = Math.max(Double.MIN_NORMAL, Norms.largest(matrix));
    Arnoldi.LinearMap map =
        (x, out) -> {
          job.clock().check();
          Arrays.setAll(out, row -> Dense.dot(x, matrix, row * n) / unit);
        };
    Arnoldi spectrum = Arnoldi.of(n, map);
    double value = spectrum.value() * unit;
    boolean generator = equation != null;
    if (!(spectrum.residual() < 0.1
        && Double.isFinite(scaled.logFactor())
        && (generator || value > 1e-280))) {
      throw new Inapplicable(
          "the replica matrix has no eigenvalue that doubles can resolve; use the method guided");
    }
    // An eigenvalue far below the entries has lost digits to them.
    double rounding = 1e-16 * (generator ? unit : unit / value);
    return new Solution(
        generator ? value / builder.jitter() : StrictMath.log(value) + scaled.logFactor(),
        spectrum.residual() * (generator ? Math.max(1, unit) : 1) + rounding);
  }

  private ReplicaBuilder.Scaled build(ReplicaBuilder builder, int level) {
    if (equation != null) {
      return new ReplicaBuilder.Scaled(builder.generator(equation.coupled(level)), 0);
    }
    return ReplicaBuilder.joined(ofEachRegime(builder, level), Objects.requireNonNull(regimes));
  }

  private List<ReplicaBuilder.Scaled> ofEachRegime(ReplicaBuilder builder, int level) {
    return laws().stream()
        .map(
            law ->
                isAffine(law)
                    ? builder.ofAffine(law)
                    : builder.ofRule(Quadrature.of(law, nodes(level), job.clock())))
        .toList();
  }

  /** Balances a matrix in place by Osborne's diagonal similarity, and returns the new units. */
  static double[] balance(double[] matrix, int n) {
    double[] units = new double[n];
    Arrays.fill(units, 1);
    boolean changed = true;
    for (int sweep = 0; changed && sweep < 12; sweep++) {
      changed = false;
      for (int i = 0; i < n; i++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < n; j++) {
          row += Math.abs(matrix[i * n + j]);
          column += Math.abs(matrix[j * n + i]);
        }
        int shift =
            row == 0 || column == 0 ? 0 : (Math.getExponent(row) - Math.getExponent(column)) / 2;
        changed |= shift != 0;
        units[i] = Math.scalb(units[i], shift);
        for (int j = 0; shift != 0 && j < n; j++) {
          matrix[i * n + j] = Math.scalb(matrix[i * n + j], -shift);
          matrix[j * n + i] = Math.scalb(matrix[j * n + i], shift);
        }
      }
    }
    return units;
  }
}
