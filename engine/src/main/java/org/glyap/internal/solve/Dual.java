package org.glyap.internal.solve;

import java.util.Optional;
import org.glyap.internal.ensemble.Compound;
import org.glyap.internal.ensemble.Gaussian;
import org.glyap.internal.ensemble.MatrixModel;
import org.glyap.internal.ensemble.Model;
import org.glyap.internal.ensemble.Trait;
import org.glyap.internal.method.DualChoice;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Result;
import org.glyap.internal.text.Inapplicable;

/**
 * ℓ(q) as another model's exponent at another order (the paper's proposition 2).
 *
 * @param shown the order −q − d
 * @param established whether the model is known to smooth directions, which the proposition needs
 */
record Dual(Job job, double order, double shown, boolean established) {
  /** The dual problem, if the user asked for it, or it is known to hold and is the easier. */
  static Optional<Dual> choose(Job job, Volumes volumes, double q) {
    DualChoice choice = job.settings().dual();
    if (choice == DualChoice.OFF || (choice == DualChoice.AUTO && q >= -0.5)) {
      return Optional.empty();
    }
    Optional<Job> form =
        volumes
            .forMatrices(job)
            .filter(own -> Volumes.isFaithful(own, job) && own.model() instanceof MatrixModel);
    if (choice == DualChoice.AUTO) {
      return form.filter(own -> isEasier(own, q)).map(own -> of(own, q));
    }
    return Optional.of(
        of(
            form.orElseThrow(
                () ->
                    new Inapplicable(
                        "duality needs independent matrices, and lengths or volumes of d - 1"
                            + " dimensions; use --dual off")),
            q));
  }

  private static boolean isEasier(Job job, double q) {
    Model model = job.model();
    MethodChoice method = job.settings().method();
    // The operator integrates a Gaussian image's length exactly, and has no need of the inverse.
    boolean direct =
        model instanceof Gaussian
            && model.dimension() <= 3
            && (method == MethodChoice.OPERATOR
                || (method == MethodChoice.AUTO && !job.settings().asksForMonteCarlo()));
    return model.has(Trait.SMOOTHING)
        && model.dimension() > 1
        && q < -model.dimension() / 2.0
        && !direct;
  }

  private static Dual of(Job job, double q) {
    MatrixModel model = job.matrices("dual");
    double order = -q - model.dimension();
    boolean established = model.has(Trait.SMOOTHING) || model.dimension() == 1;
    if (order == 0 && !model.has(Trait.UNIT_DETERMINANT)) {
      return new Dual(
          job.with(Compound.inverseDeterminant(model)).with(job.settings().forOtherSpace()),
          1,
          0,
          established);
    }
    return new Dual(
        model.has(Trait.SYMPLECTIC) ? job : job.with(model.inverse(order)),
        order,
        order,
        established);
  }

  /** Whether this is ℓ(−d) = log E|det A|⁻¹. */
  boolean isDeterminant() {
    return shown == 0;
  }

  /** Says that a result came this way. Its eigenfunction belongs to the other problem. */
  Result describe(Result result) {
    Result marked = result.detail("dualOrder", shown).withFunction(null);
    return established
        ? marked
        : marked.warn(
            "duality-not-established",
            "duality needs matrices that spread a direction over all directions, which these are"
                + " not known to do; the value is that of the inverse ensemble and may not be"
                + " l(q)");
  }
}
