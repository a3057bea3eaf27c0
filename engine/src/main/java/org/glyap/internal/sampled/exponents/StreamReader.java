package org.glyap.internal.sampled.exponents;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Series;
import org.glyap.internal.run.StreamMean;
import org.glyap.internal.run.burnin.NeighbourBias;

/**
 * Reads the exponents of a host's stream. Its paths may be independent, or may share a flow, so the
 * noise is the greater of what the batches of steps and the scatter of the paths show.
 *
 * @param series the mean log growths of the paths, after any burn-in that the host gave
 * @param logs each path's log growths since the start, with a row for each vector
 * @param errors bounds on what rounding has added to the mean of each row
 * @param usable the number of vectors before the first that a matrix flattened
 * @param steps all that were taken
 * @param keepsAll whether the host gave the burn-in
 */
record StreamReader(
    Series series,
    double[][] logs,
    double[] errors,
    int usable,
    long steps,
    boolean keepsAll,
    Arithmetic arithmetic)
    implements ExponentReader<StreamReader.Window> {

  /**
   * The steps that count. All the exponents have the same ones, so that their sum is the growth of
   * a volume.
   *
   * @param share of the series, at its start, that has not settled
   */
  record Window(double share, long measured, long dropped, int usable, long work)
      implements ExponentReader.Growths {}

  List<Result> exponents(int count) {
    long given = steps - series.length();
    if (series.length() == 0) {
      Result none = Result.unknown(ExponentEstimator.NAME).warn(List.of(StreamMean.tooFew(0)));
      return Collections.nCopies(
          count, none.withWork(steps * frames()).withSizes(frames(), 0, given));
    }
    double share =
        IntStream.range(0, Math.max(1, Math.min(count, usable)))
            .mapToDouble(rank -> StreamMean.burnInShare(series.column(rank), rounding(rank)))
            .max()
            .orElseThrow();
    long measured = keepsAll ? series.length() : series.withoutFirst(share).length();
    Window window =
        new Window(share, measured, series.length() - measured, usable, steps * frames());
    // A stream has no blocks of single paths, from which a variance would come.
    return ExponentEstimator.assess(this, count, given, List.of(window), true).stream()
        .map(result -> result.withVariance(null).judged())
        .toList();
  }

  @Override
  public int frames() {
    return logs[0].length;
  }

  /** What rounding may add to the rate of one vector over the later half of the series. */
  private double rounding(int rank) {
    return 2 * errors[rank] / series.length() + ofSums(rank);
  }

  /** Each step is added to a log growth that has grown with the run, and rounds as that does. */
  private double ofSums(int rank) {
    return Math.ulp(steps * BatchMeans.split(List.of(series.column(rank)), 1).mean());
  }

  @Override
  public Optional<Result> exponent(int rank, Sample<Window> sample) {
    if (rank >= usable) {
      return Optional.empty();
    }
    double share = sample.replicates().get(0).share;
    StreamMean mean = StreamMean.of(series.column(rank), share, keepsAll, rounding(rank));
    BatchMeans rate = mean.means();
    if (series.length() < StreamMean.LEAST_STEPS) {
      return Optional.of(mean.judge(Result.exactly(ExponentEstimator.NAME, rate.mean())));
    }
    // The paths' logs span every step, but the rate only the measured ones.
    double scattered =
        frames() == 1
            ? 0
            : BatchMeans.independent(logs[rank]).halfWidth()
                / Math.sqrt((double) steps * sample.steps());
    double overtaking =
        (rank > 0 ? overtaking(rank - 1, share, sample) : 0)
            + (rank + 1 < usable ? overtaking(rank, share, sample) : 0);
    double rounding = errors[rank] / sample.steps();
    boolean single = arithmetic == Arithmetic.SINGLE;
    ErrorBudget budget =
        mean.start()
            .plus(ErrorSource.NOISE, Math.max(rate.halfWidth(), scattered))
            .plus(ErrorSource.TIE, overtaking)
            .plus(BatchMeans.rounding(0, rate.mean()))
            .plus(ErrorSource.ROUNDING, ofSums(rank))
            .plus(single ? ErrorSource.SINGLE_PRECISION : ErrorSource.ROUNDING, rounding);
    return Optional.of(
        mean.judge(
            Result.of(ExponentEstimator.NAME, rate.mean(), budget)
                .withRounding(single ? rounding : 0)));
  }

  /** The bias that the start leaves, in one vector and the next, by their exchanging places. */
  private double overtaking(int upper, double share, Sample<Window> sample) {
    BatchMeans gap =
        BatchMeans.of(List.of(series.combined(upper, upper + 1, -1).withoutFirst(share)), 0);
    // One path's variance is that of the mean over the paths, plus its own about that mean.
    double own =
        frames() == 1
            ? 0
            : BatchMeans.independent(Dense.combine(1, logs[upper], -1, logs[upper + 1])).variance()
                / steps;
    // Exact zeros can hold two vectors in the wrong order, once a component has underflowed.
    double inverted = Math.max(0, -gap.mean());
    return inverted
        + NeighbourBias.bias(gap, gap.variance() + own, sample.burnIn(), sample.steps());
  }
}
