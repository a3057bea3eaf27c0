package org.glyap.formats.interpret;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.formats.data.Array;
import org.glyap.formats.data.Margins;
import org.glyap.service.Text;

/** Chooses the arrays of a file, or the columns of its tables, that hold the matrices. */
final class Selection {
  private static final Set<String> PARTS_OF_MAT_A = Set.of("matU", "matF", "matC");

  private final Reading reading;
  private final List<Array> arrays;
  private final List<Array> chosen = new ArrayList<>();
  private final Set<String> found = new HashSet<>();
  private final boolean byColumns;

  Selection(List<Array> all, Reading reading) {
    this.reading = reading;
    arrays = all.stream().filter(array -> Array.size(array.shape()) > 0).toList();
    if (arrays.isEmpty()) {
      String others = reading.skipped.isEmpty() ? "" : "; it has " + Reading.some(reading.skipped);
      throw new IllegalArgumentException("the file holds no matrices" + others);
    }
    for (String variable : reading.choices.variables()) {
      List<Array> named =
          arrays.stream().filter(array -> array.name().answersTo(variable)).toList();
      if (!named.isEmpty()) {
        chosen.addAll(matrices(named));
        found.add(variable);
      }
    }
    byColumns = chosen.isEmpty() && !reading.choices.variables().isEmpty();
    if (chosen.isEmpty()) {
      chosen.addAll(matrices(arrays));
    }
  }

  /** Leaves out the scalars and vectors beside matrices, and the terms of COMPADRE's matA. */
  private static List<Array> matrices(List<Array> arrays) {
    boolean compadre = arrays.stream().anyMatch(array -> array.name().leaf().equals("matA"));
    Predicate<Array> term = array -> compadre && PARTS_OF_MAT_A.contains(array.name().leaf());
    List<Array> matrices = arrays.stream().filter(term.or(Selection::isVector).negate()).toList();
    return matrices.isEmpty() ? arrays : matrices;
  }

  private static boolean isVector(Array array) {
    int[] shape = array.shape();
    return (shape.length == 0 && array.problem().isEmpty())
        || shape.length == 1
        || (shape.length == 2 && Math.min(shape[0], shape[1]) == 1);
  }

  List<Array> chosen() {
    return chosen;
  }

  /** Such as ", as in --variables A", with the name that most square arrays have, but not all. */
  String example() {
    Map<String, Integer> squares = new LinkedHashMap<>();
    for (Array array : chosen) {
      int[] shape = array.shape();
      if (shape.length == 3 || (shape.length == 2 && shape[0] == shape[1])) {
        array.name().parts().forEach(part -> squares.merge(part, 1, Integer::sum));
      }
    }
    return squares.entrySet().stream()
        .filter(name -> name.getValue() > 1)
        .filter(name -> !chosen.stream().allMatch(array -> array.name().answersTo(name.getKey())))
        .max(Map.Entry.comparingByValue())
        .map(name -> ", as in --variables " + name.getKey())
        .orElse("");
  }

  /** The variables that this file has. */
  Set<String> found() {
    return found;
  }

  /** The table, or the columns of it that the user named: by label, by prefix or by number. */
  Table table(Array array) {
    Table whole = Table.of(array);
    if (!byColumns) {
      return whole;
    }
    IntList kept = new IntArrayList();
    for (String variable : reading.choices.variables()) {
      int[] named = columns(whole, column -> whole.label(column).equals(variable));
      IntPredicate like =
          j -> variable.equals("" + (j + 1)) || variable.equals(stem(whole.label(j)));
      named = named.length > 0 ? named : columns(whole, like);
      if (named.length == 0) {
        throw unknown(variable);
      }
      found.add(variable);
      kept.addElements(kept.size(), named);
    }
    return whole.keepColumns(kept.intStream());
  }

  private static int[] columns(Table table, IntPredicate wanted) {
    return IntStream.range(0, table.width()).filter(wanted).toArray();
  }

  private static String stem(String label) {
    return EntryLabels.prefix(label).replaceFirst("[\\W_]++$", "");
  }

  IllegalArgumentException unknown(String variable) {
    List<String> known = arrays.stream().flatMap(Selection::names).distinct().limit(20).toList();
    String none = "there is no " + Text.quote(variable) + "; this file has no names";
    String problem = known.isEmpty() ? none : Text.unknown("name", variable, known);
    return new IllegalArgumentException("--variables: " + problem);
  }

  private static Stream<String> names(Array array) {
    List<String> parts = array.name().parts();
    return (parts.isEmpty() ? array.margins().headings().get(0) : parts).stream();
  }

  void nameTheRest(int matrices, int d) {
    List<Array> left = new ArrayList<>(arrays);
    left.removeAll(new HashSet<>(chosen));
    for (Array array : left) {
      int length =
          isVector(array) && array.problem().isEmpty() ? (int) Array.size(array.shape()) : 0;
      Margins margins = array.margins();
      boolean bare = !margins.places().isEmpty() && margins.labelColumns().isEmpty();
      if (length == d * d && d > 1 && bare && found.isEmpty()) {
        throw Reading.ambiguous(
            array.describe() + " could be a matrix; square it, or use --variables");
      }
      String what = array.shape().length == 0 ? array.name().toString() : array.describe();
      reading.skip(what, length, array::real, matrices);
    }
  }
}
