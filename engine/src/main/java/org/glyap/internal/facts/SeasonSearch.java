package org.glyap.internal.facts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.model.Dynamics;
import org.glyap.internal.model.State;
import org.glyap.internal.model.StatePath;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Season} of a state, by following only the variables that no draw reaches. */
final class SeasonSearch {
  private static final int FIRST_STEPS = 1 << 11;
  private static final int GROWTH = 4;
  private static final int MOST_STEPS = 1 << 23;
  private static final double MOST_OPERATIONS = 8e7;
  private static final double MOST_VALUES = 1 << 24;

  /** A window whose means differ by more than this share of the mean deviation is not a period. */
  private static final double LOOSEST = 0.02;

  /** A mismatch below this is only rounding. */
  private static final double EXACT = 1e-7;

  private static final int PHASES = 128;
  private static final int MOST_EXTREMES = 4;

  /**
   * Counters can be read at any step, so their phases span this many steps, to cover slow beats.
   */
  private static final double SPREAD = 0x1p24;

  /** Counters skip this many steps to leave a long lead behind, and are checked up to step FAR. */
  private static final double SKIP = 0x1p32;

  private static final double FAR = 0x1p40;
  private static final int FAR_SAMPLES = 2048;

  /** A signal's far mean may be off by this many standard errors: 1 in 10⁶ by chance. */
  private static final double FAR_ERRORS = 5;

  private final int[] variables;
  private final Signals signals;
  private final Dynamics dynamics;
  private final boolean counters;
  private final Clock clock;

  private SeasonSearch(State state, BitSet seasonal, Clock clock) {
    this.clock = clock;
    variables = seasonal.stream().toArray();
    signals = new Signals(state, seasonal, clock);
    dynamics = signals.dynamics;
    counters = IntStream.range(0, variables.length).allMatch(k -> dynamics.increment(k) != 0);
  }

  /**
   * Finds the season of a state, which is {@link Season#NONE} if draws reach every variable.
   *
   * @throws Stopped if the clock runs out first
   */
  static Season of(State state, Clock clock) {
    BitSet seasonal = state.dynamics().seasonal();
    if (seasonal.isEmpty()) {
      return Season.NONE;
    }
    SeasonSearch search = new SeasonSearch(state, seasonal, clock);
    Season season = search.from(0);
    Season later = season.restless() != null && search.counters ? search.from(SKIP) : season;
    return later.restless() == null ? later : season;
  }

  private Season from(double skipped) {
    List<DoubleArrayList> values =
        Stream.generate(DoubleArrayList::new).limit(signals.count).toList();
    double affordable =
        Math.min(
            MOST_STEPS,
            Math.min(
                MOST_OPERATIONS / dynamics.operations(), MOST_VALUES / Math.max(1, signals.count)));
    StatePath path = counted(skipped);
    int step = 0;
    for (int steps = FIRST_STEPS; ; steps *= GROWTH) {
      for (; step < steps; step++) {
        path.advance(1);
        for (int signal = 0; signal < signals.count; signal++) {
          values.get(signal).add(signals.value(path, signal));
        }
      }
      List<Recurrence.Trace> traces = values.stream().map(Recurrence.Trace::new).toList();
      Recurrence found = Recurrence.of(traces, steps, clock);
      boolean last = (double) GROWTH * steps > affordable;
      boolean good =
          last
              ? found.mismatch() < LOOSEST
              : found.mismatch() < EXACT || found.score() < Recurrence.PENALTY_PER_STEP * steps;
      int unlike = !good ? found.worst() : counters ? unlikeLater(traces) : -1;
      if (unlike < 0 || last) {
        return season(found, traces, skipped, steps, unlike < 0 ? null : signals.source(unlike));
      }
    }
  }

  /** Returns the path after some steps, which must be 0 unless every variable is a counter. */
  private StatePath counted(double steps) {
    StatePath path = dynamics.path(0, clock);
    for (int k = 0; k < variables.length; k++) {
      path.set(k, path.get(k) + Math.floor(steps) * dynamics.increment(k));
    }
    return path;
  }

  /** Returns a signal whose mean is different in the far future, or −1 if there is none. */
  private int unlikeLater(List<Recurrence.Trace> traces) {
    List<StatePath> samples =
        IntStream.range(0, FAR_SAMPLES)
            .mapToObj(i -> counted(FAR * Recurrence.scattered(i)))
            .toList();
    samples.forEach(StatePath::tryStep);
    return IntStream.range(0, traces.size())
        .filter(
            signal -> {
              Recurrence.Trace trace = traces.get(signal);
              double later =
                  samples.stream()
                      .mapToDouble(next -> signals.value(next, signal) - trace.mean)
                      .average()
                      .orElseThrow();
              // Each sample that meets a short pulse moves the mean by a share of the whole range.
              return Math.abs(later)
                  > trace.rest
                      + FAR_ERRORS
                          * (trace.standardDeviation / Math.sqrt(FAR_SAMPLES)
                              + trace.range / FAR_SAMPLES);
            })
        .findFirst()
        .orElse(-1);
  }

  private Season season(
      Recurrence found,
      List<Recurrence.Trace> traces,
      double skipped,
      int steps,
      @Nullable String restless) {
    boolean prompt =
        traces.stream()
            .allMatch(
                trace ->
                    Math.abs(trace.over(0, found.window()) - trace.over(steps / 2, found.window()))
                        <= 2 * found.mismatch() + EXACT);
    double span = counters && restless == null ? SPREAD : steps / 2.0;
    IntStream phases =
        IntStream.range(0, PHASES).map(i -> steps / 2 + (int) (span * Recurrence.scattered(i)));
    IntStream extremes =
        IntStream.concat(
                traces.stream().flatMapToInt(trace -> IntStream.of(trace.lowest, trace.highest)),
                IntStream.of(steps / 2))
            .distinct()
            .limit(MOST_EXTREMES);
    List<double[]> states = statesAt(skipped, IntStream.concat(phases, extremes).toArray());
    return new Season(
        restless == null ? found.window() : 1,
        found.mismatch() < EXACT ? 0 : found.mismatch(),
        skipped > 0 ? Long.MAX_VALUE : prompt ? 0 : steps / 2,
        variables,
        List.copyOf(states.subList(0, PHASES)),
        List.copyOf(states.subList(PHASES, states.size())),
        restless);
  }

  private List<double[]> statesAt(double skipped, int[] steps) {
    Map<Integer, double[]> found = new HashMap<>();
    StatePath path = counted(0);
    int reached = 0;
    for (int step : Arrays.stream(steps).sorted().toArray()) {
      found.put(step, (counters ? counted(skipped + step) : path.advance(step - reached)).state());
      reached = step;
    }
    return Arrays.stream(steps).mapToObj(step -> Objects.requireNonNull(found.get(step))).toList();
  }
}
