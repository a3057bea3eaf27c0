package org.glyap.internal.local;

import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.run.Tuning;
import org.jspecify.annotations.Nullable;

/** A population, measured by the exact sum over its branches. */
final class SummedPopulation implements MeasuredPopulation {
  /** A residual counts as large from this many times the root mean square. */
  private static final double LARGE = 3;

  /**
   * Each population begins from the pilot's sample.
   *
   * @param usual the root mean square of a residual
   */
  record Factory(
      WeightedEnsemble.Dynamics dynamics,
      ParticleSample sample,
      Fit fit,
      double usual,
      int particles,
      int stride,
      KernelChoice kernel)
      implements MeasuredPopulation.Factory {
    @Override
    public MeasuredPopulation make(long seed) {
      return new SummedPopulation(this, seed);
    }

    @Override
    public double cost() {
      return particles
          * (stride * dynamics.charted().stepCost()
              + dynamics.charted().expectationCost(fit.basis().size()));
    }

    @Override
    public double bytes() {
      return 8.0
          * particles
          * (8 * dynamics.charted().branches.dimension() + dynamics.bulks().size() + 64);
    }
  }

  private final Factory factory;
  private final Kernel kernel;
  private final WeightedEnsemble population;
  private final Expectation expectation;
  private final Row past;
  private @Nullable Histories histories;

  private SummedPopulation(Factory factory, long seed) {
    this.factory = factory;
    kernel = factory.kernel.resolve();
    population =
        new WeightedEnsemble(factory.dynamics, factory.sample, factory.particles, kernel, seed);
    expectation = new Expectation(factory.dynamics.charted(), factory.fit, kernel, population.tile);
    past = population.tile.row();
  }

  @Override
  public boolean move(Clock clock) {
    long burnIn = factory.dynamics.burnIn();
    if (factory.fit.q() == 0 && histories == null) {
      expectation.evaluate(population, clock);
      histories = new Histories(kernel, expectation.polynomialValues, population.particles, burnIn);
    }
    for (int step = 0; step < factory.stride; step++) {
      clock.check();
      // Restoring the total slowly weighs each step by the population's own recent growth, which
      // removes the bias of a finite population (Umrigar, Nightingale and Runge, 1993).
      if (!Double.isFinite(population.step(factory.fit.logGrowth(), 1.0 / burnIn))) {
        return false;
      }
      if (histories != null) {

        histories.add(population.logs, factory.fit.exponent());
      }
    }
    expectation.evaluate(population, clock);
    population.flagResiduals(expectation.residuals, LARGE * (factory.usual + Tuning.ROUNDING));
    if (histories != null) {
      histories.read(expectation.polynomialValues, past);
      kernel.addProduct(2, past, expectation.residuals, expectation.squares, population.size);
    }
    return true;
  }

  @Override
  public Totals totals() {
    return Totals.of(
        population.masses,
        expectation.functionValues,
        expectation.residuals,
        expectation.squares,
        population.size);
  }
}
