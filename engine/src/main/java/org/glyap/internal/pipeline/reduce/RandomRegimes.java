package org.glyap.internal.pipeline.reduce;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.law.Discrete;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Workers;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.Switching;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.numeric.Matrices;
import org.glyap.internal.numeric.Perron;
import org.glyap.internal.pipeline.problem.Effort;
import org.glyap.internal.pipeline.problem.Problem;
import org.glyap.internal.pipeline.problem.Solver;
import org.glyap.internal.pipeline.problem.Target;
import org.glyap.internal.text.Inapplicable;

/**
 * Markov switching among random matrices. Scalars are replaced by constants with the same moment,
 * which leaves an ordinary chain. Otherwise each regime alone checks what the sampling finds.
 */
public final class RandomRegimes implements Reduction {
  @Override
  public Optional<Split> apply(Problem problem) {
    Switching model = Capability.REGIMES.of(problem.model()).orElse(null);
    if (model == null) {
      return Optional.empty();
    }
    if (model.dimension() == 1 && problem.isFree()) {
      return Split.of(
          "each regime's scalar is replaced by a constant with the same moment",
          solver -> List.of(ofScalars(problem, model, solver)));
    }
    return Split.of(
        "",
        solver -> {
          List<Result> sampled = solver.solve(problem.with(model.steps()));
          return problem.order() == 0
              ? sampled
              : List.of(checked(problem, model, sampled.get(0), solver));
        });
  }

  private static Result ofScalars(Problem problem, Switching model, Solver solver) {
    int count = model.regimes().size();
    List<Result> each =
        Workers.inTurn(
            count,
            m -> solver.solve(problem.with(model.regimes().get(m)).part(1.0 / (count - m))).get(0));
    double q = problem.order();
    for (Result own : each) {
      if (own.value() == (q == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)) {
        return own;
      }
    }
    double[] sizes =
        each.stream().mapToDouble(own -> StrictMath.exp(own.value() / (q == 0 ? 1 : q))).toArray();
    if (!Double.isFinite(Dense.largest(sizes))) {
      throw new Inapplicable(
          "a regime's moment is beyond the range of a double; choose q nearer 0");
    }
    Result whole = solver.solve(problem.with(model.chain().with(new Matrices(1, sizes)))).get(0);
    for (Result own : each) {
      whole = whole.warn(own.cautions()).withWork(whole.particleSteps() + own.particleSteps());
    }
    // The answer rises with each part's, and no faster.
    double error = each.stream().mapToDouble(Result::halfWidth).max().orElseThrow();
    return (q == 0 ? withOwnVariances(whole, each, model.chain()) : whole).widened(error);
  }

  private static Result withOwnVariances(Result whole, List<Result> each, Markov chain) {
    double[] law = Perron.stationary(chain.transitions());
    for (String name : List.of("variance", "varianceLow", "varianceHigh")) {
      double[] own =
          each.stream().mapToDouble(result -> result.details().getOrDefault(name, 0.0)).toArray();
      whole = whole.detail(name, whole.details().getOrDefault(name, 0.0) + Dense.dot(law, own, 0));
    }
    return whole;
  }

  /** ℓ(q) is at least that of the paths that stay in one regime. */
  private static Result checked(Problem problem, Switching model, Result result, Solver solver) {
    boolean missed = model.chain().chances().anyMatch(chance -> chance < Discrete.RARE);
    for (int m = 0; m < model.regimes().size(); m++) {
      Problem alone =
          problem
              .aside(new Target.Moment(problem.order()), Effort.QUICK)
              .with(model.regimes().get(m));
      Result own = solver.solve(alone).get(0);
      if (own.low() == Double.POSITIVE_INFINITY && problem.order() > 0) {
        return result.openAbove().warn(own.cautions());
      }
      missed |=
          own.low() + StrictMath.log(model.chain().weight(m, m))
              > result.high() + result.halfWidth();
    }
    return missed
        ? result
            .openAbove()
            .warn(
                "rare-matrix",
                "a regime that is seldom entered may carry this moment; choose q nearer 0")
        : result;
  }
}
