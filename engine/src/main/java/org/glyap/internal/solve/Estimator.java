package org.glyap.internal.solve;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.glyap.internal.ensemble.Diffusion;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Monitor;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Workers;
import org.glyap.internal.method.montecarlo.BruteForce;
import org.glyap.internal.method.montecarlo.ChainRun;
import org.glyap.internal.method.montecarlo.Singularities;
import org.glyap.internal.method.population.Memory;
import org.glyap.internal.text.Require;

/** Finds ℓ(q) by the method that was asked for, or else by the best one. Thread-safe. */
public final class Estimator {
  private static final double LARGEST_ORDER = 1e6;

  private final Job job;
  private final Volumes volumes;
  private final Methods methods;

  /** For the orders of one call, which share what they can. */
  public Estimator(Job job) {
    this.job = job;
    volumes = new Volumes(job);
    methods = new Methods(job.settings().seed());
  }

  /** Refuses an order that no method can handle. */
  public static double checkOrder(double q) {
    return Require.between("q", q, -LARGEST_ORDER, LARGEST_ORDER);
  }

  /** One result for each q, in order. */
  public List<Result> curve(double[] orders) {
    for (double q : orders) {
      checkOrder(q);
    }
    int count = orders.length;
    Monitor monitor = job.monitor();
    double tolerance = job.settings().tolerance();
    List<Result> results;
    if (job.settings().method() == MethodChoice.BRUTE && !(job.model() instanceof Diffusion)) {
      results = bruteForce(orders);
    } else if (SharedCurve.applies(job, count)) {
      results = new SharedCurve(job, this, orders).results();
    } else if (monitor.hasDeadline()
        || ChainRun.isLarge(
            Memory.ofPopulation(job.model(), job.settings().sizes().particles()),
            job.workers().threads())) {
      // Under a time limit the orders take turns, so that each has its share of the time.
      results =
          Workers.inTurn(
              count, i -> at(orders[i], tolerance, monitor.part(1.0 / count, 1.0 / (count - i))));
    } else {
      results = job.workers().map(count, i -> at(orders[i], tolerance, monitor.part(1.0 / count)));
    }
    return CrossChecks.convexity(orders, results);
  }

  /** ℓ(q), as a part of the call. */
  Result at(double q, double tolerance, Monitor monitor) {
    return at(q, job.with(monitor).with(job.settings().withTolerance(tolerance)));
  }

  /** The same, for this call's job with another monitor, tolerance or seed. */
  Result at(double q, Job own) {
    long began = System.nanoTime();
    Result result =
        volumes
            .singularity(q)
            .orElseGet(
                () ->
                    job.model() instanceof Diffusion diffusion
                        ? continuous(own, diffusion, q)
                        : discrete(own, q));
    own.monitor().finish();
    return result.warn(job.confinement().stream().toList()).timedFrom(began);
  }

  private Result continuous(Job own, Diffusion diffusion, double q) {
    return methods
        .generator(own, q)
        .orElseGet(
            () ->
                TimeSteps.extrapolate(
                        own,
                        diffusion.timeStep(q),
                        diffusion,
                        stepped ->
                            List.of(
                                new Estimator(stepped)
                                    .at(q, stepped.settings().tolerance(), stepped.monitor())))
                    .get(0));
  }

  private Result discrete(Job own, double q) {
    Optional<Dual> dual = Dual.choose(own, volumes, q);
    if (dual.isEmpty()) {
      return methods.run(volumes.forMatrices(own), volumes.forPaths(own), q);
    }
    Job other = dual.get().job();
    double order = dual.get().order();
    return dual.get()
        .describe(
            Singularities.at(other, order, Methods.exactName(other))
                .orElseGet(() -> methods.run(Optional.of(other), other, order)));
  }

  /** The orders that have the same model share their paths. */
  private List<Result> bruteForce(double[] orders) {
    long began = System.nanoTime();
    Result[] results = new Result[orders.length];
    List<Integer> direct = new ArrayList<>();
    Map<Integer, Dual> duals = new LinkedHashMap<>();
    for (int i = 0; i < orders.length; i++) {
      Optional<Dual> dual =
          orders[i] == 0 ? Optional.empty() : Dual.choose(job, volumes, orders[i]);
      if (volumes.singularity(orders[i]).isPresent()
          || (dual.isPresent() && dual.get().isDeterminant())) {
        results[i] = at(orders[i], job.settings().tolerance(), job.monitor().part(0));
      } else if (dual.isPresent()) {
        duals.put(i, dual.get());
      } else {
        direct.add(i);
      }
    }
    if (!direct.isEmpty()) {
      Iterator<Result> found =
          new BruteForce(
                  volumes.forPaths(job.part(duals.isEmpty() ? 1 : 0.5)),
                  direct.stream().mapToDouble(i -> orders[i]).toArray())
              .estimates()
              .iterator();
      direct.forEach(
          i ->
              results[i] = found.next().warn(job.confinement().stream().toList()).timedFrom(began));
    }
    if (!duals.isEmpty()) {
      Iterator<Result> found =
          new BruteForce(
                  duals.values().iterator().next().job().part(1),
                  duals.values().stream().mapToDouble(Dual::order).toArray())
              .estimates()
              .iterator();
      duals.forEach((i, dual) -> results[i] = dual.describe(found.next()).timedFrom(began));
    }
    return List.of(results);
  }
}
