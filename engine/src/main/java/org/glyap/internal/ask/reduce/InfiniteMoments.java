package org.glyap.internal.ask.reduce;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.base.Caution;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.facts.Facts;
import org.glyap.internal.facts.LeadingTerms;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.GaussianImage;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Switching;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.Result;

/** Answers +∞ for a moment that is proved infinite for one step, and so for the product. */
public final class InfiniteMoments implements Reduction {
  @Override
  public Optional<Split> apply(Problem problem) {
    double q = problem.order();
    Optional<Caution> proof =
        q == 0 || !carriesOver(problem) ? Optional.empty() : proof(problem, q);
    if (proof.isEmpty()) {
      return Optional.empty();
    }
    Result infinite = Result.exactly(problem.exactName(), Double.POSITIVE_INFINITY);
    return Split.answered(
        "the moment is infinite, by the leading terms of the entries and of the law",
        List.of(infinite.warn(List.of(proof.get()))));
  }

  /**
   * Whether one step's divergence is that of the product. At a horizon the start or the length may
   * miss the entry that diverges, and the proofs for q < 0 may need more steps than there are.
   */
  private static boolean carriesOver(Problem problem) {
    return problem
        .finite()
        .map(
            finite ->
                Capability.GAUSSIAN.isIn(problem.model())
                    || (finite.q() > 0
                        && !problem.settings().hasStart()
                        && finite.length().weighsAll()
                        && !Trait.BOUNDED.isIn(problem.model())
                        && problem.facts().isIrreducible()
                        && Capability.INDEPENDENT.isIn(problem.model())))
        .orElse(true);
  }

  private static Optional<Caution> proof(Problem problem, double q) {
    Model model = problem.model();
    int volume = problem.settings().volume();
    Optional<GaussianImage> gaussian = Capability.GAUSSIAN.of(model);
    if (gaussian.isPresent()) {
      return gaussian.get().divergence(q, problem.settings().complex() ? 2 * volume - 1 : volume);
    }
    Optional<String> reason = Optional.empty();
    if (q > 0 && volume == 1 && Capability.SITE.isIn(model)) {
      // A wire is at least as large as any one of its sites.
      reason = ofFormulas(problem.inSpaceOf(Capability.SITE.of(model).orElseThrow()), q);
    } else if (volume == 1 && !problem.job().isConfined()) {
      // One regime with no such moment is enough, since the chain comes to each.
      reason =
          Capability.REGIMES.of(model).map(Switching::regimes).orElse(List.of(model)).stream()
              .filter(Capability.FORMULAS::isIn)
              .flatMap(regime -> ofFormulas(problem.with(regime), q).stream())
              .findFirst();
    }
    return reason.map(text -> new Caution(Concern.INFINITE_MOMENT, text));
  }

  private static Optional<String> ofFormulas(Problem problem, double q) {
    Model model = problem.model();
    int d = model.dimension();
    boolean unit = Trait.UNIT_DETERMINANT.isIn(model);
    boolean smoothing = Trait.SMOOTHING.isIn(model) && d > 1;
    // With determinant 1 in the plane, ℓ(q) = ℓ(−q − 2) carries a divergence over.
    boolean mirrored = unit && smoothing && d == 2 && q < -d;
    double order = mirrored ? -q - d : q;
    if (order > 0 ? Trait.BOUNDED.isIn(model) : unit) {
      return Optional.empty();
    }
    if (problem.facts().diverges(order)) {
      LeadingTerms terms = problem.facts().leadingTerms().orElseThrow();
      double first = terms.firstInfinite(order);
      return Optional.of(
          "the moment of one step is infinite for q %s%s%s, since %s%s"
              .formatted(
                  q > 0 ? "beyond " : "below ",
                  Numbers.brief(mirrored ? -first - d : first),
                  first != 0 && terms.diverges(Double.parseDouble(Numbers.rounded(first, 12)))
                      ? " and there"
                      : "",
                  order > 0
                      ? "the entries have too heavy a tail"
                      : "a stretch can come too close to zero",
                  first == 0 ? "" : "; choose q nearer 0"));
    }
    Facts facts = problem.facts();
    boolean singular =
        smoothing
            && !unit
            && q <= -d
            && facts
                .compound(d)
                .filter(determinant -> facts.of(determinant).diverges(-1))
                .isPresent();
    return singular
        ? Optional.of(
            "E 1/|det A| is infinite, and so is every moment of order -d = " + -d + " and below")
        : Optional.empty();
  }
}
