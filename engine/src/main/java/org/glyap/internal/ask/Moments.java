package org.glyap.internal.ask;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.glyap.internal.ask.audit.Convexity;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Require;
import org.glyap.internal.base.Workers;
import org.glyap.internal.model.Capability;
import org.glyap.internal.rmc.Particles;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Option;
import org.glyap.internal.run.Plan;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Rounds;

/** Finds ℓ(q) at the orders of one call. Thread-safe. */
public final class Moments {
  private static final double LARGEST_ORDER = 1e6;

  private final Job job;
  private final Pipeline pipeline;

  public Moments(Job job) {
    this.job = job;
    requireRandom(job);
    int d = job.dimension();
    if (job.settings().volume() > d) {
      throw new IllegalArgumentException(
          "a volume has at most d = " + d + " dimensions, not " + job.settings().volume());
    }
    job.uses(Option.METHOD);
    pipeline = new Pipeline(job.settings().seed());
  }

  static void requireRandom(Job job) {
    if (Capability.RECORD.isIn(job.model())) {
      throw new IllegalArgumentException(
          "one recorded product has Lyapunov exponents but no moments; use Glyap.lyapunov, or leave"
              + " Ensemble.inOrder out");
    }
  }

  /** Refuses an order that no method can handle. */
  public static double checkOrder(double q) {
    return Require.between("q", q, -LARGEST_ORDER, LARGEST_ORDER);
  }

  /** Returns ℓ(q), or for q = 0 the largest Lyapunov exponent. */
  static Result orLyapunov(double q, Job job) {
    return q == 0 ? Slopes.exponents(job, 1).get(0) : new Moments(job).at(q, job);
  }

  /** Returns one result for each q, in order. */
  public List<Result> curve(double[] orders) {
    for (double q : orders) {
      checkOrder(q);
    }
    List<Result> results;
    if (job.settings().method() == MethodChoice.BRUTE
        && !Capability.CONTINUOUS_TIME.isIn(job.model())) {
      results = fromSharedPaths(orders);
    } else if (InterpolatedCurve.applies(job, orders.length)) {
      results = new InterpolatedCurve(job, this, orders).results();
    } else {
      results = each(job, orders.length, (row, turn) -> at(orders[row], turn));
    }
    List<Result> audited = Convexity.audit(orders, results);
    ConvexBounds bounds = ConvexBounds.of(orders, audited);
    return Workers.inTurn(orders.length, row -> bounds.orBounds(orders[row], audited.get(row)));
  }

  /** Finds one result for each row: in parallel, unless the populations are too large for that. */
  static List<Result> each(Job job, int rows, BiFunction<Integer, Job, Result> row) {
    Rounds.Task task = (index, turn) -> List.of(row.apply(index, turn));
    double bytes = Particles.bytes(job.model(), job.settings().sizes().particles());
    boolean large = Plan.isLarge(bytes, job.workers().threads());
    return Rounds.firsts(
        large ? Rounds.inTurn(job, rows, task) : Rounds.inParallel(job, rows, task));
  }

  /** The orders on each side of −d/2 share their paths, since duality may serve those below. */
  private List<Result> fromSharedPaths(double[] orders) {
    Map<Boolean, List<Integer>> sides = new TreeMap<>();
    for (int row = 0; row < orders.length; row++) {
      boolean below = orders[row] < -job.model().dimension() / 2.0;
      sides.computeIfAbsent(below, side -> new ArrayList<>()).add(row);
    }
    List<List<Integer>> groups = List.copyOf(sides.values());
    Rounds.Task task =
        (group, turn) -> {
          double[] curve = groups.get(group).stream().mapToDouble(row -> orders[row]).toArray();
          // A pipeline keeps the results of its paths, so each try needs a new one.
          Pipeline shared = new Pipeline(job.settings().seed());
          return Workers.inTurn(
              curve.length, i -> shared.answer(turn, new Target.Moment(curve[i], curve)).get(0));
        };
    List<List<Result>> found = Rounds.ofParts(job, groups.size(), task);
    Result[] results = new Result[orders.length];
    for (int group = 0; group < groups.size(); group++) {
      for (int i = 0; i < groups.get(group).size(); i++) {
        results[groups.get(group).get(i)] = found.get(group).get(i);
      }
    }
    return List.of(results);
  }

  /** Returns ℓ(q). The job must be this call's, though its clock, tolerance or seed may differ. */
  Result at(double q, Job turn) {
    return pipeline.answer(turn, new Target.Moment(q)).get(0);
  }
}
