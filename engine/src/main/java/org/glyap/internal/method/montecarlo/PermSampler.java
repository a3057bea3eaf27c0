package org.glyap.internal.method.montecarlo;

import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Settings;
import org.glyap.internal.method.population.Chain;
import org.glyap.internal.method.population.PermPopulation;
import org.glyap.internal.method.sampling.Memory;
import org.glyap.internal.model.Model;

/** Pruning and cloning, breadth first. */
public record PermSampler(Model model, Settings settings, double q) implements PopulationSampler {
  @Override
  public String name() {
    return MethodChoice.PERM.label();
  }

  @Override
  public Chain create(int particles, long seed) {
    return new PermPopulation(model, settings, q, particles, seed);
  }

  @Override
  public double bytes(int particles) {
    return Memory.ofPopulation(model, particles);
  }

  @Override
  public double cost() {
    return model.cost() + 10;
  }
}
