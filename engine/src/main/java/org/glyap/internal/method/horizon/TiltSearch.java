package org.glyap.internal.method.horizon;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.glyap.internal.clock.Stopped;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.method.MethodChoice;

/**
 * Finds the orders at which to sample rare events on one side of the usual growth. The best order
 * for an event gives the least of Chernoff's bounds, which are convex in it. Not thread-safe.
 */
final class TiltSearch {
  /** An order serves an event if its bound is within so many bits of the least: 1.7 deviations. */
  private static final double SLACK = 2;

  /** The most tours for one event. */
  private static final int MOST_TRIES = 14;

  /** The first step of the order moves the mean by about so many deviations. */
  private static final double FIRST_STEP = 2.5;

  /** Each later step is at most so many times the last. */
  private static final double GROWTH = 2;

  /** Below this share of its first value, a deviation shows that the lengths can go no further. */
  private static final double AT_THE_END = 0.01;

  private final Course course;
  private final long steps;
  private final boolean everyStep;
  private final int sign;

  /** By the size of their orders. */
  private final NavigableMap<Double, Scout> scouts = new TreeMap<>();

  /** The size of the least order that could not be sampled. */
  private double ceiling = Double.POSITIVE_INFINITY;

  /** Takes the tour at order 0, and −1 for events below the usual growth or 1 for those above. */
  TiltSearch(Course course, Scout plain, boolean everyStep, int sign) {
    this.course = course;
    this.everyStep = everyStep;
    this.sign = sign;
    steps = plain.setting().steps();
    scouts.put(0.0, plain);
    if (course.job().settings().method() == MethodChoice.BRUTE) {
      ceiling = 0;
    }
  }

  /** The tour for each event, with as few different ones as will do. The likeliest comes first. */
  List<Scout> assign(double[] levels, int[] counts) {
    List<Scout> used = new ArrayList<>(List.of(scouts.firstEntry().getValue()));
    List<Scout> assigned = new ArrayList<>();
    for (int event = 0; event < levels.length; event++) {
      double level = levels[event];
      int count = counts[event];
      Comparator<Scout> byBound = Comparator.comparingDouble(scout -> scout.logBound(level, count));
      approach(level, count);
      Scout best = Collections.min(scouts.values(), byBound);
      if (Collections.min(used, byBound).logBound(level, count)
          > best.logBound(level, count) + SLACK) {
        used.add(best);
      }
      assigned.add(Collections.min(used, byBound));
    }
    return assigned;
  }

  private void approach(double level, int count) {
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      Scout near = scouts.firstEntry().getValue();
      Scout beyond = null;
      for (Scout scout : scouts.values()) {
        if (sign * scout.slope(level, count) >= 0) {
          beyond = scout;
          break;
        }
        near = scout;
      }
      if (near == beyond
          || !(beyond == null
              ? goFurther(near, Math.abs(near.slope(level, count)))
              : goBetween(near, beyond, level, count))) {
        return;
      }
    }
  }

  /** Where the two tangents meet, unless the bound there is near theirs. */
  private boolean goBetween(Scout near, Scout beyond, double level, int count) {
    double fall = -sign * near.slope(level, count);
    double rise = sign * beyond.slope(level, count);
    double width = Math.abs(beyond.tilt() - near.tilt());
    double first = near.logBound(level, count);
    double second = beyond.logBound(level, count);
    double meeting = (first - second + rise * width) / (fall + rise);
    return Math.min(first, second) - (first - fall * meeting) > SLACK
        && visit(Math.abs(near.tilt()) + Math.max(0.2 * width, Math.min(0.8 * width, meeting)));
  }

  /** Newton's step towards a level at this distance, unless the last order is near enough. */
  private boolean goFurther(Scout last, double distance) {
    double usual = scouts.firstEntry().getValue().deviation();
    double size = Math.abs(last.tilt());
    // With no spread at all, only rare draws can move a length, and a bit is as good a unit as any.
    double deviation =
        size == 0 && usual < AT_THE_END ? Math.max(usual, distance / FIRST_STEP) : last.deviation();
    if (distance < deviation || (size > 0 && deviation < AT_THE_END * usual)) {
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
      Scout.at(course, sign * size, steps, everyStep)
          .ifPresentOrElse(
              scout -> scouts.put(size, scout), () -> ceiling = Math.min(ceiling, size));
    } catch (Stopped e) {
      // The orders that were found so far still give a bound.
      return false;
    }
    return size > scouts.lastKey() || scouts.containsKey(size);
  }

  /** The log length out to which events have at least this log chance, and can be sampled. */
  double reach(double logChance) {
    Scout last = scouts.lastEntry().getValue();
    for (int tries = 0;
        tries < MOST_TRIES
            && last.logBound(last.mean(), 1) > logChance
            && goFurther(last, 2 * FIRST_STEP * Math.max(last.deviation(), AT_THE_END));
        tries++) {
      last = scouts.lastEntry().getValue();
    }
    return last.mean() + sign * last.deviation();
  }
}
