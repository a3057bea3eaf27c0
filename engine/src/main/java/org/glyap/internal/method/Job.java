package org.glyap.internal.method;

import java.util.Optional;
import org.glyap.internal.ensemble.MatrixModel;
import org.glyap.internal.ensemble.Model;
import org.glyap.internal.ensemble.Starts;
import org.glyap.internal.ensemble.Subspaces;
import org.glyap.internal.text.Caution;
import org.glyap.internal.text.Inapplicable;

/** A model with all that a method needs to work on it. */
public record Job(Model model, Settings settings, Monitor monitor, Workers workers) {
  /** The unit start vector. */
  public double[] start() {
    return Starts.unit(settings.sampling().start(), model.dimension());
  }

  public Job with(Monitor other) {
    return new Job(model, settings, other, workers);
  }

  public Job with(Settings other) {
    return new Job(model, other, monitor, workers);
  }

  public Job with(Model other) {
    return new Job(other, settings, monitor, workers);
  }

  /** The same job as a subtask that is this share of what is left. */
  public Job part(double share) {
    return with(monitor.part(share * monitor.remaining()));
  }

  /** The model's matrices, or a refusal for a method that cannot do without them. */
  public MatrixModel matrices(String method) {
    if (model instanceof MatrixModel matrices) {
      return matrices;
    }
    throw new Inapplicable(
        "the "
            + method
            + " method needs independent matrices, which this model does not have; use the method"
            + " guided or rmc");
  }

  /** The warning for a start that the user put inside an invariant subspace. */
  public Optional<Caution> confinement() {
    return settings.hasStart() ? Subspaces.check(model, start()) : Optional.empty();
  }

  /** Refuses such a start, for a method whose rounding would lead out of the subspace. */
  public void requireGenericStart(String method) {
    if (confinement().isPresent()) {
      throw new Inapplicable(
          "the start vector lies in an invariant subspace, which the "
              + method
              + " method cannot keep to; leave --start out, or use the method rmc");
    }
  }
}
