package org.glyap.internal.question;

import java.util.List;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Monitor;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Workers;
import org.glyap.internal.method.montecarlo.ChainRun;
import org.glyap.internal.method.population.Memory;
import org.glyap.internal.model.Capability;
import org.glyap.internal.pipeline.Pipeline;
import org.glyap.internal.pipeline.audit.Convexity;
import org.glyap.internal.pipeline.problem.Target;
import org.glyap.internal.text.Require;

/** ℓ(q) at the orders of one call. Thread-safe. */
public final class Moments {
  private static final double LARGEST_ORDER = 1e6;

  private final Job job;
  private final Pipeline pipeline;

  public Moments(Job job) {
    this.job = job;
    if (Capability.RECORD.isIn(job.model())) {
      throw new IllegalArgumentException(
          "one recorded product has Lyapunov exponents but no moments; use lyapunov, or --order"
              + " random");
    }
    int d = job.dimension();
    if (job.settings().volume() > d) {
      throw new IllegalArgumentException(
          "a volume has at most d = " + d + " dimensions, not " + job.settings().volume());
    }
    pipeline = new Pipeline(job.settings().seed());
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
    if (job.settings().method() == MethodChoice.BRUTE
        && !Capability.CONTINUOUS_TIME.isIn(job.model())) {
      // The first order makes the paths for all, so it has all the time.
      results =
          Workers.inTurn(
              count,
              i -> pipeline.answer(job.part(0.9), new Target.Moment(orders[i], orders)).get(0));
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
    return Convexity.audit(orders, results);
  }

  /** ℓ(q), as a part of the call. */
  Result at(double q, double tolerance, Monitor monitor) {
    return at(q, job.with(monitor).with(job.settings().withTolerance(tolerance)));
  }

  /** The same, for this call's job with another monitor, tolerance or seed. */
  Result at(double q, Job own) {
    return pipeline.answer(own, new Target.Moment(q)).get(0);
  }
}
