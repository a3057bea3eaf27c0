package org.glyap.internal.sampled.moments.guided;

import java.util.Optional;
import org.glyap.internal.base.Note;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;
import org.glyap.internal.rmc.MomentPopulation;
import org.glyap.internal.rmc.Particles;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Settings;
import org.glyap.internal.sampled.moments.PopulationSampler;

/** Resampled Monte Carlo on a shifted lattice, with whatever else its guide holds. */
record GuidedSampler(
    Model model,
    Settings settings,
    double q,
    Guide guide,
    Lattices lattices,
    long pilotWork,
    Arithmetic arithmetic)
    implements PopulationSampler {
  /** A guide's usual variance over that of plain draws. It only helps to choose the precision. */
  private static final double VARIANCE_SHARE = 0.01;

  @Override
  public String name() {
    return MethodChoice.GUIDED.label();
  }

  @Override
  public MomentPopulation create(int particles, long seed) {
    return guide.population(
        lattices, settings, arithmetic, q, particles, seed, Guides.NOT_LEARNING);
  }

  @Override
  public Optional<Single> single() {
    PopulationSampler single =
        new GuidedSampler(model, settings, q, guide, lattices, pilotWork, Arithmetic.SINGLE);
    return Optional.of(new Single(single, guide.model(), VARIANCE_SHARE));
  }

  @Override
  public double bytes(int particles) {
    return Particles.bytes(model, particles) + 16.0 * particles;
  }

  @Override
  public double cost() {
    return guide.cost();
  }

  @Override
  public int preferredParticles() {
    // In order, the variance of a step falls faster than 1/K.
    return guide.ordered() ? 1 << 16 : 1 << 14;
  }

  @Override
  public Result describe(Result result) {
    Result described =
        result
            .withWork(result.particleSteps() + pilotWork)
            .detail("ordered", guide.ordered() ? 1 : 0)
            .detail(
                "twisted", Capability.SOURCE.of(guide.model()).equals(Optional.of(model)) ? 1 : 0)
            .detail("tilted", guide.tilt() == null ? 0 : 1)
            .detail("stages", guide.moves().size());
    String skipped = "some pilot runs for reducing the variance: the time limit allowed no more";
    return guide.finished() ? described : described.note(Note.Stage.SKIPPED, skipped);
  }
}
