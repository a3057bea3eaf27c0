package org.glyap.internal.method;

import org.glyap.internal.ensemble.Model;
import org.glyap.internal.ensemble.Starts;

/** A model with all that a method needs to work on it. */
public record Job(Model model, Settings settings, Monitor monitor, Workers workers) {
  /** The unit start vector. */
  public double[] start() {
    return Starts.unit(settings.sampling().start(), model.dimension());
  }

  public Job with(Monitor other) {
    return new Job(model, settings, other, workers);
  }
}
