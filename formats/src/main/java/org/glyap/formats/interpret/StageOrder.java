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
    edges.forEach(labels -> check(labels, d, table.place()));
  }

  /** Takes the labels of the rows, or of the columns, of one matrix after another. */
  private void check(List<String> labels, int d, String place) {
    for (int from = 0; d > 1 && from + d <= labels.size(); from += d) {
      List<String> run = labels.subList(from, from + d);
      // "From seed" and "to seed" name one stage.
      List<String> stages =
          Clues.cores(run.stream().map(label -> label.toLowerCase(Locale.ROOT)).toList());
      Set<String> names = Set.copyOf(stages);
      if (names.size() == d
          && !run.contains("")
          && !orders.computeIfAbsent(names, key -> stages).equals(stages)) {
        throw new IllegalArgumentException(
            "%s: the stages are in the order %s, but other rows or columns have them in another; put them in one order"
                .formatted(place, Reading.some(run)));
      }
    }
  }
}
