package org.glyap.internal.sampled.exponents;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Memory;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.math.formula.BlockProgram;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Dynamics;
import org.glyap.internal.model.Equation;
import org.glyap.internal.model.State;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.StatePath;
import org.glyap.internal.model.continuous.FlowPaths;
import org.glyap.internal.model.transform.Frames;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.PathMeans;
import org.glyap.internal.run.Plan;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Settings;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.Tuning;

/**
 * A few long paths, for the orbits of a flow or a map, and for any run with a small K. Time goes
 * into their length, since an orbit may take long to settle and to show its whole attractor.
 */
final class LongPaths implements Layout<PathGroup.Seen> {
  /** The usual groups, which two threads can share, and those of a run that must grow much. */
  private static final int GROUPS = 2;

  private static final int MOST_GROUPS = 4;

  /** The paths in a tile of a map, where the run affords them. */
  private static final int WIDE_TILE = 64;

  /** The steps of a leg in such a tile. */
  private static final int LONG_LEG = 64;

  /** A run whose noise asks for this many times its work begins again with more paths. */
  private static final double WIDENING = 16;

  /**
   * The first steps of a flow's path under a tolerance; a map's take one leg for each batch. A
   * transient of many times this is not seen.
   */
  private static final long FIRST_STEPS = 4096;

  /** With no tolerance, a run that has not settled begins again this much longer, at most twice. */
  private static final int LENGTHENING = 4;

  /**
   * A map's cycle is sought after this many steps, up to this period, and to this share of a value.
   */
  private static final int CYCLE_LEAD = 2048;

  private static final int LONGEST_CYCLE = 256;
  private static final double RETURNED = 1e-12;

  private final Job job;
  private final PathGroup.Shape shape;
  private final long length;
  private final long usualLength;
  private final PathReader reader;

  /** Whether the job is for an orbit, or asks for too few paths for their scatter to serve. */
  static boolean suits(Job job) {
    Sizes given = job.settings().sizes();
    return quiet(job).isPresent()
        || Capability.STATE.of(job.model()).filter(State::isOrbit).isPresent()
        || (long) given.particlesOr(Tuning.BATCHES) * given.replicatesOr(1) < Tuning.BATCHES;
  }

  private static Optional<StateFormulas> quiet(Job job) {
    return Capability.CONTINUOUS_TIME.of(job.model()).flatMap(Equation::quiet);
  }

  private static double fixedStep(Job job) {
    return Capability.CONTINUOUS_TIME.of(job.model()).map(Equation::fixedStep).orElse(0.0);
  }

  /** Sizes a first run. Each exponent has one real vector, or two if the matrices are complex. */
  static LongPaths of(Job job, int exponents, int parts) {
    Settings settings = job.settings();
    Sizes given = settings.sizes();
    Optional<StateFormulas> flow = quiet(job);
    Optional<State> state = Capability.STATE.of(job.model());

    boolean alike =
        flow.filter(quiet -> quiet.moving().isEmpty()).isPresent()
            || state.filter(State::deterministic).isPresent();
    int lanes = lanes(job, exponents, parts, alike);
    int groups = flow.isEmpty() && settings.tolerance() > 0 ? 1 : GROUPS;
    int usual = given.replicates() != Sizes.AUTOMATIC ? lanes : alike ? 1 : groups * lanes;
    int paths =
        (int)
            Math.min(
                Integer.MAX_VALUE / 2, (long) given.particlesOr(usual) * given.replicatesOr(1));
    PathReader reader =
        new PathReader(
            settings,
            flow.or(() -> state.map(State::written)),
            state.map(State::dynamics).map(Dynamics::timeStep).orElse(0.0),
            flow.map(quiet -> FlowGroup.period(quiet, fixedStep(job)))
                .orElse(Double.POSITIVE_INFINITY),
            alike);
    long burnIn = given.burnInOr(given.stepsOr(0) / (PathMeans.BATCHES / PathMeans.LEAST_DROPPED));
    // A leg is the greatest power of two that divides the burn-in and the run, and fits a batch.

    int leg =
        (int)
            Long.lowestOneBit(
                FlowPaths.LONGEST_LEG
                    | given.burnInOr(0)
                    | given.stepsOr(0)
                    | Long.highestOneBit(
                        Math.max(1, given.stepsOr(FIRST_STEPS) / PathMeans.BATCHES)));
    if (alike && state.isPresent() && !settings.asksForMonteCarlo()) {
      leg = inWholeCycles(state.get(), job.clock());
    } else if (lanes == WIDE_TILE && !settings.asksForMonteCarlo()) {
      leg = LONG_LEG;
    }
    PathGroup.Shape shape =
        new PathGroup.Shape(
            settings,
            paths,
            lanes,
            exponents,
            parts,
            leg,
            (burnIn + leg - 1) / leg * leg,
            reader.watched());
    Memory.require(
        bytes(job, shape) * paths, paths + " paths need", "lower K, or ask for fewer exponents");
    double affordable =
        Plan.usualWork(settings)
            / cost(job, shape)
            / Math.max(paths, alike ? Kernel.PADDING : lanes);
    long length =
        given.stepsOr(
            Math.max(
                (long) leg * PathMeans.BATCHES,
                (long)
                    (settings.tolerance() > 0
                        ? Math.min(flow.isPresent() ? FIRST_STEPS : 0, affordable)
                        : affordable)));
    return new LongPaths(job, shape, length, length, reader);
  }

