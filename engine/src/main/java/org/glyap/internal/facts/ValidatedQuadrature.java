package org.glyap.internal.facts;

import java.util.ArrayList;
import java.util.List;
import org.glyap.internal.base.Clock;
import org.glyap.internal.math.law.Continuous;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Wide;
import org.glyap.internal.model.Formulas;

/**
 * Finds the mean of a formula, with a bound on its error. Cells are split until intervals or discs
 * bound what Gauss's rule can miss in each, so no narrow peak, kink or far tail goes unseen.
 */
public final class ValidatedQuadrature {
  private static final int MOST_OUTCOMES = 4096;

  /** Narrower cells would be lost in the rounding of their own coordinates. */
  private static final double FINEST = 0x1p-44;

  private static final double FINEST_AT_ZERO = 0x1p-160;

  /** A pole of this order or above is too near to having no integral. */
  private static final double STRONGEST_POLE = 0.98;

  private final Integrand integrand;
  private final Clock clock;
  private final List<Cell> cells = new ArrayList<>();
  private Wide value = Wide.ZERO;
  private Wide error = Wide.INFINITY;
  private boolean escapes;
  private boolean remote;

  /**
   * Integrates until the error is this share of the mean magnitude, or the work is spent.
   *
   * @param work in operations, so that the result does not depend on the machine
   * @throws Stopped if the clock runs out first
   */
  public ValidatedQuadrature(Formulas scalar, double share, double work, Clock clock) {
    this.clock = clock;
    clock.check();
    integrand = new Integrand(scalar);
    List<double[]> outcomes = outcomes();
    RayScan rays =
        RayScan.of(integrand, outcomes.stream().limit(Math.max(2, 64 / outcomes.size())).toList());
    escapes = rays.escapes();
    remote = rays.peakDensity() < -14;
    if (rays.infinity() != 0) {
      settle(rays.infinity());
    } else if (!escapes
        && integrand.axes.length <= Integrand.MOST_AXES
        && outcomes.size() <= MOST_OUTCOMES) {
      for (double[] outcome : outcomes) {
        double[] low = outcome.clone();
        double[] high = outcome.clone();
        for (int axis : integrand.axes) {
          low[axis] = rays.low()[axis];
          high[axis] = rays.high()[axis];
        }
        cells.add(integrand.cell(low, high));
      }
      refine(share, work);
    }
  }

  /** Returns the mean, which is infinite only where that is proved. */
  public Wide value() {
    return value;
  }

  /** Bounds the error; infinite with too many variables, or a singularity with no bound. */
  public Wide error() {
    return error;
  }

  /** Whether a tail or a pole was seen not to converge. */
  public boolean escapes() {
    return escapes;
  }

  /** Whether the integrand was seen to peak where hardly any draw falls. */
  boolean isRemote() {
    return remote;
  }

  List<Cell> cells() {
    return cells;
  }

  long work() {
    return integrand.work;
  }

  /** Lists the combinations of discrete values, from both ends of the list by turns. */
  private List<double[]> outcomes() {
    double count = 1;
    for (Law law : integrand.laws) {
      count *= law instanceof Discrete discrete ? discrete.size() : 1;
    }
    List<double[]> outcomes = new ArrayList<>();
    for (int n = 0; n < Math.min(count, MOST_OUTCOMES + 1); n++) {
      double[] outcome = new double[integrand.laws.size()];
      for (int i = 0, rest = n / 2; i < outcome.length; i++) {
        if (integrand.laws.get(i) instanceof Discrete law) {
          outcome[i] = n % 2 == 0 ? rest % law.size() : law.size() - 1 - rest % law.size();
          rest /= law.size();
        }
      }
      outcomes.add(outcome);
    }
    return outcomes;
  }

  private void settle(double sign) {
    value = Wide.INFINITY.times(sign);
    error = Wide.ZERO;
  }

  private void refine(double share, double work) {
    List<Cell> open = new ArrayList<>(cells);
    cells.clear();
    Wide size = Wide.ZERO;
    for (boolean split = true; split; ) {
      size = Wide.ZERO;
      Wide worst = Wide.ZERO;
      Wide total = Wide.ZERO;
      for (Cell cell : cells) {
        size = size.plus(cell.estimate().abs());
      }
      for (Cell cell : open) {
        if (cell.infinity() != 0) {
          settle(cell.infinity());
          return;
        }
        size = size.plus(cell.estimate().abs());
        total = total.plus(cell.error());
        worst = cell.error().isFinite() ? worst.max(cell.error()) : worst;
      }
      Wide least = worst.times(1.0 / 256).max(size.times(share / open.size()));
      boolean wanted = size.times(share).isBelow(total);
      List<Cell> next = new ArrayList<>();
      split = false;
      // Looking at a cell counts as work. Some work is also reserved for the Gauss rule that
      // each cell needs at the end, or splitting would leave none for it.
      integrand.work += open.size();
      for (Cell cell : open) {
        double reserved = (double) integrand.gaussWork() * (open.size() + next.size()) / 2;
        if (wanted && least.isBelow(cell.error()) && integrand.work + reserved < work) {
          split(cell, next);
          split = true;
        } else {
          next.add(cell);
        }
      }
      open = next;
    }
    for (Cell cell : open) {
      cells.add(integrated(cell, size.times(1e-3 * share / open.size())));
    }
    sum();
  }

