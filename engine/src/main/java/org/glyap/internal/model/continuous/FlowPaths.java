package org.glyap.internal.model.continuous;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Fading;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.StateOverflow;
import org.glyap.internal.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A few paths of a flow with no noise, and their vectors. All try a step together, but each has its
 * own time and its own length of step, which the local errors of its state and its vectors control.
 * Not thread-safe.
 */
public final class FlowPaths {
  /** The vectors of a single path, where they are too many for its rows. */
  public interface Frame {
    /** Takes one stage, given the {@link FlowField#filled} entries of the drift times the step. */
    void stage(Kernel kernel, int stage, double[] entries);

    /** Returns the squares of the step's two errors, as shares of the vectors. */
    double[] finish(Kernel kernel);

    /** Keeps the step, and may add to each vector's natural log growth. */
    void accept(Kernel kernel, double[] logs);
  }

  /**
   * What one path did since it was last read.
   *
   * @param logs the natural log growth of each vector, and then of one more that fills the space
   * @param error the sum of the local errors of those
   * @param stiffSteps the steps that stability limited, and not accuracy
   * @param revivals the variables and components that grew again, after they had fallen too low to
   *     be followed
   */
  public record Leg(double[] logs, double time, double error, int stiffSteps, int revivals) {}

  /** The cause of an interval that is open because of {@link Leg#revivals}. */
  public static final String REVIVAL =
      "a variable or a component of the vector fell below 1e-140 and grew again, so its size was"
          + " lost; write the model in its logarithm";

  /** The most steps between two readings. A vector's length then stays in range. */
  public static final int LONGEST_LEG = 16;

  /** The first step. It grows to any flow's own within a few dozen steps. */
  private static final double FIRST_STEP = 1e-9;

  private static final double LONGEST_STEP = 1e100;

  /** A step below this has met a singularity, whatever came before it. */
  private static final double SHORTEST_STEP = 1e-200;

  /** A variable beyond this has blown up, however slowly it grows. */
  private static final double HUGE = 1e100;

  /** A step below this share of the recent ones has met a singularity. */
  private static final double SINGULAR = 1e-15;

  /** The longest recent step decays by this factor at each step. */
  private static final double DECAY = 0.99;

  /** A path reaches the zero of a guard with a step of this share of the recent ones. */
  private static final double LAST_APPROACH = 1e-6;

  /** A row whose size was lost matters again once it has grown to this. */
  private static final double REVIVED = 1e-12;

  /**
   * A flow dissipates if its mean divergence is below minus this share of its mean size. A
   * thermostat's changes sign, and stays far above that.
   */
  private static final double DISSIPATING = 0.5;

  /** A variable that blows up changes by more than this share of itself in a step. */
  private static final double RUNAWAY = 1e-4;

  /** No variable is left below this but zero, since subnormal numbers are slow. */
  private static final double TINY = 1e-200;

  private final FlowField field;
  private final int lanes;
  private final double fixedStep;
  private final @Nullable Frame frame;
  private final Switches switches;
  private final int[] fading;
  private final Stages stages;
  private final Row[] rates;
  private final Row[] control;
  private final double[] settings;
  private final double[] verdicts;
  private final Row[] orthonormaliser;

  private final double[] steps;
  private final double[] proposals;
  private final double[] longestSteps;
  private final double[] recentSteps;
  private final double[] times;
  private final double[] horizons;
  private final double[] stops;
  private final double[] nextSwitches;

  // The integrals of the divergence, and of its size.
  private final double[] expansions;
  private final double[] deformations;

  // For each proportional row of each path: its sign, and whether its size was lost.
  private final double[] signs;
  private final boolean[] lost;

  // Since the last reading.
  private final double[] elapsed;
  private final double[] errorSums;
  private final int[] stiffSteps;
  private final double[] stretches;
  private final double[] frameLogs;

