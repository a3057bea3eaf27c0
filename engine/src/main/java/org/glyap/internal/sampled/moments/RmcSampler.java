package org.glyap.internal.sampled.moments;

import java.util.Optional;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.model.Model;
import org.glyap.internal.rmc.Guidance;
import org.glyap.internal.rmc.MomentPopulation;
import org.glyap.internal.rmc.Particles;
import org.glyap.internal.rmc.TunedPopulation;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Settings;
import org.glyap.internal.run.Tuning;

/** The paper's algorithm on the tuned kernel. */
public record RmcSampler(Model model, Settings settings, double q, Arithmetic arithmetic)
    implements PopulationSampler {
  public RmcSampler(Model model, Settings settings, double q) {
    this(model, settings, q, Arithmetic.DOUBLE);
  }

  @Override
  public Optional<Single> single() {
    return Optional.of(new Single(new RmcSampler(model, settings, q, Arithmetic.SINGLE), model, 1));
  }

  @Override
  public String name() {
    return MethodChoice.RMC.label();
  }

  @Override
  public MomentPopulation create(int particles, long seed) {
    return new TunedPopulation(
        model,
        q,
        particles,
        settings.sampling(),
        Guidance.none(
            settings.sizes().burnInOr(Tuning.LEAST_BURN_IN) >= 2 * TunedPopulation.COARSE_FROM
                ? Guidance.Promise.LIMIT
                : Guidance.Promise.LENGTHS),
        settings.kernel().resolve(),
        arithmetic,
        seed);
  }

  @Override
  public double bytes(int particles) {
    return Particles.bytes(model, particles);
  }

  @Override
  public double cost() {
    return model.cost();
  }
}