  private Cell integrated(Cell cell, Wide negligible) {
    clock.check();
    Wide most = cell.values().magnitude().times(cell.mass()).high();
    if (most.isBelow(negligible)) {
      return cell.with(cell.estimate(), most.times(2));
    }
    Wide estimate = integrand.gauss(cell);
    return estimate.isFinite()
        ? cell.with(estimate, cell.error())
        : cell.with(Wide.ZERO, Wide.INFINITY);
  }

  private void sum() {
    error = Wide.ZERO;
    for (Cell cell : cells) {
      value = value.plus(cell.estimate());
      // A value that passes through its logarithm loses digits in proportion to that.
      double logs = Math.abs(cell.estimate().log()) + 2 * Math.abs(cell.mass().high().log());
      double rounding = Double.isFinite(logs) ? 3e-16 * (8 + logs) : 0;
      error = error.plus(cell.error()).plus(cell.estimate().abs().times(rounding));
    }
  }

  /** Halves a cell along the axis that gains most, or retires it if it is too narrow. */
  private void split(Cell cell, List<Cell> open) {
    clock.check();
    List<Cell> best = List.of();
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int axis : integrand.axes) {
      Continuous.Span span = integrand.span(axis);
      double low = cell.low()[axis];
      double width = cell.high()[axis] - low;
      if (width <= Math.max(FINEST * Math.abs(low), FINEST_AT_ZERO * span.width())) {
        continue;
      }
      double[] upper = cell.high().clone();
      double[] lower = cell.low().clone();
      upper[axis] = middle(span, low, cell.high()[axis]);
      lower[axis] = upper[axis];
      List<Cell> halves =
          List.of(integrand.cell(cell.low(), upper), integrand.cell(lower, cell.high()));
      double gain = cell.error().log() - halves.get(0).error().plus(halves.get(1).error()).log();
      if (!cell.error().isFinite()) {
        gain = halves.stream().anyMatch(half -> half.error().isFinite()) ? 1 : 0;
      }
      // Among equals the longest side goes first, or a peak that needs two cuts would never get
      // one.
      double score = Math.max(0, Math.min(gain, 30)) + 0.1 * StrictMath.log(width / span.width());
      if (best.isEmpty() || score > bestScore) {
        best = halves;
        bestScore = score;
      }
    }
    open.addAll(best);
    if (best.isEmpty()) {
      cells.add(cell.error().isFinite() ? integrated(cell, Wide.ZERO) : singular(cell));
    }
  }

  /** Returns where to cut a side, so that cells far from the mode grow geometrically. */
  private static double middle(Continuous.Span span, double low, double high) {
    double from = (low - span.mode()) / span.width();
    double to = (high - span.mode()) / span.width();
    if (to - from <= 2) {
      return low / 2 + high / 2;
    }
    double far = Math.copySign(Math.sqrt((1 + Math.abs(from)) * (1 + Math.abs(to))) - 1, from + to);
    return span.mode() + span.width() * (from < -1e-9 && to > 1e-9 ? 0 : far);
  }

  /** Integrates the last cell round a pole, by the power law of the integrand beside it. */
  private Cell singular(Cell cell) {
    if (integrand.axes.length != 1) {
      return cell;
    }
    int axis = integrand.axes[0];
    double width = cell.high()[axis] - cell.low()[axis];
    Wide near = beside(cell, axis, 64 * width);
    double order =
        Math.max(0, (near.log() - beside(cell, axis, 1024 * width).log()) / StrictMath.log(16));
    if (near.sign() == 0) {
      return cell.with(Wide.ZERO, Wide.ZERO);
    }
    if (!(order < STRONGEST_POLE)) {
      escapes = true;
      return cell;
    }
    Wide estimate = near.times(width * StrictMath.pow(64, order) / (1 - order));
    return cell.with(estimate, estimate.abs().times(2));
  }

  private Wide beside(Cell cell, int axis, double distance) {
    Continuous.Span span = integrand.span(axis);
    Wide larger = Wide.ZERO;
    for (int side = -1; side <= 1; side += 2) {
      double[] point = cell.low().clone();
      point[axis] += side * distance;
      Wide atPoint =
          point[axis] > span.low() && point[axis] < span.high() ? integrand.at(point) : larger;
      larger = atPoint.abs().isBelow(larger.abs()) ? larger : atPoint;
    }
    return larger;
  }
}
