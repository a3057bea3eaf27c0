package org.glyap.internal.sampled.finite;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.run.MethodChoice;

/**
 * Finds the orders at which to sample rare events on one side of the usual growth. The best order
 * for an event gives the least of Chernoff's bounds, which are convex in it. Not thread-safe.
 */
final class TiltSearch {
  /** An order serves an event if its bound is within this many bits of the least (1.7σ). */
  private static final double SLACK = 2;

  /** The most runs for one event. */
  private static final int MOST_TRIES = 14;

  /** The first step of the order moves the mean by about this many deviations. */
  private static final double FIRST_STEP = 2.5;

  /** Each later step is at most this many times the order reached so far. */
  private static final double GROWTH = 2;

  /** Below this share of its first value, a deviation shows that the lengths can go no further. */
  private static final double LEAST_DEVIATION = 0.01;

  private final FiniteProduct product;
  private final long steps;
  private final boolean everyStep;
  private final int sign;

  /** The pilot runs so far, by the absolute values of their orders. */
  private final NavigableMap<Double, PilotRun> pilots = new TreeMap<>();

  /** The size of the least order that could not be sampled. */
  private double ceiling = Double.POSITIVE_INFINITY;

  /** Takes the run at order 0, and −1 for events below the usual growth or 1 for those above. */
  TiltSearch(FiniteProduct product, PilotRun plain, boolean everyStep, int sign) {
    this.product = product;
    this.everyStep = everyStep;
    this.sign = sign;
    steps = plain.proposal().steps();
    pilots.put(0.0, plain);
    if (product.job().settings().method() == MethodChoice.BRUTE) {
      ceiling = 0;
    }
  }

  /** Picks a run for each event, with as few runs as will do. The likeliest event comes first. */
  List<PilotRun> assign(List<Event> events) {
    List<PilotRun> used = new ArrayList<>(List.of(pilots.firstEntry().getValue()));
    List<PilotRun> assigned = new ArrayList<>();
    for (Event event : events) {
      Comparator<PilotRun> byBound = Comparator.comparingDouble(pilot -> pilot.logBound(event));
      approach(event);
      PilotRun best = Collections.min(pilots.values(), byBound);
      if (Collections.min(used, byBound).logBound(event) > best.logBound(event) + SLACK) {
        used.add(best);
      }
      assigned.add(Collections.min(used, byBound));
    }
    return assigned;
  }

  private void approach(Event event) {
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      PilotRun near = pilots.firstEntry().getValue();
      PilotRun beyond = null;
      for (PilotRun pilot : pilots.values()) {
        if (sign * pilot.slope(event) >= 0) {
          beyond = pilot;
          break;
        }
        near = pilot;
      }
      if (near == beyond
          || !(beyond == null
              ? goFurther(near, Math.abs(near.slope(event)), run -> run.deviation(event))
              : goBetween(near, beyond, event))) {
        return;
      }
    }
  }

  /** Tries the order where two runs' tangents meet, unless its bound can gain little. */
  private boolean goBetween(PilotRun near, PilotRun beyond, Event event) {
    double fall = -sign * near.slope(event);
    double rise = sign * beyond.slope(event);
    double width = Math.abs(beyond.tilt() - near.tilt());
    double first = near.logBound(event);
    double second = beyond.logBound(event);
    double meeting = (first - second + rise * width) / (fall + rise);
    return Math.min(first, second) - (first - fall * meeting) > SLACK
        && visit(Math.abs(near.tilt()) + Math.max(0.2 * width, Math.min(0.8 * width, meeting)));
  }

  /** Takes Newton's step towards a level at a distance, unless the last order is near enough. */
  private boolean goFurther(PilotRun last, double distance, ToDoubleFunction<PilotRun> deviations) {
    double usual = deviations.applyAsDouble(pilots.firstEntry().getValue());
    double size = Math.abs(last.tilt());
    // With no spread at all, only rare draws can move a length, and a bit is as good a unit as any.
    double deviation =
        size == 0 && usual < LEAST_DEVIATION
            ? Math.max(usual, distance / FIRST_STEP)
            : deviations.applyAsDouble(last);
    if (distance < deviation || (size > 0 && deviation < LEAST_DEVIATION * usual)) {
      return false;
    }
    double unit = 1 / (Elementary.LN2 * deviation);
    double step =
        Math.min(
            Math.min(distance / deviation * unit, size == 0 ? FIRST_STEP * unit : GROWTH * size),
            (ceiling - size) / 2);
    return step > 0.1 * Math.min(unit, size) && visit(size + step);
  }

  private boolean visit(double size) {
    try {
      PilotRun.at(product, sign * size, steps, everyStep)
          .ifPresentOrElse(
              pilot -> pilots.put(size, pilot), () -> ceiling = Math.min(ceiling, size));
    } catch (Stopped e) {
      // The orders that were found so far still give a bound.
      return false;
    }
    return size > pilots.lastKey() || pilots.containsKey(size);
  }

  /** The log length out to which events have at least this log chance, and can be sampled. */
  double reach(double logChance) {
    PilotRun last = pilots.lastEntry().getValue();
    for (int tries = 0;
        tries < MOST_TRIES
            && last.logBound(new Event(last.mean(), steps)) > logChance
            && goFurther(
                last,
                2 * FIRST_STEP * Math.max(last.deviation(), LEAST_DEVIATION),
                PilotRun::deviation);
        tries++) {
      last = pilots.lastEntry().getValue();
    }
    return last.mean() + sign * last.deviation();
  }
}
