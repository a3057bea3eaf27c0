package org.glyap.internal.sampled.moments;

import java.util.Optional;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.rmc.Guidance;
import org.glyap.internal.rmc.MomentPopulation;
import org.glyap.internal.rmc.NaivePopulation;
import org.glyap.internal.rmc.PermPopulation;
import org.glyap.internal.rmc.Poolable;
import org.glyap.internal.rmc.Sampling;
import org.glyap.internal.rmc.Scheme;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.rmc.TunedPopulation;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Settings;
import org.glyap.internal.run.Tuning;

/** Makes one of the paper's own populations: the naive one, the tuned one, or that of PERM. */
public record PaperSampler(
    MethodChoice method, Model model, Settings settings, double q, Arithmetic arithmetic)
    implements PopulationSampler {
  /** Samples in doubles. It refuses for the naive method what the pseudocode does not have. */
  public static PaperSampler of(MethodChoice method, Model model, Settings settings, double q) {
    Sampling sampling = settings.sampling();
    if (method == MethodChoice.NAIVE
        && (sampling.schemeOr(Scheme.ALIAS) != Scheme.ALIAS || sampling.essOr(1) < 1)) {
      throw new IllegalArgumentException(
          "the naive method resamples as the paper does, multinomially at every step; use the"
              + " method rmc for another scheme or an ESS threshold");
    }
    return new PaperSampler(method, model, settings, q, Arithmetic.DOUBLE);
  }

  @Override
  public String name() {
    return method.label();
  }

  @Override
  public MomentPopulation create(int particles, long seed) {
    Sampling sampling = settings.sampling();
    if (method == MethodChoice.NAIVE) {
      MatrixModel matrices = Capability.INDEPENDENT.of(model).orElseThrow();
      double[] start = Starts.unit(sampling.start(), model.dimension());
      return new NaivePopulation(matrices::draw, q, particles, start, seed);
    }
    Kernel kernel = settings.kernel().resolve();
    if (method == MethodChoice.PERM) {
      return new PermPopulation(
          model, q, particles, sampling.start(), settings.pruning(), kernel, seed);
    }
    long burnIn = settings.sizes().burnInOr(Tuning.LEAST_BURN_IN);
    Guidance guidance =
        Guidance.none(
            burnIn >= 2 * TunedPopulation.COARSE_FROM
                ? Guidance.Promise.LIMIT
                : Guidance.Promise.GROWTH);
    return new TunedPopulation(model, q, particles, sampling, guidance, kernel, arithmetic, seed);
  }

  @Override
  public double bytes(int particles) {
    return method == MethodChoice.NAIVE
        ? NaivePopulation.bytes(model.dimension(), particles)
        : Poolable.bytes(model, particles);
  }

  @Override
  public double cost() {
    return switch (method) {
      case NAIVE -> 150 + 5.0 * model.dimension() * model.dimension();
      case PERM -> model.cost() + 10;
      default -> model.cost();
    };
  }

  @Override
  public Optional<Single> single() {
    PaperSampler inFloats = new PaperSampler(method, model, settings, q, Arithmetic.SINGLE);
    return method == MethodChoice.RMC
        ? Optional.of(new Single(inFloats, model, 1))
        : Optional.empty();
  }
}
