package org.glyap.internal.sampled.moments;

import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.rmc.MomentPopulation;
import org.glyap.internal.rmc.NaivePopulation;
import org.glyap.internal.rmc.Sampling;
import org.glyap.internal.rmc.Scheme;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Settings;

/** The paper's pseudocode. */
public record NaiveSampler(MatrixModel model, Settings settings, double q)
    implements PopulationSampler {
  /** Refuses what the pseudocode does not have. */
  public NaiveSampler {
    Sampling sampling = settings.sampling();
    if (sampling.schemeOr(Scheme.ALIAS) != Scheme.ALIAS || sampling.essOr(1) < 1) {
      throw new IllegalArgumentException(
          "the naive method resamples as the paper does, multinomially at every step; use the"
              + " method rmc for another scheme or an ESS threshold");
    }
  }

  @Override
  public String name() {
    return MethodChoice.NAIVE.label();
  }

  @Override
  public MomentPopulation create(int particles, long seed) {
    return new NaivePopulation(
        model::draw,
        q,
        particles,
        Starts.unit(settings.sampling().start(), model.dimension()),
        seed);
  }

  @Override
  public double bytes(int particles) {
    return NaivePopulation.bytes(model.dimension(), particles);
  }

  @Override
  public double cost() {
    return 150 + 5.0 * model.dimension() * model.dimension();
  }
}
