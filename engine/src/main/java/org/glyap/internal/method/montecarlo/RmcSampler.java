package org.glyap.internal.method.montecarlo;

import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.population.Chain;
import org.glyap.internal.method.population.Guidance;
import org.glyap.internal.method.population.Memory;
import org.glyap.internal.method.population.ParticleSystem;

/** The paper's algorithm on the tuned kernel. */
public record RmcSampler(Job job, double q) implements Sampler {
  @Override
  public String name() {
    return MethodChoice.RMC.label();
  }

  @Override
  public Chain create(int particles, long seed) {
    return new ParticleSystem(
        job.model(),
        q,
        particles,
        job.settings().sampling(),
        Guidance.NONE,
        job.settings().kernel(),
        seed);
  }

  @Override
  public double bytes(int particles) {
    return Memory.ofPopulation(job.model(), particles);
  }

  @Override
  public double cost() {
    return job.model().cost();
  }
}
