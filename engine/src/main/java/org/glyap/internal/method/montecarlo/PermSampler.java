package org.glyap.internal.method.montecarlo;

import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.population.Chain;
import org.glyap.internal.method.population.Memory;
import org.glyap.internal.method.population.PermPopulation;

/** Pruning and cloning, breadth first. */
public record PermSampler(Job job, double q) implements Sampler {
  @Override
  public String name() {
    return MethodChoice.PERM.label();
  }

  @Override
  public Chain create(int particles, long seed) {
    return new PermPopulation(job, q, particles, seed);
  }

  @Override
  public double bytes(int particles) {
    return Memory.ofPopulation(job.model(), particles);
  }

  @Override
  public double cost() {
    return job.model().cost() + 10;
  }
}
