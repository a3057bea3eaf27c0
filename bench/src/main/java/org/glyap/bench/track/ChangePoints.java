package org.glyap.bench.track;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.glyap.bench.suite.Measurement;

/** The records at which a benchmark's history steps up or down, by binary segmentation. */
public final class ChangePoints {
  private ChangePoints() {}

  /** For each record that begins a new level, how that compares with the level before. */
  public static SortedMap<Integer, Change> of(List<Measurement> history) {
    TreeSet<Integer> cuts = new TreeSet<>(List.of(0, history.size()));
    split(history, 0, history.size(), cuts);
    SortedMap<Integer, Change> points = new TreeMap<>();
    List<Integer> edges = List.copyOf(cuts);
    for (int i = 1; i + 1 < edges.size(); i++) {
      points.put(edges.get(i), across(history, edges.get(i - 1), edges.get(i), edges.get(i + 1)));
    }
    return points;
  }

  private static void split(List<Measurement> history, int from, int to, Set<Integer> cuts) {
    double[] logs =
        history.subList(from, to).stream()
            .mapToDouble(measurement -> Math.log(measurement.score() + Double.MIN_NORMAL))
            .toArray();
    IntStream.range(from + 1, to)
        .boxed()
        .filter(
            cut ->
                EnumSet.of(Change.Verdict.SLOWER, Change.Verdict.FASTER)
                    .contains(across(history, from, cut, to).verdict()))
        .max(Comparator.comparingDouble(cut -> contrast(logs, cut - from)))
        .ifPresent(
            cut -> {
              cuts.add(cut);
              split(history, from, cut, cuts);
              split(history, cut, to, cuts);
            });
  }

  /** The share of the scatter that a step at this place explains, up to a factor. */
  private static double contrast(double[] logs, int cut) {
    double step =
        Arrays.stream(logs, cut, logs.length).average().orElseThrow()
            - Arrays.stream(logs, 0, cut).average().orElseThrow();
    return step * step * cut * (logs.length - cut);
  }

  private static Change across(List<Measurement> history, int from, int cut, int to) {
    return Change.of(
        history.subList(from, cut).stream().reduce(Measurement::plus).orElseThrow(),
        history.subList(cut, to).stream().reduce(Measurement::plus).orElseThrow(),
        Limits.APART);
  }
}