  /**
   * Begins each path at the flow's start.
   *
   * @param vectors the orthonormal vectors of the rows, one after another
   * @param followed the number of vectors in the rows, or in the frame
   * @param fixedStep the user's step; 0 for steps that adapt
   */
  public FlowPaths(
      StateFormulas written,
      FlowField field,
      double[] vectors,
      @Nullable Frame frame,
      int followed,
      double fixedStep) {
    this.field = field;
    this.frame = frame;
    this.fixedStep = fixedStep;
    lanes = field.lanes;
    switches = new Switches(written);
    fading =
        Fading.variables(written).stream()
            .map(k -> field.moving.indexOf(written.variables().get(k)))
            .filter(row -> row >= 0)
            .toArray();
    stages = new Stages(field.rows * lanes);
    rates = field.rates.blocks();
    control = field.control.blocks();
    Row[] read = {
      stages.start,
      stages.slope(0),
      stages.slope(Stages.COUNT - 1),
      stages.end,
      stages.fifthOrderError,
      stages.thirdOrderError,
      rates[1]
    };
    System.arraycopy(read, 0, control, 0, read.length);
    settings = control[read.length].doubles();
    verdicts = control[read.length + 1].doubles();
    orthonormaliser = field.orthonormaliser.blocks();
    orthonormaliser[0] = stages.end;
    orthonormaliser[1] = stages.start;
    steps = rates[1].doubles();
    expansions = new double[lanes];
    deformations = new double[lanes];
    longestSteps = Dense.filled(lanes, LONGEST_STEP);
    proposals = Dense.filled(lanes, fixedStep > 0 ? fixedStep : FIRST_STEP);
    recentSteps = new double[lanes];
    horizons = Dense.filled(lanes, Double.POSITIVE_INFINITY);
    stops = new double[lanes];
    times = Dense.filled(lanes, Switches.BEGINNING);
    nextSwitches = Dense.filled(lanes, switches.after(0));
    IntStream.range(0, lanes).forEach(lane -> stopAt(lane, Double.POSITIVE_INFINITY));
    elapsed = new double[lanes];
    errorSums = new double[lanes];
    stiffSteps = new int[lanes];
    stretches = Dense.filled(field.vectors * lanes, 1);
    frameLogs = new double[followed];
    for (int row = 0; row < field.rows; row++) {
      double value =
          row < field.start.length
              ? field.start[row]
              : row < field.firstVectorRow ? 0 : vectors[row - field.firstVectorRow];
      stages.start.fill(row * lanes, (row + 1) * lanes, value);
    }
    signs =
        Dense.tabulate(
            field.proportional.length, i -> Math.signum(variable(0, field.proportional[i])));
    lost = new boolean[signs.length * lanes];
  }

  /** Sets a path's local error, as a share of its change in a step. */
  public void tolerate(int lane, double tolerance) {
    settings[StepControl.TOLERANCE * lanes + lane] = tolerance;
  }

  /**
   * Whether volumes have plainly shrunk along a path so far, as they do not in a conservative flow.
   */
  public boolean dissipates(int lane) {
    return expansions[lane] < -DISSIPATING * deformations[lane];
  }

  public double time(int lane) {
    return times[lane];
  }

  /** Keeps a path's later steps within a length. */
  public void limitSteps(int lane, double longest) {
    longestSteps[lane] = longest;
  }

  /** Sets the time at which a path must stop. */
  public void stopAt(int lane, double horizon) {
    horizons[lane] = horizon;
    stops[lane] = Math.min(horizon, nextSwitches[lane] * (1 - Switches.MARGIN));
  }

  public boolean hasStopped(int lane) {
    return times[lane] >= horizons[lane];
  }

  /** One of a path's moving variables. */
  public double variable(int lane, int index) {
    return stages.start.get(index * lanes + lane);
  }

  /** Multiplies one of a path's moving variables. */
  public void scale(int lane, int index, double factor) {
    stages.start.set(index * lanes + lane, factor * variable(lane, index));
  }

  /** A path's first vector, which has the length 1. */
  public double[] vector(int lane) {
    return Dense.tabulate(field.d, i -> variable(lane, field.firstVectorRow + i));
  }

