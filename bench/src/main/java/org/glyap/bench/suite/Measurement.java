package org.glyap.bench.suite;

import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * The forks of one case.
 *
 * @param forks each fork's score
 * @param jmh JMH's own account of each fork
 */
public record Measurement(String name, String unit, List<Double> forks, List<JsonNode> jmh) {
  /** The median fork, which one disturbed fork cannot move. */
  public double score() {
    return median(forks);
  }

  static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }

  /**
   * The first percentile of a fork's iterations. Neighbours on a shared machine only ever add time.
   */
  static double undisturbed(List<Double> iterations) {
    return iterations.stream().sorted().toList().get(iterations.size() / 100);
  }

  /** Whether the score is a time, and not a count of bytes. */
  public boolean timed() {
    return unit.equals(Case.Unit.NANOSECONDS.symbol());
  }

  /**
   * Refuses the scores that a file gave, unless they are positive. A count of bytes may be zero.
   */
  public void requirePositive(String source) {
    boolean bytes = unit.equals(Case.Unit.BYTES.symbol());
    if (forks.isEmpty()
        || !forks.stream()
            .allMatch(score -> Double.isFinite(score) && (score > 0 || (score == 0 && bytes)))) {
      throw new IllegalArgumentException(
          source + ": the scores of " + name + " must be positive numbers");
    }
  }

  /** These forks and some more. */
  public Measurement plus(Measurement more) {
    return new Measurement(
        name,
        unit,
        Stream.concat(forks.stream(), more.forks.stream()).toList(),
        Stream.concat(jmh.stream(), more.jmh.stream()).toList());
  }
}
