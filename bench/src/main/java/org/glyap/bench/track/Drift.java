package org.glyap.bench.track;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.util.ListStatistics;

/** Takes the machine's changing speed out of the times of commits that ran side by side. */
final class Drift {
  private Drift() {}

  /**
   * Each time over the last commit's median, once it is divided by how slow the other commits were
   * in that round. Dividing by the last commit's own time would give its luck to all the others.
   *
   * @param times for each commit, one for each round
   */
  static List<List<Double>> overLast(List<List<Double>> times) {
    List<double[]> steady =
        IntStream.range(0, times.size()).mapToObj(commit -> steady(times, commit)).toList();
    double last = new ListStatistics(steady.get(steady.size() - 1)).getPercentile(50);
    return steady.stream()
        .map(rounds -> Arrays.stream(rounds).mapToObj(time -> time / last).toList())
        .toList();
  }

  private static double[] steady(List<List<Double>> times, int commit) {
    List<Double> own = times.get(commit);
    double[] slowness =
        IntStream.range(0, own.size())
            .mapToDouble(
                round ->
                    IntStream.range(0, times.size())
                        .filter(other -> other != commit)
                        .mapToDouble(other -> Math.log(times.get(other).get(round)))
                        .average()
                        .orElse(0))
            .toArray();
    double usual = Arrays.stream(slowness).average().orElseThrow();
    return IntStream.range(0, own.size())
        .mapToDouble(round -> own.get(round) / Math.exp(slowness[round] - usual))
        .toArray();
  }
}
