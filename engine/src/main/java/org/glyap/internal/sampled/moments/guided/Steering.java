package org.glyap.internal.sampled.moments.guided;

import java.io.Serializable;
import java.util.List;
import org.glyap.internal.model.Model;
import org.glyap.internal.rmc.TileDraws;

/** The parts of a guide that leave every length as it is, and so serve a finite product too. */
public final class Steering implements Serializable {
  private final Guide guide;

  Steering(Guide guide) {
    this.guide = guide;
  }

  /** The model's own steps and draws, in no order of direction. */
  public static Steering none(Model model) {
    return new Steering(new Guide(model, false, null, List.of(), true));
  }

  /** The model whose paths are followed. */
  public Model model() {
    return guide.model();
  }

  /** The models that act in turn in one step. */
  public List<? extends Model> stages() {
    return guide.stages().isEmpty() ? List.of(guide.model()) : guide.stages();
  }

  /** Whether the particles should be resampled in order of direction. */
  public boolean isOrdered() {
    return guide.ordered();
  }

  /** Nominal nanoseconds of a particle's step, without its resampling. */
  public double cost() {
    return guide.cost();
  }

  /** One thread's draws, made from uniform ones. They owe a weight if they are tilted. */
  public TileDraws draws(TileDraws uniform) {
    Tilt tilt = guide.tilt();
    return tilt == null ? uniform : tilt.draws(uniform, Guides.NOT_LEARNING);
  }
}
