package org.glyap.internal.sampled.moments;

import org.glyap.internal.model.Model;
import org.glyap.internal.rmc.MomentPopulation;
import org.glyap.internal.rmc.Particles;
import org.glyap.internal.rmc.PermPopulation;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Settings;

/** Pruning and cloning, breadth first. */
public record PermSampler(Model model, Settings settings, double q) implements PopulationSampler {
  @Override
  public String name() {
    return MethodChoice.PERM.label();
  }

  @Override
  public MomentPopulation create(int particles, long seed) {
    return new PermPopulation(
        model,
        q,
        particles,
        settings.sampling().start(),
        settings.pruning(),
        settings.kernel().resolve(),
        seed);
  }

  @Override
  public double bytes(int particles) {
    return Particles.bytes(model, particles);
  }

  @Override
  public double cost() {
    return model.cost() + 10;
  }
}
