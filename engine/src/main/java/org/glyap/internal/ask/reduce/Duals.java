package org.glyap.internal.ask.reduce;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.facts.Fact;
import org.glyap.internal.facts.Features;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.transform.Compound;
import org.glyap.internal.model.transform.Inverse;
import org.glyap.internal.run.DualChoice;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Option;
import org.glyap.internal.run.Result;

/** Finds ℓ(q) as the inverse ensemble's exponent at −q − d (the paper's proposition 2). */
public final class Duals implements Reduction {
  private static final Fact<Model> INVERSE = new Fact<>();

  @Override
  public Optional<Split> apply(Problem problem) {
    DualChoice choice = problem.settings().dual();
    if (!(problem.target() instanceof Target.Moment moment)
        || choice == DualChoice.OFF
        || (choice == DualChoice.AUTO && !isEasier(problem))) {
      return Optional.empty();
    }
    MatrixModel model = Capability.INDEPENDENT.of(problem.model()).orElse(null);
    if (model == null) {
      throw new Inapplicable(
          "duality needs independent matrices, and lengths or volumes of d - 1 dimensions; use"
              + " Options.duality(OFF)");
    }
    problem.job().uses(Option.DUALITY);
    int d = model.dimension();
    double order = -moment.q() - d;
    Problem direct = problem.with(problem.job().with(problem.settings().withoutDuality()));
    Problem dual;
    if (order == 0 && !Trait.UNIT_DETERMINANT.isIn(model)) {
      Model determinant = problem.facts().compound(d).orElse(null);
      if (determinant == null) {
        throw new Inapplicable("duality at q = -d needs a smaller d; use Options.duality(OFF)");
      }
      // The methods that need a positive order get it from the reciprocal.
      dual = direct.inSpaceOf(Inverse.reciprocal(determinant)).with(new Target.Moment(1));
    } else {

      boolean shared = problem.settings().method() != MethodChoice.NAIVE;
      Supplier<Model> inverted = () -> Inverse.of(model, order, isResolved(problem, model));
      Model inverse =
          Trait.SYMPLECTIC.isIn(model)
              ? model
              : problem.facts().once(INVERSE, shared ? 1 : order, inverted);
      double[] curve = Arrays.stream(moment.curve()).map(q -> -q - d).toArray();
      dual = direct.with(inverse).with(new Target.Moment(order, curve));
    }
    boolean established = Trait.SMOOTHING.isIn(model) || d == 1;
    return Split.of(
        "by duality this is the inverse ensemble's moment of order " + Numbers.brief(order),
        solver -> List.of(describe(solver.solve(dual).get(0), order, established)));
  }

  /** Whether the model's own quadrature misses nothing of its inverse, which then has no pole. */
  private static boolean isResolved(Problem problem, MatrixModel model) {
    if (problem.facts().features(0).forRules().filter(ruled -> ruled == model).isEmpty()) {
      return false;
    }
    return !Capability.FORMULAS.isIn(model)
        || Compound.of(model, model.dimension()).filter(det -> !mayVanish(det)).isPresent();
  }

  private static boolean mayVanish(Model scalar) {
    Formulas formulas = Formulas.of(scalar).orElse(null);
    return formulas != null && formulas.ranges().get(formulas.entries()[0]).touchesZero();
  }

  private static boolean isEasier(Problem problem) {
    Model model = problem.model();
    int d = model.dimension();
    // The operator integrates a Gaussian image's length exactly, and has no need of the inverse.
    boolean direct =
        Capability.GAUSSIAN.isIn(model)
            && d <= 3
            && (problem.settings().method() == MethodChoice.OPERATOR
                || problem.settings().isAutomatic());
    if (!(Capability.INDEPENDENT.isIn(model) && Trait.SMOOTHING.isIn(model))
        || d == 1
        || problem.order() >= -d / 2.0
        || direct) {
      return false;
    }
    // The inverse cannot be searched as formulas can, so any rare feature must be met without it.
    Features features = problem.facts().features(0);
    return Trait.SYMPLECTIC.isIn(model)
        || problem.order() == -d
        || (!features.escapes() && features.forRules().filter(ruled -> ruled != model).isEmpty());
  }

  /** Marks a result as found by duality, and drops its eigenfunction, which is the inverse's. */
  private static Result describe(Result result, double order, boolean established) {
    Result marked = result.detail("dualOrder", order).withFunction(null);
    return established
        ? marked
        : marked.warn(
            Concern.DUALITY_NOT_ESTABLISHED,
            "duality needs matrices that spread a direction over all directions, which these are"
                + " not known to do; the value is that of the inverse ensemble and may not be"
                + " l(q)");
  }
}
