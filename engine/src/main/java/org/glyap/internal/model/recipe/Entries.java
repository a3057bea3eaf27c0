package org.glyap.internal.model.recipe;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.glyap.internal.math.formula.ComplexParts;
import org.glyap.internal.math.formula.Definitions;
import org.glyap.internal.math.formula.Graph;

/**
 * The nodes of some matrices of formulas. If one is complex, all are in their real form.
 *
 * @param d the size of that form
 */
record Entries(int d, List<int[]> matrices) {
  /** Keys each matrix by the words, such as "matrix 2, ", that begin a message about it. */
  static Map<String, String[][]> numbered(String prefix, String[][][] matrices) {
    Map<String, String[][]> places = new LinkedHashMap<>();
    for (String[][] matrix : matrices) {
      places.put(prefix + "matrix " + (places.size() + 1) + ", ", matrix);
    }
    return places;
  }

  /** Reads d×d matrices. */
  static Entries of(int d, Definitions names, Map<String, String[][]> texts) {
    List<ComplexParts.Parts[]> all = new ArrayList<>();
    texts.forEach((place, rows) -> all.add(parts(d, names, place, rows)));
    return inForm(d, names.graph(), all);
  }

  private static ComplexParts.Parts[] parts(
      int d, Definitions names, String place, String[][] rows) {
    if (rows.length != d) {
      throw new IllegalArgumentException(
          place + "the matrix has " + rows.length + " rows, but the dimension is " + d);
    }
    ComplexParts.Parts[] entries = new ComplexParts.Parts[d * d];
    for (int i = 0; i < d; i++) {
      String row = place + "row " + (i + 1);
      if (rows[i].length != d) {
        throw new IllegalArgumentException(
            "%s: the matrix is not square: it has %s rows, but this one has %s entries"
                .formatted(row, d, rows[i].length));
      }
      for (int j = 0; j < d; j++) {
        String formula = rows[i][j];
        entries[i * d + j] =
            Definitions.at(row + ", column " + (j + 1), () -> names.parts(formula));
      }
    }
    return entries;
  }

  static Entries inForm(int d, Graph graph, List<ComplexParts.Parts[]> all) {
    if (all.stream().flatMap(Stream::of).allMatch(entry -> graph.is(entry.imaginary(), 0))) {
      Function<ComplexParts.Parts[], int[]> real =
          matrix -> Stream.of(matrix).mapToInt(ComplexParts.Parts::real).toArray();
      return new Entries(d, all.stream().map(real).toList());
    }
    return new Entries(2 * d, all.stream().map(matrix -> realForm(d, graph, matrix)).toList());
  }

  private static int[] realForm(int d, Graph graph, ComplexParts.Parts[] entries) {
    int[] nodes = new int[4 * d * d];
    for (int e = 0; e < nodes.length; e++) {
      int row = e / (2 * d);
      int column = e % (2 * d);
      ComplexParts.Parts entry = entries[row / 2 * d + column / 2];
      int sign = row % 2 - column % 2;
      nodes[e] = sign == 0 ? entry.real() : graph.times(sign, entry.imaginary());
    }
    return nodes;
  }
}
