package org.glyap.internal.local;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.rmc.Particles;
import org.glyap.internal.rmc.Starts;

/**
 * A copy of some weighted particles, from which a population can begin.
 *
 * @param vectors each of length 1 in the chart of its regime
 */
record ParticleSample(double[][] vectors, int[] regimes, double[] masses) implements Serializable {
  /** The start vector, in each regime. */
  static ParticleSample at(double[] start, Branches branches, List<Chart> charts) {
    double[][] vectors = charts.stream().map(chart -> chart.unit(start)).toArray(double[][]::new);
    return new ParticleSample(
        vectors, IntStream.range(0, vectors.length).toArray(), branches.first());
  }

  /** Returns the particles of several samples as one, with their masses unchanged. */
  static ParticleSample join(List<ParticleSample> parts) {
    return new ParticleSample(
        parts.stream().flatMap(part -> Arrays.stream(part.vectors)).toArray(double[][]::new),
        parts.stream().flatMapToInt(part -> Arrays.stream(part.regimes)).toArray(),
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.masses)).toArray());
  }

  int size() {
    return regimes.length;
  }

  /** Returns a regime's particles, or all if it has none, with masses that sum to 1. */
  ParticleSample within(int regime) {
    int[] members = IntStream.range(0, size()).filter(i -> regimes[i] == regime).toArray();
    int[] kept = members.length > 0 ? members : IntStream.range(0, size()).toArray();
    double[] weights = Arrays.stream(kept).mapToDouble(i -> masses[i]).toArray();
    return new ParticleSample(
        Arrays.stream(kept).mapToObj(i -> vectors[i]).toArray(double[][]::new),
        new int[kept.length],
        Dense.times(1 / Arrays.stream(weights).sum(), weights));
  }

  /** Returns the same directions and masses, with each vector at length 1 in another chart. */
  ParticleSample atUnitLength(Chart chart) {
    return new ParticleSample(
        Arrays.stream(vectors).map(chart::unit).toArray(double[][]::new), regimes, masses);
  }

  /** Returns the mean of the vectors, each turned to the side of the first. */
  double[] mean() {
    double[] sum = new double[vectors[0].length];
    for (int i = 0; i < size(); i++) {
      sum =
          Dense.combine(
              1, sum, Math.copySign(masses[i], Dense.dot(vectors[i], vectors[0], 0)), vectors[i]);
    }
    return Starts.direction(sum, sum.length);
  }

  /** Some vectors, drawn by their masses. */
  List<double[]> typical(int count) {
    int[] chosen = new int[count];
    // Any fixed stream will do, since the choice must only be the same at every call.
    Particles.draw(masses, 0, chosen);
    return Arrays.stream(chosen).mapToObj(i -> vectors[i]).toList();
  }
}
