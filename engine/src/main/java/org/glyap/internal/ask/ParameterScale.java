package org.glyap.internal.ask;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Driven;
import org.glyap.internal.model.Equation;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.State;
import org.glyap.internal.rmc.Propagator;
import org.glyap.internal.rmc.StreamDraws;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.Job;

/**
 * Finds how far a parameter can move before the growth responds nonlinearly. The same short paths
 * are run at ever wider steps of the parameter, from one so small that it jumps over nothing. So
 * the scale is that of the model's own features, wherever the parameter's zero lies.
 */
final class ParameterScale {
  private static final int PATHS = 256;
  private static final int STEPS = 32;

  /** Under chaos a path responds nonlinearly within a few steps, though the exponent need not. */
  private static final int CHAOTIC_STEPS = 4;

  /** The first step is this share of the usual one; the last is LARGEST times that, or times 1. */
  private static final double SMALLEST = 1e-7;

  private static final double LARGEST = 1e4;
  private static final double WIDENING = 4;

  /** The usual step, as a share of the parameter. It is used if the parameter changes no path. */
  private static final double USUAL_SHARE = 0.25;

  /**
   * A probability's step is at most this share of its distance from 0 or 1, since twice it is taken
   * too.
   */
  private static final double WITHIN_RANGE = 0.25;

  /** Terms beyond the quadratic may make up this share of a change. */
  private static final double UNEVEN = 0.1;

  /** Noise reaches this many standard errors once in 10⁴ tries. */
  private static final double ERRORS = 4;

  /** The parameter's step may change the log growth by at most this for each step of a path. */
  private static final double GREATEST_CHANGE = 0.5;

  private final Job job;
  private final double at;
  private final DoubleFunction<Job> family;
  private final double timeStep;
  private final int steps;
  private final double[] centre;

  private ParameterScale(Job job, double at, DoubleFunction<Job> family) {
    this.job = job;
    this.at = at;
    this.family = family;
    timeStep = timeStep(job);
    State state = Capability.STATE.of(job.model()).orElse(null);
    steps = state == null || state.findings().chaotic().isEmpty() ? STEPS : CHAOTIC_STEPS;
    centre = growths(job);
  }

  /**
   * Returns the widest step that the model accepts, and over which the growth changes smoothly.
   *
   * @throws Stopped if the clock runs out first
   */
  static double of(Job job, double at, DoubleFunction<Job> family) {
    return new ParameterScale(job, at, family).widen();
  }

  /** Returns the usual time step of a differential equation, and 0 for any other model. */
  static double timeStep(Job job) {
    return paced(job).map(equation -> equation.timeStep(1)).orElse(0.0);
  }

  /** Cuts a differential equation into time steps, and leaves any other model as it is. */
  static Model inSteps(Job job, double dt) {
    return Driven.probed(
        paced(job).map(equation -> equation.steps(dt)).orElse(job.model()), job.clock());
  }

  private static Optional<Equation> paced(Job job) {
    return Capability.CONTINUOUS_TIME
        .of(job.model())
        .map(equation -> equation.pacedFor(Double.POSITIVE_INFINITY, job.clock()));
  }

  private double widen() {
    double usual = USUAL_SHARE * (at == 0 ? 1 : Math.abs(at));
    double step = SMALLEST * usual;
    boolean changesPaths = false;
    try {
      for (Change inner = change(step); step < LARGEST * Math.max(1, usual); step *= WIDENING) {
        Change outer = change(WIDENING * step);
        changesPaths |= outer.size() > 0;
        if (!(outer.size() <= GREATEST_CHANGE * steps && isEven(inner, outer))) {
          return withinRange(step);
        }
        inner = outer;
      }
    } catch (IllegalArgumentException refusal) {
      // A parameter that must be whole is refused at any step, and the caller then says so.
      return step;
    }
    return withinRange(changesPaths ? step : usual);
  }

  /**
   * Shortens a step that would carry a probability beyond 0 or 1. A parameter is taken for one if
   * the paths change between 0.5 and the nearer of those ends, but not beyond it.
   */
  private double withinRange(double step) {
    double end = at < 0.5 ? 0 : 1;
    double distance = Math.abs(at - end);
    if (at <= 0 || at >= 1 || step <= WITHIN_RANGE * distance) {
      return step;
    }
    try {
      double[] atEnd = growths(family.apply(end));
      boolean chance =
          Arrays.equals(atEnd, growths(family.apply(end + (end - 0.5))))
              && !Arrays.equals(atEnd, growths(family.apply(0.5)));
      return chance ? WITHIN_RANGE * distance : step;
    } catch (IllegalArgumentException refusal) {
      // The differences shorten any step that the model refuses.
      return step;
    }
  }

  /** The change in each path's log growth when the parameter takes a step up, and a step down. */
  private record Change(double[] up, double[] down) {
    double size() {
      return Math.sqrt((Dense.dot(up, up, 0) + Dense.dot(down, down, 0)) / (2 * PATHS));
    }
  }

  private Change change(double step) {
    return new Change(
        Dense.combine(1, growths(family.apply(at + step)), -1, centre),
        Dense.combine(1, growths(family.apply(at - step)), -1, centre));
  }

  /**
   * Whether the terms beyond the quadratic are small. They are tested in the mean of the growths,
   * which moves λ, and in their variance, which sets the curvature of ℓ.
   */
  private boolean isEven(Change inner, Change outer) {
    double mean = Arrays.stream(centre).average().orElseThrow();
    double[] innerOdd = Dense.combine(1, inner.up, -1, inner.down);
    double[] uneven =
        Dense.combine(1, Dense.combine(1, outer.up, -1, outer.down), -WIDENING, innerOdd);
    double rounding = 1e-12 * steps * (1 + Norms.largest(centre)) * (1 + Norms.largest(centre));
    Predicate<IntToDoubleFunction> isSmall =
        weight -> {
          BatchMeans excess = weighted(uneven, weight);
          double up = Math.abs(weighted(outer.up, weight).mean());
          double down = Math.abs(weighted(outer.down, weight).mean());
          double allowed =
              UNEVEN * (up + down) + ERRORS * Math.sqrt(excess.squaredError()) + rounding;
          return Math.abs(excess.mean()) <= allowed;
        };
    return isSmall.test(path -> 1) && isSmall.test(path -> centre[path] - mean);
  }

  private static BatchMeans weighted(double[] values, IntToDoubleFunction weight) {
    return BatchMeans.independent(
        Dense.tabulate(PATHS, path -> weight.applyAsDouble(path) * values[path]));
  }

  /**
   * Returns the log growth of each path, on the same draws for every value of the parameter. A step
   * that sends the vector to zero adds nothing.
   */
  private double[] growths(Job side) {
    Model model = inSteps(side, timeStep);
    Row[] rows = Arithmetic.DOUBLE.tile(PATHS).rows(model.rows());
    Row.fill(model.particle(side.start()), rows);
    Propagator propagator = new Propagator(model, Arithmetic.DOUBLE, PATHS);
    StreamDraws draws = new StreamDraws();
    double[] sums = new double[PATHS];
    for (int step = 0; step < steps; step++) {
      job.clock().check();
      draws.seek(SplitMix.child(0, step), 0, PATHS);
      propagator.load(rows, 0, PATHS);
      Row logs = propagator.advance(Kernels.SCALAR, draws, 1, rows, 0, PATHS);
      for (int path = 0; path < PATHS; path++) {
        sums[path] += Double.isFinite(logs.get(path)) ? logs.get(path) * Elementary.LN2 : 0;
      }
    }
    return sums;
  }
}