  /** The paths of a group. A map's loops want wide tiles, if the run is long in any case. */
  private static int lanes(Job job, int exponents, int parts, boolean alike) {
    Optional<StateFormulas> flow = quiet(job);
    if (flow.isPresent()) {
      return !alike && FlowGroup.hasPathsInLanes(flow.get(), parts * (exponents - 1) + 1)
          ? BlockProgram.VECTOR
          : 1;
    }
    double ofWideTiles =
        Frames.of(job.model(), exponents, true, parts == 2).cost()
            * GROUPS
            * WIDE_TILE
            * FIRST_STEPS;
    if (alike || ofWideTiles > Tuning.DEFAULT_WORK) {
      return Kernel.PADDING;
    }
    return job.settings().tolerance() > 0 ? WIDE_TILE / 2 : WIDE_TILE;
  }

  /**
   * The steps of a leg. Where those are whole cycles of an orbit, every batch has the exact rate.
   */
  private static int inWholeCycles(State state, Clock clock) {
    StatePath path = state.dynamics().path(0, clock).advance(CYCLE_LEAD);
    double[] first = path.state();
    for (int period = 1; period <= LONGEST_CYCLE; period++) {
      path.advance(1);
      if (IntStream.range(0, first.length)
          .allMatch(k -> Math.abs(path.get(k) - first[k]) <= RETURNED * Math.abs(first[k]))) {
        return (FlowPaths.LONGEST_LEG + period - 1) / period * period;
      }
    }
    return FlowPaths.LONGEST_LEG;
  }

  private LongPaths(
      Job job, PathGroup.Shape shape, long length, long usualLength, PathReader reader) {
    this.job = job;
    this.shape = shape;
    this.length = length;
    this.usualLength = usualLength;
    this.reader = reader;
  }

  private static Frames frames(Job job, PathGroup.Shape shape) {
    return Frames.of(job.model(), shape.exponents(), true, shape.parts() == 2);
  }

  /** The nominal nanoseconds of one path's step. */
  private static double cost(Job job, PathGroup.Shape shape) {
    return quiet(job)
        .map(flow -> FlowGroup.cost(flow, shape.parts() * shape.exponents()))
        .orElseGet(() -> frames(job, shape).cost());
  }

  /** The bytes of one path: its series, and about twenty copies of its vectors. */
  private static double bytes(Job job, PathGroup.Shape shape) {
    return 16.0 * PathMeans.BATCHES * shape.columns()
        + 160.0 * job.model().dimension() * (shape.parts() * shape.exponents() + 1);
  }

  @Override
  public Plan plan() {
    int filled = Math.min(shape.paths(), shape.lanes());
    Plan.Cost cost =
        new Plan.Cost(
            cost(job, shape) * shape.lanes(), bytes(job, shape) * filled, Tuning.LONG_RUN_OF_STATE);
    return new Plan(
        (shape.paths() + shape.lanes() - 1) / shape.lanes(),
        shape.burnIn(),
        length,
        (long) shape.leg() * PathMeans.BATCHES,
        cost);
  }

  @Override
  public Replicate.Factory<PathGroup.Seen> factory() {
    Equation equation = Capability.CONTINUOUS_TIME.of(job.model()).orElse(null);
    return equation == null
        ? new SteppedGroup.Factory(shape, frames(job, shape))
        : new FlowGroup.Factory(shape, equation.quiet().orElseThrow(), equation.fixedStep());
  }

  @Override
  public int frames() {
    return shape.paths();
  }

  @Override
  public Optional<Result> exponent(int rank, Sample<PathGroup.Seen> sample) {
    double fixedStep = fixedStep(job);
    return reader
        .exponent(rank, shape.exponents(), sample)
        .map(result -> fixedStep > 0 ? result.atFixedStep(fixedStep) : result);
  }

  @Override
  public Optional<Layout<PathGroup.Seen>> widened(List<Result> wanted) {
    Settings settings = job.settings();
    if (settings.asksForMonteCarlo()) {
      return Optional.empty();
    }
    double noise =
        wanted.stream()
            .mapToDouble(result -> result.budget().size(ErrorSource.NOISE))
            .max()
            .orElseThrow();
    if (settings.tolerance() == 0) {
      boolean again = Double.isInfinite(noise) && length < LENGTHENING * LENGTHENING * usualLength;
      return again
          ? Optional.of(new LongPaths(job, shape, LENGTHENING * length, usualLength, reader))
          : Optional.empty();
    }
    double growth = Math.pow(noise / settings.tolerance(), 2);
    int ofSteps = growth < WIDENING * WIDENING ? WIDE_TILE : FrameSizes.LANES;
    int lanes = quiet(job).isEmpty() ? ofSteps : shape.lanes() == 1 ? 1 : Kernel.PADDING;
    int paths = MOST_GROUPS * lanes;
    if (shape.paths() == 1
        || shape.paths() >= MOST_GROUPS * shape.lanes()
        || Double.isInfinite(noise)
        || growth < WIDENING) {
      return Optional.empty();
    }
    PathGroup.Shape wider =
        new PathGroup.Shape(
            settings,
            paths,
            lanes,
            shape.exponents(),
            shape.parts(),
            lanes >= WIDE_TILE ? LONG_LEG : shape.leg(),
            shape.burnIn(),
            shape.watched());
    return Optional.of(
        new LongPaths(
            job,
            wider,
            Math.max(length, (long) wider.leg() * PathMeans.BATCHES),
            usualLength,
            reader));
  }
}
