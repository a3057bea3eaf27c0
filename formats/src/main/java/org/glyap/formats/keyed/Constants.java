package org.glyap.formats.keyed;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.formats.interpret.MatrixSet;
import org.glyap.service.Text;

/** Reads lists and matrices whose entries are numbers or constant formulas. */
record Constants(Function<Node, double[]> evaluator) {
  /** A matrix, as its real and its imaginary part. */
  record Parts(double[][] real, double[][] imaginary) {
    /** Those of each matrix of some files. */
    static List<Parts> of(MatrixSet set) {
      double[] imaginary =
          set.imaginary().length > 0 ? set.imaginary() : new double[set.entries().length];
      return IntStream.range(0, set.count())
          .mapToObj(m -> new Parts(rows(set.entries(), m, set.d()), rows(imaginary, m, set.d())))
          .toList();
    }

    private static double[][] rows(double[] entries, int matrix, int d) {
      return IntStream.range(matrix * d, (matrix + 1) * d)
          .mapToObj(row -> Arrays.copyOfRange(entries, row * d, (row + 1) * d))
          .toArray(double[][]::new);
    }

    boolean isComplex() {
      return Stream.of(imaginary).flatMapToDouble(Arrays::stream).anyMatch(part -> part != 0);
    }

    /** The parts that it has. */
    double[][][] listed() {
      return isComplex() ? new double[][][] {real, imaginary} : new double[][][] {real};
    }

    /** The real part; or if asked the real form, with the block [a −b; b a] for a + ib. */
    double[][] form(boolean complex) {
      if (!complex) {
        return real;
      }
      double[][] form = new double[2 * real.length][2 * real.length];
      for (int i = 0; i < form.length; i++) {
        for (int j = 0; j < form.length; j++) {
          form[i][j] =
              i % 2 == j % 2 ? real[i / 2][j / 2] : (i % 2 - j % 2) * imaginary[i / 2][j / 2];
        }
      }
      return form;
    }
  }

  /** Matrices of d rows, or for 0 of as many as the first has. */
  List<Parts> stack(Node node, int d) {
    List<Node> matrices = node.items();
    int size = d > 0 ? d : matrices.get(0).items().size();
    return matrices.stream().map(matrix -> matrix(matrix, size)).toList();
  }

  Parts matrix(Node node, int d) {
    return new Parts(
        table(node, d, item -> parts(item)[0]), table(node, d, item -> parts(item)[1]));
  }

  double[][] realMatrix(Node node, int d) {
    return table(node, d, this::real);
  }

  double real(Node node) {
    double[] parts = parts(node);
    if (parts[1] != 0) {
      throw node.refusal(Text.quote(node.formula()) + " is complex, but must be real");
    }
    return parts[0];
  }

  private double[] parts(Node node) {
    return node.value() instanceof Number number && Double.isFinite(number.doubleValue())
        ? new double[] {number.doubleValue(), 0}
        : evaluator.apply(node);
  }

  private static double[][] table(Node node, int d, ToDoubleFunction<Node> entry) {
    List<Node> rows = node.items();
    if (d > 0 && rows.size() != d) {
      throw node.refusal("this matrix has " + rows.size() + " rows, but must have " + d);
    }
    for (Node row : rows) {
      if (row.items().size() != rows.size()) {
        String problem = "the matrix is not square: it has %s rows, but this one has %s entries";
        throw row.refusal(problem.formatted(rows.size(), row.items().size()));
      }
    }
    return rows.stream()
        .map(row -> row.items().stream().mapToDouble(entry).toArray())
        .toArray(double[][]::new);
  }
}
