package org.glyap.internal.ask.reduce;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.base.Caution;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.facts.Limits;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.GaussianImage;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.Result;

/** A moment that is proved infinite for one step is infinite for the product. */
public final class Divergence implements Reduction {
  @Override
  public Optional<Split> apply(Problem problem) {
    double q = problem.order();
    if (q == 0) {
      return Optional.empty();
    }
    return proof(problem, q)
        .flatMap(
            caution ->
                Split.answered(
                    "the moment is infinite, by the leading terms of the entries and of the law",
                    List.of(
                        Result.exactly(problem.exactName(), Double.POSITIVE_INFINITY)
                            .warn(List.of(caution)))));
  }

  private static Optional<Caution> proof(Problem problem, double q) {
    Model model = problem.model();
    int volume = problem.settings().volume();
    Optional<GaussianImage> gaussian = Capability.GAUSSIAN.of(model);
    if (gaussian.isPresent()) {
      return gaussian.get().divergence(q, problem.settings().complex() ? 2 * volume - 1 : volume);
    }
    // A wire is at least as large as any one of its sites.
    return Capability.SITE
        .of(model)
        .filter(site -> q > 0)
        .map(problem::inSpaceOf)
        .or(
            () ->
                Capability.FORMULAS
                    .of(model)
                    .filter(any -> !problem.job().isConfined())
                    .map(any -> problem))
        .filter(written -> volume == 1)
        .flatMap(written -> ofFormulas(written, q))
        .map(reason -> new Caution(Concern.INFINITE_MOMENT, reason));
  }

  private static Optional<String> ofFormulas(Problem problem, double q) {
    Model model = problem.model();
    int d = model.dimension();
    boolean unit = model.traits().contains(Trait.UNIT_DETERMINANT);
    boolean smoothing = model.traits().contains(Trait.SMOOTHING) && d > 1;
    // With determinant 1 in the plane, ℓ(q) = ℓ(−q − 2) carries a divergence over.
    boolean mirrored = unit && smoothing && d == 2 && q < -d;
    double order = mirrored ? -q - d : q;
    if (order > 0 ? model.traits().contains(Trait.BOUNDED) : unit) {
      return Optional.empty();
    }
    if (problem.facts().diverges(order)) {
      Limits limits = problem.facts().limits().orElseThrow();
      double first = limits.firstInfinite(order);
      return Optional.of(
          "the moment of one step is infinite for q "
              + (q > 0 ? "beyond " : "below ")
              + Numbers.brief(mirrored ? -first - d : first)
              + (first != 0 && limits.diverges(Double.parseDouble(Numbers.rounded(first, 12)))
                  ? " and there"
                  : "")
              + ", since "
              + (order > 0
                  ? "the entries have too heavy a tail"
                  : "a stretch can come too close to zero")
              + (first == 0 ? "" : "; choose q nearer 0"));
    }
    boolean singular =
        smoothing
            && !unit
            && q <= -d
            && problem
                .facts()
                .compound(d)
                .filter(determinant -> problem.facts().of(determinant).diverges(-1))
                .isPresent();
    return singular
        ? Optional.of(
            "E 1/|det A| is infinite, and so is every moment of order -d = " + -d + " and below")
        : Optional.empty();
  }
}
