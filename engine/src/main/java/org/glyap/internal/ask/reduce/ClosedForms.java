package org.glyap.internal.ask.reduce;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.exact.integral.ConstantCoefficients;
import org.glyap.internal.exact.integral.MonomialMatrices;
import org.glyap.internal.facts.Fact;
import org.glyap.internal.model.Capability;
import org.glyap.internal.run.Result;

/** Answers the models whose exponents follow from linear algebra on a small matrix. */
public final class ClosedForms implements Reduction {
  private static final Fact<Optional<MonomialMatrices>> MONOMIALS = new Fact<>();

  @Override
  public Optional<Split> apply(Problem problem) {
    if (!problem.isFree() || !Capability.LIST.isIn(problem.model())) {
      return Optional.empty();
    }
    return monomial(problem).or(() -> constant(problem));
  }

  private static Optional<Split> monomial(Problem problem) {
    String name = problem.closedFormName();
    boolean scalar = problem.model().dimension() == 1;
    if (problem.target() instanceof Target.Fastest || (problem.order() < 0 && !scalar)) {
      return Optional.empty();
    }
    double q = problem.order();
    String reason =
        scalar
            ? "the matrices are scalars, so the answer is a finite sum or a Perron root"
            : "no matrix adds two components, so each follows a Markov chain whose answer is a"
                + " closed form";
    return problem
        .facts()
        .once(MONOMIALS, () -> MonomialMatrices.of(problem.model()))
        .flatMap(chain -> q == 0 ? chain.exponent(name) : chain.moment(name, q))
        .flatMap(result -> Split.answered(reason, Collections.nCopies(problem.count(), result)));
  }

  private static Optional<Split> constant(Problem problem) {
    List<Result> exponents =
        ConstantCoefficients.exponents(problem.closedFormName(), problem.model()).orElse(null);
    if (exponents == null) {
      return Optional.empty();
    }
    Result top = exponents.get(0);
    List<Result> results = exponents.subList(0, problem.count());
    if (problem.target() instanceof Target.Moment moment) {
      results = List.of(ConstantCoefficients.moment(top, moment.q()));
    } else if (problem.target() instanceof Target.Fastest) {
      results =
          List.of(
              ConstantCoefficients.moment(top, 1).detail("logCoefficient", 0).detail("period", 1));
    }
    return Split.answered("the exponents are those of one constant matrix", results);
  }
}
