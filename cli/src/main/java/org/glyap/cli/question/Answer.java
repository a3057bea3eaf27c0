package org.glyap.cli.question;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.glyap.Estimate;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.Row;

/**
 * The estimates of a question.
 *
 * @param keys of each estimate
 * @param labels columns of text, by name, each with an item for each estimate
 */
public record Answer(
    List<Map<String, Double>> keys, List<Estimate> estimates, Map<String, List<String>> labels) {
  static Answer of(Estimate only) {
    return new Answer(List.of(Map.of()), List.of(only), Map.of());
  }

  /** One estimate for each value of a key. */
  static Answer of(String key, double[] values, List<Estimate> estimates) {
    List<Map<String, Double>> keys = new ArrayList<>();
    for (double value : values) {
      keys.add(Map.of(key, value));
    }
    return new Answer(keys, estimates, Map.of());
  }

  /** Two keys, in this order. */
  static Map<String, Double> pair(
      String first, double firstValue, String second, double secondValue) {
    Map<String, Double> keys = new LinkedHashMap<>();
    keys.put(first, firstValue);
    keys.put(second, secondValue);
    return keys;
  }

  /** As rows, with these details in columns of their own. */
  public Findings findings(String heading, List<String> columns) {
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < estimates.size(); row++) {
      rows.add(Row.of(keys.get(row), estimates.get(row)).withColumns(columns));
    }
    return new Findings(heading, rows, labels);
  }
}
