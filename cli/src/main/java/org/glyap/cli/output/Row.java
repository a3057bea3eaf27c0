package org.glyap.cli.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.glyap.Estimate;
import org.glyap.Method;
import org.glyap.Warning;
import org.glyap.service.Escapes;

/**
 * One line of results.
 *
 * @param keys what the number is for, such as its q
 * @param extras more numbers that deserve a column
 */
public record Row(
    Map<String, Double> keys,
    double value,
    double low,
    double high,
    String method,
    long particleSteps,
    double seconds,
    List<Warning> warnings,
    Map<String, Double> extras,
    Map<String, Double> details,
    Map<String, List<String>> explanation) {
  /** The column of a chance's base-10 logarithm. */
  public static final String LOG10 = "log10";

  /** The lower end of that logarithm's interval. */
  public static final String LOG10_LOW = "log10Low";

  /** Its upper end. */
  public static final String LOG10_HIGH = "log10High";

  /** The row of an estimate. */
  public static Row of(Map<String, Double> keys, Estimate estimate) {
    return new Row(
        keys,
        estimate.value(),
        estimate.low(),
        estimate.high(),
        estimate.method(),
        estimate.particleSteps(),
        estimate.seconds(),
        OptionNames.translate(estimate.warnings()),
        Map.of(),
        estimate.details(),
        OptionNames.translate(estimate.explanation()));
  }

  /** The open row of a point of a sweep whose orbit leaves for infinity. */
  public static Row escaped(Map<String, Double> keys) {
    Warning warning =
        new Warning(Escapes.CODE, "the orbit leaves for infinity, so the interval is open");
    return new Row(
        keys,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        Method.BRUTE.name().toLowerCase(Locale.ROOT),
        0,
        0,
        List.of(warning),
        Map.of(),
        Map.of(),
        Map.of());
  }

  public boolean hasEscaped() {
    return warnings.stream().anyMatch(warning -> warning.code().equals(Escapes.CODE));
  }

  public double key(String name) {
    return Objects.requireNonNull(keys.get(name));
  }

  /** A detail, whether or not it has a column. */
  public double number(String name) {
    return Objects.requireNonNull(extras.getOrDefault(name, details.get(name)));
  }

  public boolean isChance() {
    return extras.containsKey(LOG10);
  }

  /** The same, with these of its details as its extra columns. */
  public Row withColumns(List<String> columns) {
    Map<String, Double> rest = new LinkedHashMap<>(details);

    Map<String, Double> moved = new LinkedHashMap<>();
    for (String column : columns) {
      Double number = rest.remove(column);
      if (number != null) {
        moved.put(column, number);
      }
    }
    return new Row(
        keys, value, low, high, method, particleSteps, seconds, warnings, moved, rest, explanation);
  }

  /** The same, under other keys. */
  public Row withKeys(Map<String, Double> others) {
    return new Row(
        others,
        value,
        low,
        high,
        method,
        particleSteps,
        seconds,
        warnings,
        extras,
        details,
        explanation);
  }

  /** The value and its interval times a positive number. */
  public Row times(double factor) {
    // A chance may be drawn from its logarithms.
    Map<String, Double> scaledExtras = new LinkedHashMap<>(extras);
    Map<String, Double> scaledDetails = new LinkedHashMap<>(details);
    for (String name : List.of(LOG10, LOG10_LOW, LOG10_HIGH)) {
      scaledExtras.computeIfPresent(name, (key, log) -> log + Math.log10(factor));
      scaledDetails.computeIfPresent(name, (key, log) -> log + Math.log10(factor));
    }
    return new Row(
        keys,
        factor * value,
        factor * low,
        factor * high,
        method,
        particleSteps,
        seconds,
        warnings,
        scaledExtras,
        scaledDetails,
        explanation);
  }

  /** Whether the value came from single precision, as a stored row can still tell. */
  public boolean isSingle() {
    return details.containsKey("rounding");
  }

  /** The safeguards that did not run. */
  public List<String> skipped() {
    return explanation.getOrDefault("skipped", List.of());
  }

  /** The codes of the warnings, joined. */
  public String codes() {
    StringJoiner codes = new StringJoiner(";");
    for (Warning warning : warnings) {
      codes.add(warning.code());
    }
    return codes.toString();
  }
}
