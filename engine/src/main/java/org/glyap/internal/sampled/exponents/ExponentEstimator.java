package org.glyap.internal.sampled.exponents;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.base.Workers;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.transform.Frames;
import org.glyap.internal.run.Driver;
import org.glyap.internal.run.Estimator;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Option;
import org.glyap.internal.run.Plan;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.ZeroVectorResults;

/**
 * The largest Lyapunov exponents and their variances, from frames of vectors that are kept apart as
 * they grow. Small frames use {@link PathsInLanes}, large ones {@link VectorsInLanes}, orbits
 * {@link LongPaths}, and a record {@link RecordedProduct}.
 *
 * @param <R> what one replicate of the layout has seen
 */
public record ExponentEstimator<R extends ExponentReader.Growths>(
    Layout<R> layout, int count, int firstWanted) implements Estimator<R> {
  static final String NAME = MethodChoice.BRUTE.label();

  /** The exponents, largest first. A tolerance applies from the rank {@code first} on. */
  public static List<Result> estimates(Job job, int count, int first) {
    // The real form of complex matrices has each exponent twice.
    int parts = job.facts().isComplex() ? 2 : 1;
    int distinct = (count + parts - 1) / parts;
    Function<Layout<?>, Estimator<?>> estimator =
        layout -> new ExponentEstimator<>(layout, distinct, first / parts);
    List<Result> results;
    if (Capability.RECORD.isIn(job.model())) {
      results = Driver.run(job, estimator.apply(new RecordedProduct(job, distinct, parts)));
    } else {
      job.uses(Option.PARTICLES, Option.STEPS, Option.BURN_IN, Option.REPLICATES);
      if (VectorsInLanes.suits(job, count)) {
        results = Driver.run(job, estimator.apply(new VectorsInLanes(job, distinct, parts)));
      } else if (LongPaths.suits(job)) {
        results = Driver.run(job, estimator.apply(LongPaths.of(job, distinct, parts)));
      } else {
        results =
            PathsInLanes.run(job, Frames.of(job.model(), distinct, true, parts == 2), estimator);
      }
    }
    return Workers.inTurn(count, rank -> results.get(rank / parts));
  }

  @Override
  public Plan plan() {
    return layout.plan();
  }

  @Override
  public Replicate.Factory<R> factory() {
    return layout.factory();
  }

  @Override
  public List<Result> assess(List<R> records, boolean complete) {
    return assess(layout, count, plan().burnIn(), records, complete);
  }

  /** The largest exponents, from records that have left out this burn-in or more. */
  static <R extends ExponentReader.Growths> List<Result> assess(
      ExponentReader<R> reader, int count, long leastBurnIn, List<R> records, boolean complete) {
    long longest = records.stream().mapToLong(R::measured).max().orElseThrow();
    if (longest == 0) {
      throw new Stopped();
    }
    // A replicate that was far behind at a stop would only add noise and the bias of its start.
    List<R> used = records.stream().filter(seen -> 2 * seen.measured() >= longest).toList();
    long steps = used.stream().mapToLong(R::measured).min().orElseThrow();
    long dropped = used.stream().mapToLong(R::dropped).min().orElseThrow();
    long burnIn = leastBurnIn + dropped;
    long work = records.stream().mapToLong(R::work).sum();
    int usable = records.stream().mapToInt(R::usable).min().orElseThrow();
    ExponentReader.Sample<R> sample =
        new ExponentReader.Sample<>(used, burnIn, steps, usable, complete);
    List<Result> results = new ArrayList<>();
    for (int rank = 0; rank < count; rank++) {
      results.add(
          reader
              .exponent(rank, sample)
              .orElseGet(() -> ZeroVectorResults.flattened(NAME, results))
              .withWork(work)
              .withSizes(reader.frames(), steps, burnIn)
              .note(reader.notes()));
    }
    return results;
  }

  @Override
  public Optional<Estimator<R>> resized(List<R> records, List<Result> results) {
    return layout
        .widened(results.subList(firstWanted, results.size()))
        .map(wider -> new ExponentEstimator<>(wider, count, firstWanted));
  }
}
