package org.glyap.cli.question;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.cli.output.Digits;
import org.glyap.cli.output.Row;
import org.glyap.cli.plot.Series;

/** The density of a growth rate, and its limit from the rate function, as base-10 logarithms. */
final class Densities {
  private static final double LN10 = Math.log(10);

  /** The rates at which the limit is found, the seconds that this may take, and its accuracy. */
  private static final int RATES = 61;

  private static final double MOST_SECONDS = 10;
  private static final double TOLERANCE = 2e-3;

  private final NavigableMap<Double, Double> rateFunction = new TreeMap<>();

  /** Finds the rate function over the rows' rates, where the model has one. */
  Densities(Subject subject, FurtherRuns runs, List<Row> rows) {
    DoubleSummaryStatistics range =
        rows.stream().mapToDouble(row -> row.key("h")).summaryStatistics();
    double[] rates =
        IntStream.range(0, RATES)
            .mapToDouble(i -> range.getMin() + (range.getMax() - range.getMin()) * i / (RATES - 1))
            .distinct()
            .toArray();
    List<Estimate> found;
    try {
      found =
          rates.length < RATES
              ? List.of()
              : runs.run(
                  Options.builder().tolerance(TOLERANCE),
                  MOST_SECONDS,
                  1,
                  options -> Glyap.rate(subject.ensemble(), rates, options));
    } catch (IllegalArgumentException refusal) {
      found = List.of();
    }
    for (int i = 0; i < found.size(); i++) {
      // A value that is only a bound would bend the curve.
      if (found.get(i).halfWidth() < 10 * TOLERANCE * (1 + found.get(i).value())
          && Double.isFinite(found.get(i).value())) {
        rateFunction.put(rates[i], found.get(i).value());
      }
    }
  }

  static String name(double horizon) {
    return "N = " + Digits.significant(horizon, 6);
  }

  /** The density at one horizon, and its limit, in one colour. */
  List<Series> of(double horizon, List<Row> rows, int colour) {
    List<Series.Point> density =
        density(rows.stream().sorted(Comparator.comparingDouble(row -> row.key("h"))).toList());
    double floor =
        density.stream()
            .mapToDouble(Series.Point::y)
            .filter(Double::isFinite)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    return List.of(
        new Series(name(horizon), Series.Style.MARKS, density, colour),
        new Series(
            colour == 0 ? "limit, exp(−N g(h))" : "",
            Series.Style.DASHED,
            limit(horizon).stream().filter(point -> point.y() >= floor).toList(),
            colour));
  }

  /** Between each two rates, from whichever of a chance and its opposite has the digits. */
  static List<Series.Point> density(List<Row> rows) {
    List<Series.Point> points = new ArrayList<>();
    for (int i = 0; i + 1 < rows.size(); i++) {
      Row left = rows.get(i);
      Row right = rows.get(i + 1);
      boolean opposite = left.value() + right.value() > 1;
      double first = left.number(opposite ? "log10Opposite" : Row.LOG10);
      double second = right.number(opposite ? "log10Opposite" : Row.LOG10);
      double width = right.key("h") - left.key("h");
      // Where the chance falls exponentially, the middle of a bin is below its mean by this sinh.
      double half = Math.abs(first - second) * LN10 / 2;
      double bend =
          Math.max(left.value(), right.value()) < 0.01
                  || Math.min(left.value(), right.value()) > 0.99
              ? Math.log10(half / Math.sinh(half))
              : 0;
      double log = Math.max(first, second) + Math.log10(-Math.expm1(-2 * half) / width) + bend;
      if (Double.isFinite(log)
          && !left.codes().contains("few-samples")
          && !right.codes().contains("few-samples")) {
        points.add(Series.Point.exact(left.key("h") + width / 2, log));
      }
    }
    return points;
  }

  /** Scaled so that its integral is 1. */
  private List<Series.Point> limit(double horizon) {
    if (rateFunction.size() < 2) {
      return List.of();
    }
    double spacing = (rateFunction.lastKey() - rateFunction.firstKey()) / (rateFunction.size() - 1);
    double least = Collections.min(rateFunction.values());
    // Rates that leave out the peak cannot show the integral.
    double total =
        horizon * least > 1
            ? 1
            : spacing
                * rateFunction.values().stream().mapToDouble(g -> Math.exp(-horizon * g)).sum();
    return rateFunction.entrySet().stream()
        .map(
            point ->
                Series.Point.exact(
                    point.getKey(), -horizon * point.getValue() / LN10 - Math.log10(total)))
        .toList();
  }
}
