package org.glyap.internal.method.guided;

import org.glyap.internal.ensemble.Model;
import org.jspecify.annotations.Nullable;

/**
 * A choice of ways to reduce variance. Each keeps the estimate unbiased at every order, so
 * neighbouring orders can share one.
 *
 * @param model the user's, or one with the same moments
 * @param ordered whether particles are resampled in order of direction
 */
record Guide(Model model, boolean ordered, @Nullable Tilt tilt) {
  /** Nominal nanoseconds of a particle-step. */
  double cost() {
    return model.cost() + (ordered ? 4 : 0) + (tilt == null ? 0 : 1.5 * model.draws());
  }

  Guide with(Model other) {
    return new Guide(other, ordered, tilt);
  }

  Guide with(Tilt other) {
    return new Guide(model, ordered, other);
  }

  Guide unordered() {
    return new Guide(model, false, tilt);
  }
}
