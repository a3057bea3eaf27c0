package org.glyap.internal.solve;

import java.util.List;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Workers;
import org.glyap.internal.method.montecarlo.ChainRun;
import org.glyap.internal.method.montecarlo.NaiveSampler;
import org.glyap.internal.method.montecarlo.RmcSampler;
import org.glyap.internal.method.montecarlo.Sampler;
import org.glyap.internal.method.montecarlo.Singularities;
import org.glyap.internal.method.population.Memory;
import org.glyap.internal.text.Require;

/** Finds ℓ(q) by the method that was asked for, or else by the best one. */
public final class Estimator {
  private static final double LARGEST_ORDER = 1e6;

  private Estimator() {}

  /** Refuses an order that no method can handle. */
  public static double checkOrder(double q) {
    return Require.between("q", q, -LARGEST_ORDER, LARGEST_ORDER);
  }

  /** One result for each q, in order. */
  public static List<Result> curve(Job job, double[] orders) {
    for (double q : orders) {
      checkOrder(q);
    }
    int count = orders.length;
    int particles = job.settings().sizes().particles();
    // Under a time limit the orders take turns, so that each has its share of the time.
    if (job.monitor().hasDeadline()
        || ChainRun.isLarge(Memory.ofPopulation(job.model(), particles), job.workers().threads())) {
      return Workers.inTurn(
          count, i -> at(job.with(job.monitor().part(1.0 / count, 1.0 / (count - i))), orders[i]));
    }
    return job.workers().map(count, i -> at(job.with(job.monitor().part(1.0 / count)), orders[i]));
  }

  /** ℓ(q). */
  public static Result at(Job job, double q) {
    long began = System.nanoTime();
    Sampler sampler =
        job.settings().method() == MethodChoice.NAIVE
            ? new NaiveSampler(job, q)
            : new RmcSampler(job, q);
    Result result =
        Singularities.at(job, q, sampler.name())
            .orElseGet(() -> ChainRun.estimate(job, q, sampler));
    job.monitor().finish();
    return result.timedFrom(began);
  }
}
