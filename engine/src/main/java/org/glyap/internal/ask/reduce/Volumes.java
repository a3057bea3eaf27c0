package org.glyap.internal.ask.reduce;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.glyap.internal.ask.problem.Effort;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.DualChoice;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Settings;

/** Turns a question about k-volumes into one about lengths: of compound matrices, or of frames. */
public final class Volumes implements Reduction {
  @Override
  public Optional<Split> apply(Problem problem) {
    int k = problem.settings().volume();
    if (k == 1) {
      return Optional.empty();
    }
    Model model = problem.model();
    Settings settings = problem.settings();
    double q = problem.order();
    Settings lengths = settings.forLengthsFrom(settings.sampling().start());
    Problem frames =
        problem.with(problem.job().with(problem.facts().frames(k, false)).with(lengths));
    boolean needed =
        settings.method().needsMatrices() || problem.target() instanceof Target.Fastest;
    // Unless every vector of the compound is a volume, only its norm grows as volumes do.
    boolean normWillDo = q >= 0 && settings.dual() != DualChoice.ON;
    Predicate<Model> serves = minors -> minors.dimension() <= model.dimension() || normWillDo;
    Optional<Problem> compound = problem.facts().compound(k).filter(serves).map(problem::inSpaceOf);
    if (compound.isEmpty()
        && Capability.CONTINUOUS_TIME.isIn(model)
        && !(problem.target() instanceof Target.Fastest)) {
      return Optional.empty();
    }
    if (compound.isEmpty() && needed && settings.dual() != DualChoice.ON) {
      throw new Inapplicable(
          "the "
              + (q == 0 ? MethodChoice.ASYMPTOTIC : settings.method()).label()
              + " method cannot serve these volumes at this order; use the method guided or rmc");
    }
    if (compound.isEmpty()) {
      return Split.of(
          "volumes are followed as frames of " + k + " vectors", solver -> solver.solve(frames));
    }
    Problem minors = compound.get();
    boolean inverted =
        settings.dual() == DualChoice.ON
            || (settings.dual() == DualChoice.AUTO
                && Trait.SMOOTHING.isIn(minors.model())
                && q < -minors.model().dimension() / 2.0);
    boolean reducible = minors.facts().isWritten() || Capability.STEERED.isIn(minors.model());
    if (needed
        || inverted
        || (minors.isFree() && reducible)
        || Capability.CONTINUOUS_TIME.isIn(model)) {
      return Split.of(
          "volumes grow as lengths do under the matrices of minors",
          solver -> solver.solve(minors));
    }
    return Split.of(
        "volumes grow as lengths do under the matrices of minors, or as frames of "
            + k
            + " vectors",
        solver -> {
          Effort effort = problem.effort() == Effort.FULL ? Effort.UNSAMPLED : problem.effort();
          List<Result> exact =
              minors.isFree() ? solver.solve(minors.turn(0.5).with(effort)) : problem.unknown();
          return Goal.isMet(settings, exact.get(0)) ? exact : solver.solve(frames);
        });
  }
}
