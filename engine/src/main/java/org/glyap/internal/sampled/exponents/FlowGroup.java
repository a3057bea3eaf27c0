package org.glyap.internal.sampled.exponents;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.continuous.FlowField;
import org.glyap.internal.model.continuous.FlowPaths;
import org.glyap.internal.model.continuous.ForcingSpan;
import org.glyap.internal.model.transform.Frames;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.run.Replicate;

/** Long paths of a flow with no noise. Its length counts the steps that each path has tried. */
final class FlowGroup extends PathGroup {
  /** From this many vectors on, they fill the lanes of a panel well enough to lie there. */
  private static final int LEAST_IN_PANELS = 6;

  /** Beyond this many rows, the usual work would leave each of many paths too short to settle. */
  private static final int MOST_ROWS = 64;

  /** The local error of the first steps. */
  private static final double LOOSEST = 3e-8;

  /**
   * The step tolerance is at most this divided by the steps so far. A step changes a conserved
   * quantity by under a twentieth of that, so it drifts by about 10⁻⁴ in a million steps, and
   * slowly more after that.
   */
  private static final double ERROR_OF_RUN = 5e-4;

  /**
   * An attractor draws a path back, so a flow that dissipates may err this many times more. That is
   * about 1.6 times the step.
   */
  private static final double ON_ATTRACTOR = 40;

  /** A tighter tolerance would chase rounding. */
  private static final double TIGHTEST = 1e-11;

  /** Several paths are moved apart by up to this share, once they have left any start at zero. */
  private static final double JITTER = 1e-7;

  private static final int JITTERED_STEP = 64;

  /**
   * Makes the groups of a run.
   *
   * @param fixedStep the user's step; 0 for steps that adapt
   */
  record Factory(Shape shape, StateFormulas flow, double fixedStep)
      implements Replicate.Factory<Seen> {
    @Override
    public Replicate<Seen> start(int index) {
      return new FlowGroup(this, index);
    }
  }

  private final FlowPaths paths;
  private final int moving;

  /**
   * The period of a flow that only its forcing moves; otherwise infinite. Its sums are handed over
   * in whole periods, so that every batch has the exact rate.
   */
  private final double period;

  // Each path's sums that wait for the end of a period, and those that are ready.
  private final double[][] waiting;
  private final double[][] ready;

  private FlowGroup(Factory run, int index) {
    super(run.shape, index);
    int d = run.flow.matrix().d();
    int wanted = shape.parts() * (shape.exponents() - 1) + 1;
    int followed = followed(d, wanted);
    boolean inPanels = followed >= LEAST_IN_PANELS;
    FlowField field =
        new FlowField(run.flow, lanes, inPanels ? 0 : followed, wanted == d, inPanels);
    double[] vectors =
        Frames.vectors(Starts.unit(shape.settings().sampling().start(), d), followed, false);
    paths =
        new FlowPaths(
            run.flow,
            field,
            vectors,
            inPanels ? new PanelTangents(d, followed, field.filled, vectors) : null,
            followed,
            run.fixedStep);
    moving = run.flow.moving().size();
    period = period(run.flow, run.fixedStep);
    IntStream.range(0, lanes).forEach(lane -> paths.stopAt(lane, period));
    waiting = new double[lanes][FIRST_LOG + shape.exponents()];
    ready = new double[lanes][FIRST_LOG + shape.exponents()];
  }

  /** The time at whose multiples a path's sums are read; infinite if they are read at any time. */
  static double period(StateFormulas flow, double fixedStep) {
    return flow.moving().isEmpty() && fixedStep == 0
        ? ForcingSpan.period(flow)
        : Double.POSITIVE_INFINITY;
  }

  /** The last of all the exponents comes from the trace, and needs no vector. */
  private static int followed(int d, int wanted) {
    return Math.min(wanted, d - 1);
  }

  /** Whether several paths share the lanes, for this many real exponents. */
  static boolean hasPathsInLanes(StateFormulas flow, int wanted) {
    int vectors = followed(flow.matrix().d(), wanted);
    return vectors < LEAST_IN_PANELS
        && flow.variables().size() + vectors * flow.matrix().d() <= MOST_ROWS;
  }

  /** The nominal nanoseconds of one path's step, fitted to flows of 2 to 40 variables. */
  static double cost(StateFormulas flow, int wanted) {
    Graph graph = flow.graph();
    int vectors = followed(flow.matrix().d(), wanted);
    double entries =
        Arrays.stream(flow.matrix().entries()).filter(entry -> !graph.is(entry, 0)).count();
    double ofState =
        10.0 * flow.variables().size() + 1.5 * graph.ancestors(flow.roots()).cardinality();
    double ofVectors = vectors * (1.5 * entries + flow.matrix().d() * (10 + 0.2 * vectors));
    return 20 + (hasPathsInLanes(flow, wanted) ? 0.8 : 2) * ofState + 0.8 * ofVectors;
  }

  @Override
  void move(Clock clock) {
    double tolerance = Math.min(LOOSEST, ERROR_OF_RUN / steps);
    for (int lane = 0; lane < lanes; lane++) {
      paths.tolerate(
          lane, Math.max(TIGHTEST, paths.dissipates(lane) ? ON_ATTRACTOR * tolerance : tolerance));
    }
    for (int i = 0; steps == JITTERED_STEP && shape.paths() > 1 && i < lanes * moving; i++) {
      paths.scale(
          i % lanes,
          i / lanes,
          1 + JITTER * (2 * Elementary.fraction(SplitMix.next(SplitMix.skip(seed, i))) - 1));
    }
    for (int step = 0; step < shape.leg(); step++) {
      paths.step(kernel);
      for (int lane = 0; lane < lanes; lane++) {
        if (paths.hasStopped(lane)) {
          paths.stopAt(lane, period * (Math.rint(paths.time(lane) / period) + 1));
          collect(lane);
          handOver(waiting[lane], ready[lane]);
        }
      }
    }
  }

  private void collect(int lane) {
    FlowPaths.Leg leg = paths.read(lane);
    double[] sums = waiting[lane];
    sums[TIME] += leg.time();
    sums[LOCAL_ERROR] += leg.error();
    sums[STIFF_STEPS] += leg.stiffSteps();
    sums[REVIVALS] += leg.revivals();
    for (int j = 0; j < shape.exponents(); j++) {
      sums[FIRST_LOG + j] += leg.logs()[j * shape.parts()];
    }
  }

  private static void handOver(double[] from, double[] to) {
    for (int column = 0; column < from.length; column++) {
      to[column] += from[column];
      from[column] = 0;
    }
  }

  @Override
  void read(int lane, double[] columns) {
    collect(lane);
    Arrays.fill(columns, 0);
    handOver(Double.isInfinite(period) ? waiting[lane] : ready[lane], columns);
  }

  @Override
  int moving() {
    return moving;
  }

  @Override
  double variable(int lane, int index) {
    return paths.variable(lane, index);
  }
}
