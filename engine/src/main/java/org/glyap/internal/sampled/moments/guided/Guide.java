package org.glyap.internal.sampled.moments.guided;

import java.io.Serializable;
import java.util.List;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.model.Model;
import org.glyap.internal.rmc.Guidance;
import org.glyap.internal.rmc.MomentPopulation;
import org.glyap.internal.rmc.Sampling;
import org.glyap.internal.rmc.Scheme;
import org.glyap.internal.rmc.TunedPopulation;
import org.glyap.internal.run.Settings;
import org.jspecify.annotations.Nullable;

/**
 * A choice of ways to reduce variance. Each keeps the estimate unbiased at every order, so
 * neighbouring orders can share one.
 *
 * @param model the user's, or one with the same moments
 * @param ordered whether particles are resampled in order of direction
 * @param stages the factors of the matrix, if each is taken as a step of its own
 * @param finished false if the clock cut short the pilot runs that chose it
 */
record Guide(
    Model model,
    boolean ordered,
    @Nullable Tilt tilt,
    List<? extends Model> stages,
    boolean finished)
    implements Serializable {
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
    return new Guide(other, ordered, tilt, stages, finished);
  }

  Guide cutShort() {
    return new Guide(model, ordered, tilt, stages, false);
  }

  Guide with(Tilt other) {
    return new Guide(model, ordered, other, stages, finished);
  }

  /**
   * A population that follows this guide.
   *
   * @param masses where a tilt that is being learnt adds up its weights; otherwise empty
   */
  MomentPopulation chain(
      Lattices lattices,
      Settings settings,
      Arithmetic arithmetic,
      double q,
      int particles,
      long seed,
      double[][] masses) {
    Lattice lattice = lattices.of(particles, draws());
    Sampling given = settings.sampling();
    return new TunedPopulation(
        model,
        q,
        particles,
        new Sampling(given.start(), given.schemeOr(Scheme.SYSTEMATIC), given.ess()),
        new Guidance(
            () ->
                tilt == null ? lattice.draws(ordered) : tilt.draws(lattice.draws(ordered), masses),
            ordered,
            stages,
            Guidance.Promise.WEIGHTED),
        settings.kernel().resolve(),
        arithmetic,
        seed);
  }
}
