package org.glyap.bench.jmh;

/** What a host would write by hand: products and Gram–Schmidt at each step, with no allocation. */
final class PlainTangents {
  final double[][] logGrowths;

  private final int d;

  /** Each path's vectors, one after another. */
  private final double[][] frames;

  private final double[] matrix;
  private final double[] image;

  PlainTangents(int d, int paths) {
    this.d = d;
    logGrowths = new double[d][paths];
    frames = new double[paths][d * d];
    for (double[] frame : frames) {
      for (int j = 0; j < d; j++) {
        frame[j * d + j] = 1;
      }
    }
    matrix = new double[d * d];
    image = new double[d];
  }

  void step(double[][] entries) {
    for (int path = 0; path < frames.length; path++) {
      for (int e = 0; e < matrix.length; e++) {
        matrix[e] = entries[e][path];
      }
      for (int vector = 0; vector < d; vector++) {
        logGrowths[vector][path] += Math.log(move(frames[path], vector));
      }
    }
  }

  /** Moves one vector, and returns its stretch at right angles to those before it. */
  private double move(double[] frame, int vector) {
    for (int i = 0; i < d; i++) {
      image[i] = dot(matrix, i * d, frame, vector * d);
    }
    for (int earlier = 0; earlier < vector; earlier++) {
      double part = dot(image, 0, frame, earlier * d);
      for (int i = 0; i < d; i++) {
        image[i] -= part * frame[earlier * d + i];
      }
    }
    double length = Math.sqrt(dot(image, 0, image, 0));
    double scale = 1 / length;
    for (int i = 0; i < d; i++) {
      frame[vector * d + i] = scale * image[i];
    }
    return length;
  }

  private double dot(double[] x, int from, double[] y, int at) {
    double sum = 0;
    for (int i = 0; i < d; i++) {
      sum += x[from + i] * y[at + i];
    }
    return sum;
  }
}