  /**
   * Has each path try one step, which ends at the next switch or at its horizon if that is sooner.
   *
   * @throws StateOverflow if a path can go no further
   */
  public void step(Kernel kernel) {
    for (int lane = 0; lane < lanes; lane++) {
      double left = stops[lane] - times[lane];
      steps[lane] = proposals[lane] < left ? proposals[lane] : Math.max(0, left);
    }
    if (field.timeRow >= 0) {
      System.arraycopy(times, 0, stages.start.doubles(), field.timeRow * lanes, lanes);
    }
    for (int stage = 0; stage < Stages.COUNT; stage++) {
      rates[0] = stages.point(kernel, stage);
      rates[2] = stages.slope(stage);
      field.rates.run(kernel, rates);
      if (frame != null) {
        frame.stage(kernel, stage, rates[3].doubles());
      }
    }
    stages.finish(kernel);
    if (frame != null) {
      System.arraycopy(frame.finish(kernel), 0, settings, StepControl.FRAME_ERRORS, 2);
    }
    field.control.run(kernel, control);
    for (int lane = 0; lane < lanes; lane++) {
      if (judge(lane)) {
        accept(kernel, lane);
      } else {
        takeBack(lane);
      }
    }
    field.orthonormaliser.run(kernel, orthonormaliser);
    double[] lengths = orthonormaliser[2].doubles();
    for (int i = 0; i < stretches.length; i++) {
      stretches[i] *= lengths[i];
    }
  }

  private double verdict(StepControl.Verdict row, int lane) {
    return verdicts[row.ordinal() * lanes + lane];
  }

  /** Tells whether a path's step stands, and chooses its next. */
  private boolean judge(int lane) {
    double excess = verdict(StepControl.Verdict.EXCESS, lane);
    if (fixedStep > 0) {
      if (Double.isNaN(excess)) {
        throw StateOverflow.atFixedStep(
            field.moving.isEmpty() ? "t" : field.moving.get(fastest(lane)).name(),
            times[lane],
            fixedStep);
      }
      return true;
    }
    double step = steps[lane];
    double next = verdict(StepControl.Verdict.NEXT_STEP, lane);
    if (!(excess <= 1)) {
      proposals[lane] =
          next > StepControl.LEAST_FACTOR * step ? next : StepControl.LEAST_FACTOR * step;
      if (proposals[lane] < Math.max(SHORTEST_STEP, SINGULAR * recentSteps[lane])) {
        throw fault(lane, verdict(StepControl.Verdict.EXCESS_OF_STATE, lane) <= 1);
      }
      return false;
    }
    // A step that a stop cut short says nothing against a longer one.
    if (step == proposals[lane]) {
      proposals[lane] = next < longestSteps[lane] ? next : longestSteps[lane];
    }
    double closing = verdict(StepControl.Verdict.CLOSING, lane);
    if (closing * proposals[lane] > step) {
      proposals[lane] =
          Math.min(proposals[lane], Math.max(step / closing, LAST_APPROACH * recentSteps[lane]));
    }
    stiffSteps[lane] += verdict(StepControl.Verdict.STIFFNESS, lane) > 0 ? 1 : 0;
    errorSums[lane] += verdict(StepControl.Verdict.ERROR, lane);
    expansions[lane] += verdict(StepControl.Verdict.EXPANSION, lane);
    deformations[lane] += Math.abs(verdict(StepControl.Verdict.EXPANSION, lane));
    recentSteps[lane] = Math.max(step, DECAY * recentSteps[lane]);
    return true;
  }

  private void accept(Kernel kernel, int lane) {
    elapsed[lane] += steps[lane];
    if (steps[lane] < stops[lane] - times[lane]) {
      times[lane] += steps[lane];
    } else if (stops[lane] < horizons[lane]) {
      times[lane] = nextSwitches[lane] * (1 + Switches.MARGIN);
      nextSwitches[lane] = switches.after(nextSwitches[lane]);
      recentSteps[lane] = 0;
      stopAt(lane, horizons[lane]);
    } else {
      times[lane] = Math.max(stops[lane], times[lane]);
    }
    if (frame != null) {
      frame.accept(kernel, frameLogs);
    }
  }

