package org.glyap.internal.method.guided;

import java.util.List;
import org.glyap.internal.ensemble.Model;
import org.jspecify.annotations.Nullable;

/**
 * A choice of ways to reduce variance. Each keeps the estimate unbiased at every order, so
 * neighbouring orders can share one.
 *
 * @param model the user's, or one with the same moments
 * @param ordered whether particles are resampled in order of direction
 * @param stages the factors of the matrix, if each is taken as a step of its own
 */
record Guide(Model model, boolean ordered, @Nullable Tilt tilt, List<? extends Model> stages) {
  /** Nominal nanoseconds of a particle-step. */
  double cost() {
    return stages.isEmpty()
        ? model.cost() + (ordered ? 4 : 0) + (tilt == null ? 0 : 1.5 * model.draws())
        : stages.stream().mapToDouble(stage -> stage.cost() + 4).sum();
  }

  /** The most draws of one move. */
  int draws() {
    return stages.stream().mapToInt(Model::draws).max().orElse(model.draws());
  }

  Guide with(Model other) {
    return new Guide(other, ordered, tilt, stages);
  }

  Guide with(Tilt other) {
    return new Guide(model, ordered, other, stages);
  }
}
