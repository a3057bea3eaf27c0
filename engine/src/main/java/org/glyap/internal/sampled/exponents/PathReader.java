package org.glyap.internal.sampled.exponents;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.base.Spelling;
import org.glyap.internal.math.formula.Algebra;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.model.RestOnKink;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.Variable;
import org.glyap.internal.model.continuous.FlowPaths;
import org.glyap.internal.model.continuous.ForcingSpan;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.PathMeans;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Series;
import org.glyap.internal.run.Settings;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.StreamMean;
import org.glyap.internal.run.Tuning;
import org.glyap.internal.run.Variance;

/** Reads an exponent and its error from the series of {@link LongPaths}. */
final class PathReader {
  private static final int BATCHES = PathMeans.BATCHES;

  /** The most variables whose means are kept. */
  private static final int MOST_WATCHED = 8;

  /** A variable whose mean moves by less than this share of itself is at rest. */
  private static final double AT_REST = 1e-6;

  /**
   * A variable is read only between legs, so its mean may move by this share of its swing as the
   * steps shorten.
   */
  private static final double OF_SWING = 0.25;

  /** A path must last this many spans of its forcing, so that its burn-in lasts more than one. */
  private static final double SPANS = 16;

  /** On a torus a vector grows as a power of the time, which is taken to be at most this. */
  private static final double POWER = 2;

  /**
   * Step errors split a zero exponent into a positive and a negative one. The negative one is at
   * most this many times as large.
   */
  private static final double PARTNER = 3;

  /**
   * A flow is stiff if stability limits this share of its steps. A fifth of them are taken back.
   */
  private static final double STIFF_SHARE = 0.5;

  /** Stiffness matters if it leaves an interval wider than this share of the first exponent. */
  private static final double COSTLY = 0.05;

  /** An interval that is within this share of its value needs no warning about its width. */
  private static final double NARROW = 1e-3;

  private final Settings settings;
  private final boolean alike;
  private final Optional<StateFormulas> state;
  private final int[] watched;
  private final List<String> names;

  /** The span of the forcing, in the time of the series. */
  private final double span;

  /**
   * Takes the formulas of any state.
   *
   * @param stepTime the time of a step, if the series count fixed steps of a flow; otherwise 0
   * @param period the time whose whole multiples alone enter a series; infinite if there is none
   * @param alike whether every path is the same, so that there is no variance
   */
  PathReader(
      Settings settings,
      Optional<StateFormulas> state,
      double stepTime,
      double period,
      boolean alike) {
    this.settings = settings;
    this.alike = alike;
    this.state = state;
    int[] acting = state.map(PathReader::acting).orElse(new int[0]);
    int count = Math.min(MOST_WATCHED, acting.length);
    watched = IntStream.range(0, count).map(i -> acting[i * acting.length / count]).toArray();
    List<Variable> moving = state.map(StateFormulas::moving).orElse(List.of());
    names = Arrays.stream(watched).mapToObj(k -> moving.get(k).name()).toList();
    double forcing = state.map(ForcingSpan::of).orElse(0.0) / (stepTime > 0 ? stepTime : 1);
    span = Double.isInfinite(period) ? forcing : Math.max(forcing, period * BATCHES / SPANS);
  }

  /** The moving variables that act on the matrix other than as angles, which may grow for ever. */
  private static int[] acting(StateFormulas written) {
    Graph graph = written.graph();
    List<Variable> moving = written.moving();
    BitSet acting = new BitSet();
    for (int[] roots = written.matrix().entries(); roots.length > 0; ) {
      BitSet bare = Algebra.beforeAnyPeriod(graph, roots);
      int[] found =
          IntStream.range(0, moving.size())
              .filter(k -> !acting.get(k) && bare.get(graph.input(moving.get(k).input())))
              .toArray();
      Arrays.stream(found).forEach(acting::set);
      roots = Arrays.stream(found).map(k -> moving.get(k).change()).toArray();
    }
    return acting.stream().toArray();
  }

  /** The moving variables whose means the series must keep. */
  int[] watched() {
    return watched;
  }

