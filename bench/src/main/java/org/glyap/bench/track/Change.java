package org.glyap.bench.track;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.bench.suite.Case;
import org.glyap.bench.suite.Measurement;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * How one benchmark moved, with forks as the samples.
 *
 * @param ratio the new cost over the old
 * @param low with {@code high}, its 99% interval
 */
public record Change(
    String name,
    Measurement before,
    Measurement after,
    double ratio,
    double low,
    double high,
    Verdict verdict) {
  /** A change must be this large to matter. */
  private static final double NOTABLE = 1.05;

  /** The interval must clear this, since builds differ a little in their code's layout alone. */
  private static final double CLEAR = 1.02;

  /** An interval within this shows that no large change is hidden. */
  private static final double SAME = 1.10;

  private static final double TRIM = 0.25;

  /** What a comparison shows. */
  public enum Verdict {
    SLOWER,
    FASTER,
    SAME,
    INCONCLUSIVE
  }

  /** The trimmed mean of some logarithms, with its squared error. */
  private record Trimmed(double mean, double squaredError, int kept) {
    static Trimmed of(List<Double> forks) {
      double[] logs = forks.stream().mapToDouble(Math::log).sorted().toArray();
      int cut = (int) (TRIM * (logs.length - 1));
      int kept = logs.length - 2 * cut;
      double[] clamped =
          Arrays.stream(logs)
              .map(log -> Math.max(logs[cut], Math.min(logs[cut + kept - 1], log)))
              .toArray();
      double centre = Arrays.stream(clamped).average().orElseThrow();
      double squares = Arrays.stream(clamped).map(log -> (log - centre) * (log - centre)).sum();
      return new Trimmed(
          Arrays.stream(logs, cut, cut + kept).average().orElseThrow(),
          squares / (kept * (kept - 1.0)) + 1e-12,
          kept);
    }
  }

  /**
   * Yuen's test on the logarithms: Welch's with trimmed means, so one disturbed fork does no harm.
   */
  public static Change of(Measurement before, Measurement after) {
    if (before.unit().equals(Case.Unit.BYTES.symbol())) {
      // Counts of bytes have no noise, and may be zero.
      double ratio = (after.score() + 1) / (before.score() + 1);
      return judge(before, after, ratio, 1);
    }
    Trimmed a = Trimmed.of(before.forks());
    Trimmed b = Trimmed.of(after.forks());
    double ratio = Math.exp(b.mean - a.mean);
    if (Math.min(a.kept, b.kept) < 2) {
      return judge(before, after, ratio, Double.POSITIVE_INFINITY);
    }
    double variance = a.squaredError + b.squaredError;
    double freedom =
        variance
            * variance
            / (a.squaredError * a.squaredError / (a.kept - 1)
                + b.squaredError * b.squaredError / (b.kept - 1));
    return judge(before, after, ratio, spread(freedom, variance));
  }

  /** Student's test on the logarithms of the ratios, for forks that ran side by side. */
  static Change ofPairs(Measurement before, Measurement after) {
    List<Double> ratios =
        IntStream.range(0, before.forks().size())
            .mapToObj(i -> after.forks().get(i) / before.forks().get(i))
            .toList();
    Trimmed trimmed = Trimmed.of(ratios);
    double spread =
        trimmed.kept < 2
            ? Double.POSITIVE_INFINITY
            : spread(trimmed.kept - 1, trimmed.squaredError);
    return judge(before, after, Math.exp(trimmed.mean), spread);
  }

  private static double spread(double freedom, double variance) {
    return Math.exp(
        new TDistribution(freedom).inverseCumulativeProbability(0.995) * Math.sqrt(variance));
  }

  private static Change judge(Measurement before, Measurement after, double ratio, double spread) {
    double low = ratio / spread;
    double high = ratio * spread;
    Verdict verdict =
        ratio >= NOTABLE && low > CLEAR
            ? Verdict.SLOWER
            : ratio <= 1 / NOTABLE && high < 1 / CLEAR
                ? Verdict.FASTER
                : high < SAME && low > 1 / SAME ? Verdict.SAME : Verdict.INCONCLUSIVE;
    return new Change(before.name(), before, after, ratio, low, high, verdict);
  }

  /** The same numbers with another verdict. */
  Change with(Verdict other) {
    return new Change(name, before, after, ratio, low, high, other);
  }
}