  private void takeBack(int lane) {
    double[] start = stages.start.doubles();
    double[] end = stages.end.doubles();
    for (int at = lane; at < field.rows * lanes; at += lanes) {
      end[at] = start[at];
    }
  }

  private StateOverflow fault(int lane, boolean stateIsSound) {
    if (stateIsSound) {
      List<String> names =
          Stream.concat(field.moving.stream().map(Variable::name), Stream.of("t")).toList();
      return StateOverflow.ofMatrix(
          names,
          Dense.tabulate(
              names.size(), k -> k < field.moving.size() ? variable(lane, k) : times[lane]));
    }
    int k = fastest(lane);
    boolean runs = stages.slope(0).get(k * lanes + lane) / variable(lane, k) > RUNAWAY;
    return StateOverflow.atTime(
        field.moving.get(k).name(), times[lane], runs || Math.abs(variable(lane, k)) > HUGE);
  }

  /** The variable that the last step changed most for its size; NaN counts as the most. */
  private int fastest(int lane) {
    ToDoubleFunction<Integer> change =
        k ->
            Math.abs(stages.slope(0).get(k * lanes + lane))
                / (Math.abs(variable(lane, k)) + Math.abs(field.start[k]) + TINY);
    return IntStream.range(0, field.moving.size())
        .boxed()
        .max(Comparator.comparingDouble(change))
        .orElseThrow();
  }

  /** Returns what a path did since it was last read, at most {@link #LONGEST_LEG} steps ago. */
  public Leg read(int lane) {
    double shift = integral(lane, FlowField.SHIFT);
    double[] logs = Arrays.copyOf(frameLogs, frameLogs.length + 1);
    double rest = integral(lane, FlowField.TRACE);
    for (int j = 0; j < frameLogs.length; j++) {
      if (frame == null) {
        logs[j] = Elementary.LN2 * Elementary.log2(stretches[j * lanes + lane]);
        stretches[j * lanes + lane] = 1;
      }
      rest -= logs[j];
      logs[j] += shift;
    }
    // By Liouville's formula, all the logs add up to the integral of the trace.
    logs[frameLogs.length] = rest + shift;
    Leg leg = new Leg(logs, elapsed[lane], errorSums[lane], stiffSteps[lane], revivals(lane));
    Arrays.fill(frameLogs, 0);
    elapsed[lane] = 0;
    errorSums[lane] = 0;
    stiffSteps[lane] = 0;
    keepInRange(lane);
    return leg;
  }

  private double integral(int lane, int which) {
    int row = field.integralRows[which];
    if (row < 0) {
      return field.constantRates[which] * elapsed[lane];
    }
    double value = variable(lane, row);
    scale(lane, row, 0);
    return value;
  }

  /** No error control holds a negligible row, so only its sign can be kept. */
  private int revivals(int lane) {
    int revivals = 0;
    for (int i = 0; i < signs.length; i++) {
      double value = variable(lane, field.proportional[i]);
      double size = Math.abs(value);
      if (signs[i] * value < StepControl.NEGLIGIBLE && signs[i] != 0) {
        lost[i * lanes + lane] = true;
        stages.start.set(field.proportional[i] * lanes + lane, signs[i] * Math.max(size, TINY));
      } else if (lost[i * lanes + lane] && size > REVIVED) {
        lost[i * lanes + lane] = false;
        revivals++;
      }
    }
    return revivals;
  }

  private void keepInRange(int lane) {
    double largest = 0;
    for (int k : fading) {
      largest = Math.max(largest, Math.abs(variable(lane, k)));
    }
    for (int k : fading) {
      scale(lane, k, largest < Fading.FADED ? Fading.LIFT : 1);
    }
    for (int row = 0; row < field.rows; row++) {
      double value = variable(lane, row);
      if (value != 0 && Math.abs(value) < TINY) {
        stages.start.set(row * lanes + lane, Math.copySign(TINY, value));
      }
    }
  }
}
