package org.glyap.formats.interpret;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.glyap.formats.data.Cell;

/** Holds the names of the stages to one order, in the rows and the columns of every matrix. */
final class StageOrder {
  private final Map<Set<String>, List<String>> orders = new HashMap<>();

  void check(Table table, int d) {
    List<List<String>> edges = new ArrayList<>(List.of(table.columnLabels()));
    table.margins().labelColumns().forEach(all -> edges.add(Table.pick(all, table.rows())));
    table.margins().headings().forEach(all -> edges.add(Table.pick(all, table.columns())));
    // Stages that have numbers for names stand just before the entries.
    int before = table.columns()[0] - 1;
    if (before >= 0 && !table.columnLabels().isEmpty()) {
      Table whole = Table.of(table.array());
      edges.add(IntStream.of(table.rows()).mapToObj(i -> Cell.text(whole.at(i, before))).toList());
    }
    edges.stream().distinct().forEach(labels -> check(labels, d, table.place()));
  }

  /** Takes the labels of the rows, or of the columns, of one matrix after another. */
  private void check(List<String> labels, int d, String place) {
    for (int from = 0; d > 1 && from + d <= labels.size(); from += d) {
      List<String> run = labels.subList(from, from + d);
      Set<String> names = Set.copyOf(stages(run));
      boolean named = names.size() == d && !run.contains("");
      List<String> first = named ? orders.computeIfAbsent(names, key -> run) : run;
      if (!first.equals(run) && !stages(first).equals(stages(run))) {
        String problem =
            "%s: the stages come in two orders, (%s) and (%s); give every row and column one order";
        throw new IllegalArgumentException(
            problem.formatted(place, Reading.some(first), Reading.some(run)));
      }
    }
  }

  /** "From seed" and "to seed" name one stage. */
  private static List<String> stages(List<String> labels) {
    return Clues.cores(labels.stream().map(label -> label.toLowerCase(Locale.ROOT)).toList());
  }
}
