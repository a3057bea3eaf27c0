package org.glyap.internal.sampled.moments.paths;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.base.Workers;
import org.glyap.internal.run.Estimator;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Plan;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.burnin.Mixing;

/**
 * ℓ(q) at some orders, from the weights of independent paths of a fixed length. A longer run has
 * more paths.
 *
 * @param sizes give one path's steps and burn-in
 * @param leastEffective the effective number of paths below which their variance cannot be trusted
 */
record PathEstimator(
    MethodChoice method,
    double[] orders,
    Sizes sizes,
    Mixing mixing,
    double leastEffective,
    Plan plan,
    Replicate.Factory<Seen> factory)
    implements Estimator<PathEstimator.Seen> {

  /** The sums of one replicate for each order, and the particle-steps behind them. */
  static final class Seen implements Serializable {
    final PathSums[] sums;
    long moves;

    Seen(int orders) {
      sums = Stream.generate(PathSums::new).limit(orders).toArray(PathSums[]::new);
    }
  }

  @Override
  public List<Result> assess(List<Seen> records, boolean complete) {
    Seen all = new Seen(orders.length);
    for (Seen seen : records) {
      IntStream.range(0, orders.length).forEach(i -> all.sums[i].add(seen.sums[i]));
      all.moves += seen.moves;
    }
    if (all.sums[0].paths() == 0) {
      throw new Stopped();
    }
    return Workers.inTurn(
        orders.length,
        i -> {
          Result result =
              all.sums[i].growth(method.label(), orders[i], sizes, mixing, leastEffective);
          // That the first few paths of a stopped run all died says nothing of the model.
          boolean tooSoon = !complete && result.value() == Double.NEGATIVE_INFINITY;
          return (tooSoon ? Result.unknown(method.label()) : result)
              .withWork(all.moves)
              .note(mixing.notes());
        });
  }
}
