package org.glyap.internal.ask.reduce;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.math.linear.Perron;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.Switching;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Rounds;
import org.glyap.internal.run.Variance;

/**
 * Solves Markov switching among random scalars. They are replaced by constants with the same
 * moment, which leaves an ordinary chain.
 */
public final class RandomRegimes implements Reduction {
  @Override
  public Optional<Split> apply(Problem problem) {
    Switching model = Capability.REGIMES.of(problem.model()).orElse(null);
    if (model == null || model.dimension() > 1 || !problem.isFree()) {
      return Optional.empty();
    }
    return Split.of(
        "each regime's scalar is replaced by a constant with the same moment",
        solver -> List.of(ofScalars(problem, model, solver)));
  }

  private static Result ofScalars(Problem problem, Switching model, Solver solver) {
    List<Problem> regimes = model.regimes().stream().map(problem::with).toList();
    List<Result> each = Rounds.firsts(Answers.of(problem.job(), regimes, solver));
    double q = problem.order();
    for (Result regime : each) {
      if (regime.value() == (q == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)) {
        return regime;
      }
    }
    double[] sizes =
        each.stream()
            .mapToDouble(regime -> StrictMath.exp(regime.value() / (q == 0 ? 1 : q)))
            .toArray();
    if (!Double.isFinite(Norms.largest(sizes))) {
      throw new Inapplicable(
          "a regime's moment is beyond the range of a double; choose q nearer 0");
    }
    // The chain of constants has a quick closed form, so it is solved even after the time limit.
    Job late = problem.job().with(problem.job().clock().forChecks());
    Problem constants = problem.with(late).with(model.chain().with(new Matrices(1, sizes)));
    Result whole = solver.solve(constants).get(0);
    for (Result regime : each) {
      whole =
          whole.warn(regime.cautions()).withWork(whole.particleSteps() + regime.particleSteps());
    }
    // The answer rises with each regime's answer, and no faster.
    double error = Answers.widest(each);
    return (q == 0 ? withOwnVariances(whole, each, model.chain()) : whole)
        .widened(
            each.stream().anyMatch(Result::isSampled) ? ErrorSource.NOISE : ErrorSource.QUADRATURE,
            error);
  }

  private static Result withOwnVariances(Result whole, List<Result> each, Markov chain) {
    double[] law = Perron.stationary(chain.transitions());
    Variance sum = whole.variance().orElse(Variance.ZERO);
    for (int m = 0; m < law.length; m++) {
      sum = sum.plus(each.get(m).variance().orElse(Variance.UNKNOWN).times(law[m]));
    }
    return whole.withVariance(sum);
  }
}
