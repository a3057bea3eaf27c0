package org.glyap.internal.kernel;

import java.util.Arrays;

/** The plain twin of the vector kernel: the same operations in the same order, lane by lane. */
final class ScalarKernel implements Kernel {
  @Override
  public String name() {
    return Fused.IN_HARDWARE ? "scalar" : "scalar-unfused";
  }

  @Override
  public void bits(long state, long[] out, int n) {
    long counter = state;
    for (int i = 0; i < n; i++) {
      out[i] = SplitMix.next(counter);
      counter += SplitMix.GAMMA;
    }
  }

  @Override
  public void uniform(long state, double[] out, int n) {
    long counter = state;
    for (int i = 0; i < n; i++) {
      out[i] = SplitMix.uniform(SplitMix.next(counter));
      counter += SplitMix.GAMMA;
    }
  }

  @Override
  public void map(
      Op op, double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    ScalarMaps.map(op, x, y, out, a, b, c, n);
  }

  @Override
  public void multiply2(double[][] matrix, double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      double imageX = Fused.fma(matrix[1][i], y[i], matrix[0][i] * x[i]);
      y[i] = Fused.fma(matrix[3][i], y[i], matrix[2][i] * x[i]);
      x[i] = imageX;
    }
  }

  @Override
  public void multiply3(double[][] matrix, double[] x, double[] y, double[] z, int n) {
    for (int i = 0; i < n; i++) {
      double vx = x[i];
      double vy = y[i];
      double vz = z[i];
      x[i] = Fused.fma(matrix[2][i], vz, Fused.fma(matrix[1][i], vy, matrix[0][i] * vx));
      y[i] = Fused.fma(matrix[5][i], vz, Fused.fma(matrix[4][i], vy, matrix[3][i] * vx));
      z[i] = Fused.fma(matrix[8][i], vz, Fused.fma(matrix[7][i], vy, matrix[6][i] * vx));
    }
  }

  @Override
  public boolean normalise(
      double[][] vectors, int d, double[][] unit, int offset, double[] squares, int n) {
    Arrays.fill(squares, 0, n, 0);
    for (int row = 0; row < d; row++) {
      addSquare(vectors[row], squares, n);
    }
    double[] scale = unit[d - 1];
    boolean moderate = inverseLength(squares, scale, offset, n);
    for (int row = 0; row < d; row++) {
      rescale(vectors[row], scale, unit[row], offset, n);
    }
    return moderate;
  }

  private static void addSquare(double[] x, double[] squares, int n) {
    for (int i = 0; i < n; i++) {
      squares[i] = Fused.fma(x[i], x[i], squares[i]);
    }
  }

  private static boolean inverseLength(double[] squares, double[] out, int offset, int n) {
    boolean moderate = true;
    for (int i = 0; i < n; i++) {
      out[offset + i] = 1 / Math.sqrt(squares[i]);
      moderate &= Elementary.isModerate(squares[i]);
    }
    return moderate;
  }

  private static void rescale(double[] x, double[] scale, double[] out, int offset, int n) {
    for (int i = 0; i < n; i++) {
      out[offset + i] = x[i] * scale[offset + i];
    }
  }

  @Override
  public double max(double[] x, int n) {
    double peak = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < n; i++) {
      if (peak < x[i]) {
        peak = x[i];
      }
    }
    // Adding zero turns −0 into 0, so that it does not matter which came first.
    return peak + 0.0;
  }

  @Override
  public void weigh(
      double[] logWeight, double peak, double[] weights, int offset, long[] sums, int n) {
    long sum = 0;
    long squares = 0;
    for (int i = 0; i < n; i++) {
      double t = logWeight[i] - peak;
      double w = Elementary.exp2Ordinary(t < Coefficients.NEGLIGIBLE ? Coefficients.NEGLIGIBLE : t);
      double fixed = w + Coefficients.WEIGHT_ROUNDER;
      weights[offset + i] = fixed - Coefficients.WEIGHT_ROUNDER;
      sum += Double.doubleToRawLongBits(fixed);
      squares += Double.doubleToRawLongBits(Fused.fma(w, w, Coefficients.WEIGHT_ROUNDER));
    }
    sums[0] = sum - n * Coefficients.WEIGHT_ROUNDER_BITS;
    sums[1] = squares - n * Coefficients.WEIGHT_ROUNDER_BITS;
  }

  @Override
  public void quantise(double[] values, int offset, double scale, long[] out, int n) {
    for (int i = 0; i < n; i++) {
      double rounded = Fused.fma(values[offset + i], scale, Coefficients.ROUNDER);
      out[i] = Double.doubleToRawLongBits(rounded) - Coefficients.ROUNDER_BITS;
    }
  }

  @Override
  public void select(
      double[] keys, double[] cuts, double[] table, int offset, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      int index = offset;
      for (double cut : cuts) {
        index += reached(keys[i], cut);
      }
      out[i] = table[index];
    }
  }

  @Override
  public void spread(int[] marks, int base, int[] out, int at, int n) {
    Lineage.spread(marks, 0, 0, base, out, at, n);
  }

  @Override
  public void lattice(long start, long step, double[] out, int n) {
    long point = start;
    for (int i = 0; i < n; i++) {
      out[i] = SplitMix.uniform(point);
      point += step;
    }
  }

  @Override
  public void addSelected(
      double[] keys, double[] cuts, double[] entries, double[] x, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      int index = reached(keys[i], cuts[0]) + reached(keys[i], cuts[1]) + reached(keys[i], cuts[2]);
      out[i] = Fused.fma(entries[4 + index], y[i], Fused.fma(entries[index], x[i], out[i]));
    }
  }

  /** The sign bit of the difference counts without a branch, which would be a coin toss. */
  private static int reached(double key, double cut) {
    return 1 + (int) (Double.doubleToRawLongBits(key - cut) >> 63);
  }
}