  /** The exponent of a rank, among this many; none if a matrix flattened its vector. */
  Optional<Result> exponent(int rank, int exponents, ExponentReader.Sample<PathGroup.Seen> sample) {
    List<Series> paths =
        sample.replicates().stream().flatMap(seen -> seen.paths().stream()).toList();
    double[][] times = column(paths, PathGroup.TIME);
    double[][] logs = column(paths, PathGroup.FIRST_LOG + rank);
    double time = total(times);
    if (!Double.isFinite(total(logs))) {
      return Optional.empty();
    }
    double rough = time > 0 ? total(logs) / time : 0;
    if (Double.isInfinite(span)) {
      return Optional.of(
          unsettled(
              rough,
              ErrorSource.UNCHECKED,
              "a formula of the time neither repeats nor settles, so there may be no limit"));
    }
    if (Arrays.stream(times).anyMatch(path -> path.length < BATCHES) || (time == 0 && span == 0)) {
      Result open = open(rough, ErrorSource.NOISE);
      return Optional.of(
          sample.complete() ? open.warn(List.of(StreamMean.tooFew(sample.steps()))) : open);
    }
    PathGroup.Seen first = sample.replicates().get(0);
    Optional<Variable> onKink =
        state.filter(any -> first.atRest()).flatMap(written -> RestOnKink.of(written, first.end()));
    if (onKink.isPresent()) {
      return Optional.of(
          open(rough, ErrorSource.ROUNDING)
              .warn(
                  Concern.NOT_CONVERGED,
                  Spelling.quote(onKink.get().name())
                      + " has come to rest where the Jacobian jumps or vanishes, so rounding"
                      + " decides the exponent; move the origin of that variable there"));
    }
    if (Arrays.stream(column(paths, PathGroup.REVIVALS))
        .anyMatch(path -> Arrays.stream(path, PathMeans.LEAST_DROPPED, BATCHES).sum() > 0)) {
      return Optional.of(
          open(rough, ErrorSource.ROUNDING).warn(Concern.NOT_CONVERGED, FlowPaths.REVIVAL));
    }
    Result result =
        SPANS * span > time / paths.size()
            ? unsettled(
                rough,
                "a formula of the time, which changes over "
                    + Numbers.rough(span)
                    + ", has not shown its pattern")
            : measured(paths, logs, times, exponents, first);
    double steps = paths.stream().mapToLong(Series::length).sum();
    boolean stiff = total(column(paths, PathGroup.STIFF_STEPS)) > STIFF_SHARE * steps;
    return Optional.of(
        stiff
                && result.halfWidth()
                    > COSTLY * Math.abs(total(column(paths, PathGroup.FIRST_LOG)) / time)
            ? stiff(result, time / paths.size(), time / steps)
            : result);
  }

  private Result measured(
      List<Series> paths, double[][] logs, double[][] times, int exponents, PathGroup.Seen first) {
    double steps = paths.stream().mapToLong(Series::length).sum();
    double[][] errors = column(paths, PathGroup.LOCAL_ERROR);
    double rounding = Tuning.ROUNDING * (steps + Math.abs(total(logs))) / total(times);
    PathMeans local = new PathMeans(errors, times, 0);
    PathMeans means = new PathMeans(logs, times, rounding + local.rate(BATCHES / 4, BATCHES));
    int settled = means.burnIn(first.dropped() > 0 ? PathMeans.LEAST_DROPPED : 0);
    double localError = local.rate(settled, BATCHES);
    // The shear of a torus turns a local error ε into exponents of up to ±√ε for each step.
    double split = Math.sqrt(localError * steps / total(times));
    PathMeans top = new PathMeans(column(paths, PathGroup.FIRST_LOG), times, rounding + localError);
    boolean mayPart = split > 0 && paths.size() > 1 && top.rate(settled, BATCHES) > 0;
    if (mayPart
        && top.commonMode(settled) > 0
        && top.growthVariance(settled).value() == 0
        && wouldPart(first)) {
      split = Double.POSITIVE_INFINITY;
    }
    if (means.rate(settled, BATCHES) < 0) {
      split = Math.min(split, PARTNER * Math.max(0, top.rate(settled, BATCHES)));
    }
    Result result =
        rate(means, settled, alike ? 0 : split)
            .widened(ErrorSource.ROUNDING, rounding)
            .widened(ErrorSource.LOCAL_ERRORS, localError)
            .detail("time", means.time(settled));
    for (int i = 0; i < watched.length; i++) {

      if (isRestless(
          column(paths, PathGroup.FIRST_LOG + exponents + i), times, first.swings()[i])) {
        return unsettled(result.value(), Spelling.quote(names.get(i)) + " is still moving one way");
      }
    }
    if (!result.isBounded()) {
      return unsettled(result.value(), "the growth is still drifting");
    }
    return result.budget().size(ErrorSource.COMPETING_BLOCKS) == 0 || isNarrow(result)
        ? result
        : result.warn(
            Concern.SEVERAL_REGIMES,
            "nearby starts end on orbits with different exponents, and the interval spans those; K"
                + " = 1 follows the start alone");
  }

