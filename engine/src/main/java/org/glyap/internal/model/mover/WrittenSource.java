package org.glyap.internal.model.mover;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.DenseMatrix;
import org.glyap.internal.math.linear.PanelMatrix;
import org.glyap.internal.math.linear.SparseMatrix;
import org.glyap.internal.math.linear.SparsePattern;

/** Asks a model to write each matrix. */
public final class WrittenSource implements MatrixSource {
  /** The most entries that are held at once, unless one matrix has more. */
  private static final int MOST_ENTRIES = 1 << 20;

  private final BiConsumer<double[], double[]> function;
  private final double cost;
  private final ParameterTile parameters;
  private final StepDraws draws = new StepDraws();
  private final PanelMatrix[] matrices;
  private final double[][] entries;

  private WrittenSource(
      List<Law> laws, BiConsumer<double[], double[]> function, int size, double cost) {
    this.function = function;
    this.cost = cost;
    matrices = new PanelMatrix[Math.max(1, Math.min(MOST_STEPS, MOST_ENTRIES / Math.max(1, size)))];
    entries = new double[matrices.length][size];
    parameters = new ParameterTile(laws, Arithmetic.DOUBLE.tile(matrices.length));
  }

  /** Returns the source of a function that writes every entry, from the values of some laws. */
  public static MatrixSource dense(
      int d, List<Law> laws, BiConsumer<double[], double[]> function, double cost) {
    WrittenSource source = new WrittenSource(laws, function, d * d, cost);
    Arrays.setAll(source.matrices, step -> new DenseMatrix(d, source.entries[step], 0));
    return source;
  }

  /** Returns the source of a function that writes only the entries of a pattern, in its order. */
  public static MatrixSource sparse(
      SparsePattern pattern,
      int size,
      List<Law> laws,
      BiConsumer<double[], double[]> function,
      double cost) {
    WrittenSource source = new WrittenSource(laws, function, size, cost);
    Arrays.setAll(source.matrices, step -> new SparseMatrix(pattern));
    return source;
  }

  @Override
  public int capacity() {
    return matrices.length;
  }

  @Override
  public void draw(Kernel kernel, long stream, long first, int steps) {
    draws.seek(stream, first);
    parameters.draw(kernel, draws, steps);
    for (int step = 0; step < steps; step++) {
      function.accept(parameters.lane(step), entries[step]);
      for (int e = 0;
          matrices[step] instanceof SparseMatrix sparse && e < entries[step].length;
          e++) {
        sparse.set(e, entries[step][e]);
      }
    }
  }

  @Override
  public PanelMatrix matrix(int step) {
    return matrices[step];
  }

  @Override
  public double cost() {
    return cost;
  }
}
