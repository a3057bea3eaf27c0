package org.glyap.cli.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.glyap.Warning;

/**
 * The rows of one command.
 *
 * @param quantity the heading of the values in a table
 * @param labels columns of text, by name, each with an item for each row
 */
public record Findings(String quantity, List<Row> rows, Map<String, List<String>> labels) {
  /** It goes before the name of a parameter's column, if a column of the results has that name. */
  public static final String PARAMETER_PREFIX = "param_";

  /** With no columns of text. */
  public Findings(String quantity, List<Row> rows) {
    this(quantity, rows, Map.of());
  }

  /** The rows of several, with these details in columns of their own. A missing label is empty. */
  public static Findings join(String quantity, List<String> columns, List<Findings> parts) {
    List<Row> rows = new ArrayList<>();
    Map<String, List<String>> labels = new LinkedHashMap<>();
    parts.forEach(
        part -> part.labels.keySet().forEach(name -> labels.putIfAbsent(name, new ArrayList<>())));
    for (Findings part : parts) {
      part.rows.forEach(row -> rows.add(row.withColumns(columns)));
      labels.forEach(
          (name, texts) ->
              texts.addAll(
                  part.labels.getOrDefault(name, Collections.nCopies(part.rows.size(), ""))));
    }
    return new Findings(quantity, rows, labels);
  }

  /** One row's text, by the name of its column. */
  public Map<String, String> labelsOf(int row) {
    Map<String, String> rowLabels = new LinkedHashMap<>();
    labels.forEach((name, texts) -> rowLabels.put(name, texts.get(row)));
    return rowLabels;
  }

  private String name(Row row) {
    return row.keys().isEmpty()
        ? String.join(", ", labelsOf(rows.indexOf(row)).values())
        : Digits.parameters(row.keys());
  }

  List<String> keyNames() {
    return List.copyOf(rows.get(0).keys().keySet());
  }

  List<String> extraNames() {
    Set<String> names = new LinkedHashSet<>();
    for (Row row : rows) {
      names.addAll(row.extras().keySet());
    }
    return List.copyOf(names);
  }

  /** Whether some row has a warning with this code. */
  public boolean hasWarning(String code) {
    for (Row row : rows) {
      for (Warning warning : row.warnings()) {
        if (warning.code().equals(code)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Each safeguard that was skipped, once. */
  public List<String> skippedLines() {
    Set<String> lines = new LinkedHashSet<>();
    for (Row row : rows) {
      lines.addAll(row.skipped());
    }
    return List.copyOf(lines);
  }

  /** Says which rows came through the inverse ensemble, if any did. */
  public Optional<String> dualityNote() {
    return note(
        row -> row.details().containsKey("dualOrder"),
        "computed by duality, from the inverse ensemble at -q-d");
  }

  /** Says which rows are in single precision or, if that was asked for, which are not. */
  public Optional<String> precisionNote(boolean singleAsked) {
    return singleAsked
        ? note(row -> !row.isSingle(), "computed in double precision; --explain says why")
        : note(
            Row::isSingle, "computed in single precision, with its rounding inside the interval");
  }

  private Optional<String> note(Predicate<Row> applies, String text) {
    List<String> where = new ArrayList<>();
    for (Row row : rows) {
      if (applies.test(row)) {
        where.add(name(row));
      }
    }
    return where.isEmpty() ? Optional.empty() : Optional.of(place(where) + text);
  }

  /** Each different warning once, with the rows that it is on. */
  public List<String> warningLines() {
    Map<Warning, List<String>> places = new LinkedHashMap<>();
    for (Row row : rows) {
      for (Warning warning : row.warnings()) {
        places.computeIfAbsent(warning, key -> new ArrayList<>()).add(name(row));
      }
    }
    List<String> lines = new ArrayList<>();
    places.forEach(
        (warning, where) ->
            lines.add(place(where) + warning.message() + " [" + warning.code() + "]"));
    return lines;
  }

  private String place(List<String> where) {
    if (where.size() == rows.size()) {
      return "";
    }
    return where.get(0) + (where.size() == 1 ? "" : " and " + (where.size() - 1) + " more") + ": ";
  }
}