  /**
   * Whether a true positive exponent would have parted the paths. A variable at 0 is not jittered.
   */
  private boolean wouldPart(PathGroup.Seen seen) {
    return Arrays.stream(seen.end()).allMatch(value -> value != 0)
        && state.filter(StateFormulas::isJacobian).isPresent();
  }

  private static double[][] column(List<Series> paths, int column) {
    return paths.stream().map(path -> path.sums(column, BATCHES)).toArray(double[][]::new);
  }

  private static double total(double[][] values) {
    double total = 0;
    for (double[] path : values) {
      for (double value : path) {
        total += value;
      }
    }
    return total;
  }

  /**
   * The rate, with the errors that the batches from one on show.
   *
   * @param split how far the integrator may have moved the exponents of a regular orbit from 0
   */
  private Result rate(PathMeans means, int settled, double split) {
    // A burn-in that the user gave is kept, and what it leaves of a transient goes into the
    // interval.
    int from = settings.sizes().burnIn() == Sizes.AUTOMATIC ? settled : 0;
    double value = means.rate(from, BATCHES);
    double drift = means.drift();
    // A log length that drifts by less than 1 may be that of two exponents which have yet to part.
    boolean tie = Double.isInfinite(drift) && Math.abs(means.shift()) * means.time(settled) < 1;
    ErrorBudget budget =
        means
            .noiseBudget(settled)
            .plus(ErrorSource.COMMON_MODE, means.commonMode(settled))
            .plus(ErrorSource.START, Math.abs(value - means.rate(settled, BATCHES)))
            .plus(ErrorSource.TRANSIENT, tie ? POWER / means.time(settled) : drift)
            .plus(ErrorSource.COMPETING_BLOCKS, means.spread(settled));
    double gap = Math.abs(value) - budget.above();
    double ofPower =
        POWER
            * StrictMath.log((double) BATCHES / Math.max(PathMeans.LEAST_DROPPED, from))
            / means.time(from);
    Variance variance = alike ? Variance.ZERO : means.growthVariance(settled);
    if (gap > 0 && gap < ofPower + (variance.value() == 0 ? split : 0)) {
      budget = budget.plus(ErrorSource.TRANSIENT, value > 0 ? 2 * gap : 0, value < 0 ? 2 * gap : 0);
    }
    return Result.of(ExponentEstimator.NAME, value, budget).withVariance(variance);
  }

  private static boolean isRestless(double[][] sums, double[][] times, double swing) {
    PathMeans means =
        new PathMeans(
            sums, times, AT_REST * Math.abs(total(sums) / total(times)) + OF_SWING * swing);
    return means.isMonotone() && !means.isConverging();
  }

  /** Leaves open a run that has not settled. A longer one may, so its noise counts as unknown. */
  private static Result unsettled(double value, String cause) {
    return unsettled(
        value,
        ErrorSource.NOISE,
        cause + " at the end of the run, so there may be no limit, or one that needs a larger N");
  }

  private static Result unsettled(double value, ErrorSource source, String message) {
    return open(value, source).warn(Concern.SLOW_STATE, message);
  }

  private static Result open(double value, ErrorSource source) {
    return Result.of(ExponentEstimator.NAME, value, source, Double.POSITIVE_INFINITY)
        .withVariance(Variance.UNKNOWN);
  }

  private boolean isNarrow(Result result) {
    return result.halfWidth()
        <= (settings.tolerance() > 0 ? settings.tolerance() : NARROW * Math.abs(result.value()));
  }

  private static Result stiff(Result result, double time, double step) {
    return result.warn(
        Concern.STIFF,
        "the flow is stiff: a fast decay holds its steps to about %s, so a path covered only a time of %s; raise N, or take the fastest variable out of the model"
            .formatted(Numbers.rough(step), Numbers.rough(time)));
  }
}
