package org.glyap.internal.method.frames;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.method.montecarlo.BatchMeans;

/**
 * The log growth of each vector of some runs, at evenly spaced steps. The first mark is at the end
 * of any burn-in that the user gave.
 */
final class Growths {
  /** With more marks than this, every other one is dropped. */
  static final int MOST_MARKS = 128;

  /** The batches, over all runs, from which an error bar is taken. */
  private static final int BATCHES = 32;

  /** For each run and mark, each exponent's natural log growth. */
  private final List<List<double[]>> marks = new ArrayList<>();

  private final boolean burnsIn;

  /** The steps between two marks. */
  long period;

  /** Takes whether the first sixteenth of each run is to be left out. */
  Growths(int runs, long period, boolean burnsIn) {
    this.period = period;
    this.burnsIn = burnsIn;
    Stream.<List<double[]>>generate(ArrayList::new).limit(runs).forEach(marks::add);
  }

  /** The marks of one run, which only that run's thread adds to. */
  List<double[]> of(int run) {
    return marks.get(run);
  }

  /** The last mark that every run has reached; negative if one has none. */
  int last() {
    return marks.stream().mapToInt(List::size).min().orElseThrow() - 1;
  }

  void thin() {
    marks.replaceAll(
        own ->
            IntStream.range(0, (own.size() + 1) / 2)
                .mapToObj(i -> own.get(2 * i))
                .collect(Collectors.toCollection(ArrayList::new)));
    period *= 2;
  }

  /** The first mark that counts. */
  private int first() {
    return burnsIn && last() > 1 ? (last() + 15) / 16 : 0;
  }

  /** The steps of a run that are left out, after any burn-in of the user's. */
  long dropped() {
    return first() * period;
  }

  long measured() {
    return (last() - first()) * period;
  }

  /** The rate of some combination of the exponents, from a few long batches. */
  BatchMeans coarse(ToDoubleFunction<double[]> growth) {
    return batches(growth, (BATCHES + marks.size() - 1) / marks.size());
  }

  /** The same from batches of at least so many steps, if there are enough of those. */
  BatchMeans fine(ToDoubleFunction<double[]> growth, long least) {
    return batches(
        growth,
        (int)
            Math.max(
                (BATCHES + marks.size() - 1) / marks.size(),
                Math.min(MOST_MARKS, measured() / least)));
  }

  private BatchMeans batches(ToDoubleFunction<double[]> growth, int wanted) {
    int first = first();
    int span = last() - first;
    int each = Math.min(span, wanted);
    double mean =
        marks.stream()
                .mapToDouble(
                    own ->
                        growth.applyAsDouble(own.get(first + span))
                            - growth.applyAsDouble(own.get(first)))
                .average()
                .orElseThrow()
            / measured();
    double squares = 0;
    for (List<double[]> own : marks) {
      for (int batch = 0; batch < each; batch++) {
        int from = first + span * batch / each;
        int to = first + span * (batch + 1) / each;
        double length = (double) (to - from) * period;
        double excess =
            growth.applyAsDouble(own.get(to)) - growth.applyAsDouble(own.get(from)) - mean * length;
        squares += excess * excess / length;
      }
    }
    int freedom = each * marks.size() - 1;
    return new BatchMeans(
        mean,
        measured() * marks.size(),
        freedom < 1 ? Double.POSITIVE_INFINITY : squares / freedom,
        freedom,
        0);
  }
}
