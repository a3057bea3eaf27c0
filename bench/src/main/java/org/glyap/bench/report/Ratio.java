package org.glyap.bench.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.glyap.bench.suite.BenchRecord;
import org.glyap.bench.suite.Measurement;
import org.glyap.bench.suite.Sustained;
import org.glyap.bench.track.Quotient;
import org.glyap.cli.output.Digits;
import org.glyap.cli.plot.ValueBars;

/**
 * One case's score over another's, from the same run.
 *
 * @param quotient with its 95% interval
 */
public record Ratio(String label, Measurement above, Measurement below, Quotient quotient) {
  static final double CONFIDENCE = 0.95;

  /**
   * The first case over the second: sustained where the record has that, and otherwise by forks.
   */
  static Optional<Ratio> of(BenchRecord record, String label, String above, String below) {
    for (String prefix : List.of(Sustained.PREFIX, "")) {
      Measurement top = record.measurements().get(prefix + above);
      Measurement bottom = record.measurements().get(prefix + below);
      if (top != null && bottom != null) {
        boolean sideBySide = !prefix.isEmpty() && top.forks().size() == bottom.forks().size();
        return Optional.of(
            new Ratio(
                label,
                top,
                bottom,
                sideBySide
                    ? Quotient.paired(Quotient.ratios(top.forks(), bottom.forks()), CONFIDENCE)
                    : Quotient.apart(top.forks(), bottom.forks(), CONFIDENCE)));
      }
    }
    return Optional.empty();
  }

  /** A heading, then a row for each ratio. */
  public static List<List<String>> table(String heading, List<Ratio> ratios) {
    return Stream.concat(
            Stream.of(List.of(heading, "ratio", "95% interval", "ns over ns", "score")),
            ratios.stream().map(Ratio::row))
        .toList();
  }

  private List<String> row() {
    return List.of(
        label,
        Digits.significant(quotient.value(), 3) + "×",
        quotient.interval(),
        Digits.significant(above.score(), 3) + " / " + Digits.significant(below.score(), 3),
        above.name().startsWith(Sustained.PREFIX) ? "sustained" : "by forks");
  }

  ValueBars.Bar bar(boolean stressed) {
    return new ValueBars.Bar(label, quotient.value(), quotient.low(), quotient.high(), stressed);
  }
}
