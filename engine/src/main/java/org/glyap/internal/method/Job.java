package org.glyap.internal.method;

import org.glyap.internal.analysis.Facts;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.numeric.Starts;
import org.glyap.internal.text.Inapplicable;

/** A model with all that a method needs to work on it. */
public record Job(Model model, Settings settings, Monitor monitor, Workers workers, Facts facts) {
  /** The job of a whole call. */
  public Job(Model model, Settings settings, Monitor monitor, Workers workers) {
    this(model, settings, monitor, workers, new Facts(model, monitor.withGrace()::mustStop));
  }

  /** The components of a vector as the user counts them. */
  public int dimension() {
    return model.dimension() / (settings.complex() ? 2 : 1);
  }

  /** The unit start vector. */
  public double[] start() {
    return Starts.unit(settings.sampling().start(), model.dimension());
  }

  public Job with(Monitor other) {
    return new Job(model, settings, other, workers, facts);
  }

  public Job with(Settings other) {
    return new Job(model, other, monitor, workers, facts);
  }

  public Job with(Model other) {
    return new Job(other, settings, monitor, workers, facts.of(other));
  }

  /** The same job as a subtask that is this share of what is left. */
  public Job part(double share) {
    return part(share, 1);
  }

  /** The same, with only a share of the time that is left. */
  public Job part(double share, double timeShare) {
    return with(monitor.part(share * monitor.remaining(), timeShare));
  }

  /** The model's matrices, or a refusal for a method that cannot do without them. */
  public MatrixModel matrices(String method) {
    return Capability.INDEPENDENT
        .of(model)
        .orElseThrow(
            () ->
                new Inapplicable(
                    "the "
                        + method
                        + " method needs independent matrices, which this model does not have; use"
                        + " the method guided or rmc"));
  }

  /** Whether the user put the start inside an invariant subspace. */
  public boolean isConfined() {
    return settings.hasStart() && facts.confinement(start()) > 0;
  }

  /** Refuses such a start, for a method whose rounding would lead out of the subspace. */
  public void requireGenericStart(String method) {
    if (isConfined()) {
      throw new Inapplicable(
          "the start vector lies in an invariant subspace, which the "
              + method
              + " method cannot keep to; leave --start out, or use the method rmc");
    }
  }
}
