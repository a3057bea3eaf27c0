package org.glyap.cli.sweep;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.Format;
import org.glyap.cli.output.Row;
import org.glyap.cli.question.Kind;

/** Keeps the columns of swept parameters apart from those of the results. */
public final class ParameterColumns {
  private static final List<String> OF_EVERY_RESULT =
      List.of(
          "value",
          "ci_low",
          "ci_high",
          "ci95",
          "method",
          "warnings",
          "seconds",
          "particleSteps",
          "details");

  private ParameterColumns() {}

  /** The same rows, with a prefix on each key whose name the results have in this format. */
  public static Findings apart(Findings findings, Kind kind, Format format) {
    Set<String> taken = resultNames(kind, format);
    return new Findings(
        findings.quantity(),
        findings.rows().stream().map(row -> apart(row, taken)).toList(),
        findings.labels());
  }

  /** They depend on the command alone, so that a column keeps its name as a sweep fills. */
  private static Set<String> resultNames(Kind kind, Format format) {
    Set<String> names = new HashSet<>(OF_EVERY_RESULT);
    names.addAll(kind.columns());
    names.addAll(kind.labels());
    if (format == Format.JSON) {
      names.add("precision");
      if (names.contains("lowerBound")) {
        names.add("bounds");
      }
    }
    return names;
  }

  private static Row apart(Row row, Set<String> taken) {
    if (row.keys().keySet().stream().noneMatch(taken::contains)) {
      return row;
    }
    Map<String, Double> keys = new LinkedHashMap<>();
    for (Map.Entry<String, Double> key : row.keys().entrySet()) {
      String column = key.getKey();
      if (taken.contains(column)) {
        do {
          column = Findings.PARAMETER_PREFIX + column;
        } while (row.keys().containsKey(column));
      }
      keys.put(column, key.getValue());
    }
    return row.withKeys(keys);
  }
}
