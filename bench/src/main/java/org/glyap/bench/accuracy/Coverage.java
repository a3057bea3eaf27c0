package org.glyap.bench.accuracy;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Method;
import org.glyap.Options;
import org.glyap.Precision;
import org.glyap.cli.output.Digits;

/**
 * What became of many seeds' 95% intervals.
 *
 * @param honest the runs that held the truth or had a warning
 */
public record Coverage(int runs, int held, int warned, int honest) {
  /** The sizes of a run with no tolerance. */
  public static final int PARTICLES = 2048;

  public static final int STEPS = 200;

  /** That of a method which refuses the problem. */
  public static final Coverage NONE = new Coverage(0, 0, 0, 0);

  /** Runs the seeds from 1 up, on all cores. */
  public static Coverage of(
      Problem problem, Method method, Precision precision, boolean toTolerance, int seeds) {
    try {
      return count(problem, method, precision, toTolerance, seeds);
    } catch (IllegalArgumentException refusal) {
      if (method != Method.LOCAL) {
        throw refusal;
      }
      return NONE;
    }
  }

  private static Coverage count(
      Problem problem, Method method, Precision precision, boolean toTolerance, int seeds) {
    // The reference values have ten decimals, or thirteen for a fine tolerance.
    double doubt = problem.tolerance() > 1e-6 ? 1e-10 : 1e-13;
    return of(
        seed -> {
          Options.Builder options =
              Options.builder().method(method).precision(precision).seed(seed).threads(1);
          if (toTolerance) {
            options.tolerance(problem.tolerance());
          } else if (problem.index() == 0 && method != Method.LOCAL) {
            options.particles(PARTICLES).steps(STEPS);
          } else {
            options.steps(STEPS);
          }
          return problem.index() == 0
              ? Glyap.estimate(problem.ensemble(), problem.q(), options.build())
              : Glyap.exponent(problem.ensemble(), problem.index(), options.build());
        },
        problem.truth(),
        doubt,
        seeds);
  }

  /** The same for any question, whose answer is known to within a doubt. */
  static Coverage of(IntFunction<Estimate> question, double truth, double doubt, int seeds) {
    List<Estimate> estimates =
        IntStream.rangeClosed(1, seeds).parallel().mapToObj(question).toList();
    Predicate<Estimate> holds =
        estimate -> estimate.low() - doubt <= truth && truth <= estimate.high() + doubt;
    Predicate<Estimate> warns = estimate -> !estimate.warnings().isEmpty();
    return new Coverage(
        seeds,
        (int) estimates.stream().filter(holds).count(),
        (int) estimates.stream().filter(warns).count(),
        (int) estimates.stream().filter(holds.or(warns)).count());
  }

  /** Whether at least 90% were honest. */
  public boolean passes() {
    return 10 * honest >= 9 * runs;
  }

  @Override
  public String toString() {
    return runs == 0
        ? "refuses"
        : Digits.significant(100.0 * held / runs, 3)
            + "%"
            + (warned == 0 ? "" : " (" + warned + " warned)")
            + (passes() ? "" : " FAILS");
  }
}
