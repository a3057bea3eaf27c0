package org.glyap.internal.sampled.moments.guided;

import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.model.Model;
import org.glyap.internal.rmc.Guidance;
import org.glyap.internal.rmc.MomentPopulation;
import org.glyap.internal.rmc.Sampling;
import org.glyap.internal.rmc.Scheme;
import org.glyap.internal.rmc.TileDraws;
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
public record Guide(
    Model model,
    boolean ordered,
    @Nullable Tilt tilt,
    List<? extends Model> stages,
    boolean finished)
    implements Serializable {
  /** The model's own steps and draws, in no order of direction. */
  public static Guide none(Model model) {
    return new Guide(model, false, null, List.of(), true);
  }

  /** The models that act in turn in one step. */
  public List<? extends Model> moves() {
    return stages.isEmpty() ? List.of(model) : stages;
  }

  /** One thread's draws, made from uniform ones. They owe a weight if they are tilted. */
  public TileDraws draws(TileDraws uniform) {
    return tilt == null ? uniform : tilt.draws(uniform, Guides.NOT_LEARNING);
  }

  /** Nominal nanoseconds of a particle-step. */
  public double cost() {
    return stages.isEmpty()
        ? model.cost() + (ordered ? 4 : 0) + (tilt == null ? 0 : 1.5 * model.draws())
        : stages.stream().mapToDouble(stage -> stage.cost() + 4).sum();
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
  MomentPopulation population(
      Lattices lattices,
      Settings settings,
      Arithmetic arithmetic,
      double q,
      int particles,
      long seed,
      double[][] masses) {
    int draws = moves().stream().mapToInt(Model::draws).max().orElseThrow();
    Lattice lattice = lattices.of(particles, draws);
    Supplier<TileDraws> source =
        () -> tilt == null ? lattice.draws(ordered) : tilt.draws(lattice.draws(ordered), masses);
    Guidance guidance = new Guidance(source, ordered, stages, Guidance.Promise.WEIGHTED);
    Sampling given = settings.sampling();
    Sampling sampling = new Sampling(given.start(), given.schemeOr(Scheme.SYSTEMATIC), given.ess());
    Kernel kernel = settings.kernel().resolve();
    return new TunedPopulation(model, q, particles, sampling, guidance, kernel, arithmetic, seed);
  }
}
