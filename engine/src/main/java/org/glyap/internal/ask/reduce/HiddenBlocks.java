package org.glyap.internal.ask.reduce;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.facts.Facts;
import org.glyap.internal.facts.Subspaces;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Diffusion;
import org.glyap.internal.run.ErrorSource;

/** Splits matrices that are block-triangular in some other basis, to within their rounding. */
public final class HiddenBlocks implements Reduction {
  @Override
  public Optional<Split> apply(Problem problem) {
    Facts facts = problem.facts();
    Optional<Subspaces.Split> found = problem.canSplit() ? facts.subspace() : Optional.empty();
    // A link of 10⁻¹² can move an exponent by 10⁻³, though hardly the fastest growth.
    if (found.isEmpty()
        || (!(problem.target() instanceof Target.Fastest)
            && problem.job().nearBlocks().hasFaintLinks())) {
      return Optional.empty();
    }
    Subspaces.Split split = found.get();
    List<Problem> parts = facts.hiddenBlocks().stream().map(problem.atRisk()::inSpaceOf).toList();
    // An equation's exponents have the units of its matrices.
    Diffusion equation = Capability.WHITE_NOISE.of(problem.model()).orElse(null);
    double scale = equation == null ? 1 : Norms.largest(equation.matrices().entries());
    double doubt = split.doubt() * scale * Math.max(1, problem.order());
    return Split.of(
        "the matrices share an invariant subspace of dimension "
            + split.inner().size()
            + ", so they are two blocks in another basis",
        solver ->
            Answers.solveLargest(problem, parts, solver).stream()
                .map(result -> result.widened(ErrorSource.ROUNDING, doubt))
                .toList());
  }
}
