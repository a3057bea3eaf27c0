package org.glyap.internal.method.local;

import org.glyap.internal.clock.Clock;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.method.sampling.Tuning;
import org.jspecify.annotations.Nullable;

/** A swarm, measured by the exact sum over its branches. */
final class SummedGauge implements Gauge {
  /** A residual is large from this many times the usual one. */
  private static final double LARGE = 3;

  /**
   * Each swarm begins from the pilot's cloud.
   *
   * @param usual the root mean square of a residual
   */
  record Maker(
      Swarm.Habitat habitat,
      Cloud cloud,
      Fit fit,
      double usual,
      int particles,
      int stride,
      KernelChoice kernel)
      implements Gauge.Maker {
    @Override
    public Gauge make(long seed) {
      return new SummedGauge(this, seed);
    }

    @Override
    public double cost() {
      return particles
          * (stride * habitat.atlas().stepCost()
              + habitat.atlas().expectationCost(fit.basis().size()));
    }

    @Override
    public double bytes() {
      return 8.0
          * particles
          * (8 * habitat.atlas().branches.dimension() + habitat.cores().size() + 64);
    }
  }

  private final Maker maker;
  private final Kernel kernel;
  private final Swarm swarm;
  private final Expectation expectation;
  private final Row past;
  private @Nullable Histories histories;

  private SummedGauge(Maker maker, long seed) {
    this.maker = maker;
    kernel = maker.kernel.resolve();
    swarm = new Swarm(maker.habitat, maker.cloud, maker.particles, kernel, seed);
    expectation = new Expectation(maker.habitat.atlas(), maker.fit, kernel, swarm.tile);
    past = swarm.tile.row();
  }

  @Override
  public boolean move(Clock clock) {
    if (maker.fit.q() == 0 && histories == null) {
      expectation.evaluate(swarm, clock);
      histories = new Histories(kernel, expectation.own, swarm.size, maker.habitat.burnIn());
    }
    for (int step = 0; step < maker.stride; step++) {
      clock.check();
      // A total that is restored only slowly weighs each step by the swarm's own recent growth.
      // That removes the bias of a finite population (Umrigar, Nightingale and Runge, 1993).
      if (!Double.isFinite(swarm.step(maker.fit.logGrowth(), 1.0 / maker.habitat.burnIn()))) {
        return false;
      }
      if (histories != null) {
        histories.inherit(swarm.parents);
        histories.add(swarm.logs, maker.fit.exponent());
      }
    }
    expectation.evaluate(swarm, clock);
    swarm.alarm(expectation.residuals, LARGE * (maker.usual + Tuning.ROUNDING));
    if (histories != null) {
      histories.read(expectation.own, past);
      kernel.addProduct(2, past, expectation.residuals, expectation.squares, swarm.size);
    }
    return true;
  }

  @Override
  public Totals totals() {
    return Totals.of(
        swarm.masses, expectation.worths, expectation.residuals, expectation.squares, swarm.size);
  }
}
