package org.glyap.internal.sampled.finite;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.math.formula.BlockProgram;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.continuous.FlowField;
import org.glyap.internal.model.continuous.FlowPaths;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Tuning;
import org.glyap.internal.run.VectorLength;
import org.glyap.internal.run.ZeroVectorResults;

/**
 * The finite product of a flow with no noise, which is a single path from the user's own start. It
 * is followed at several tolerances at once, and their scatter gives its error. Under chaos those
 * paths part, and the interval then covers what nearby starts do. Not thread-safe.
 */
public final class OnePath {
  private static final String NAME = MethodChoice.BRUTE.label();

  /** The tolerance of the first lane, which gives the value. Each other's is looser by a factor. */
  private static final double TIGHTEST = 1e-11;

  private static final double LOOSENING = 1.5;

  /** The half-width, in greatest distances of another lane from the first. */
  private static final double DISTANCES = 2;

  /** The way to a horizon has at least this many steps, so that their ends show every peak. */
  private static final double LEAST_STEPS = 256;

  /** A horizon that needs more steps than this is refused. */
  private static final double MOST_STEPS = 1e8;

  /** The steps between two forecasts of that number. */
  private static final long TRIAL_STEPS = 1 << 17;

  private final Job job;
  private final VectorLength length;
  private final double fixedStep;
  private final int lanes;
  private final FlowPaths paths;
  private long steps;
  private long stiffSteps;
  private boolean revived;

  // For each lane: the log of its Euclidean length, and the latest, least and greatest of its own.
  private final double[] growths;
  private final double[] logs;
  private final double[] lows;
  private final double[] highs;

  private OnePath(Job job, VectorLength length, StateFormulas flow, double fixedStep) {
    this.job = job;
    this.length = length;
    this.fixedStep = fixedStep;
    lanes = fixedStep > 0 ? 1 : BlockProgram.VECTOR;
    paths =
        new FlowPaths(
            flow, new FlowField(flow, lanes, 1, false, false), job.start(), null, 1, fixedStep);
    IntStream.range(0, lanes)
        .forEach(lane -> paths.tolerate(lane, TIGHTEST * StrictMath.pow(LOOSENING, lane)));
    growths = new double[lanes];
    logs = new double[lanes];
    lows = new double[lanes];
    highs = new double[lanes];
  }

  /** The path of the job's model, if that is a flow with no noise. */
  public static Optional<OnePath> of(Job job, VectorLength length) {
    return Capability.CONTINUOUS_TIME
        .of(job.model())
        .flatMap(
            equation ->
                equation.quiet().map(flow -> new OnePath(job, length, flow, equation.fixedStep())));
  }

  /**
   * Follows the path to a later horizon, and returns it.
   *
   * @throws Stopped if the clock runs out first
   */
  public OnePath until(double horizon) {
    Kernel kernel = job.settings().kernel().resolve();
    for (int lane = 0; lane < lanes; lane++) {
      paths.limitSteps(lane, horizon / LEAST_STEPS / (1 + (double) lane / lanes));
      paths.stopAt(lane, horizon);
    }
    double first = length.of(job.start());
    while (!IntStream.range(0, lanes).allMatch(paths::hasStopped)) {
      job.clock().check();
      paths.step(kernel);
      for (int lane = 0; lane < lanes; lane++) {
        FlowPaths.Leg leg = paths.read(lane);
        stiffSteps += leg.stiffSteps();
        revived |= leg.revivals() > 0;
        growths[lane] += leg.logs()[0];
        logs[lane] =
            growths[lane]
                + (length.isEuclidean()
                    ? 0
                    : StrictMath.log(length.of(paths.vector(lane)) / first));
        lows[lane] = Math.min(lows[lane], logs[lane]);
        highs[lane] = Math.max(highs[lane], logs[lane]);
      }
      if (++steps % TRIAL_STEPS == 0 && steps * horizon / paths.time(0) > MOST_STEPS) {
        throw new IllegalArgumentException(
            (2 * stiffSteps > steps * lanes
                    ? "the flow is too stiff for this horizon, which"
                    : "this horizon")
                + " needs more than "
                + Numbers.brief(MOST_STEPS)
                + " steps; choose a shorter one");
      }
    }
    return this;
  }

  /** The natural logarithm of the length's growth so far. */
  public Result growth() {
    return Double.isFinite(logs[0])
        ? scattered(logs)
        : ZeroVectorResults.zeroStretch(NAME, logs[0]);
  }

  /** The greatest logarithm of that growth so far, or the least. */
  public Result extreme(boolean greatest) {
    return scattered(
        Arrays.stream(greatest ? highs : lows)
            .map(log -> Math.max(-Double.MAX_VALUE / 8, log))
            .toArray());
  }

  private Result scattered(double[] values) {
    double distance =
        Arrays.stream(values).map(value -> Math.abs(value - values[0])).max().orElseThrow();
    double least = fixedStep > 0 ? 0 : TIGHTEST * steps;
    ErrorBudget budget =
        ErrorBudget.of(ErrorSource.TIME_STEP, DISTANCES * distance + least)
            .plus(ErrorSource.ROUNDING, Tuning.ROUNDING * (steps + Math.abs(values[0])));
    Result result = Result.of(NAME, values[0], budget).withWork(steps * lanes);
    if (revived) {
      return result.open(ErrorSource.ROUNDING).warn(Concern.NOT_CONVERGED, FlowPaths.REVIVAL);
    }
    return fixedStep > 0 ? result.atFixedStep(fixedStep) : result;
  }

  /** The chance, 0 or 1, that a number of this path is at most a level, or at least it. */
  public static Result chance(Result number, double level, boolean atLeast) {
    double value = (atLeast ? number.value() >= level : number.value() <= level) ? 1 : 0;
    Result certain = number.with(value, ErrorBudget.NONE);
    return number.low() > level || number.high() < level
        ? certain
        : certain
            .within(ErrorSource.TIME_STEP, value, 0, 1)
            .warn(
                Concern.NOT_CONVERGED,
                "nothing is random, so the chance is 0 or 1, but the path comes too close to the"
                    + " level to tell which");
  }
}
