package org.glyap.generator;

import java.util.ArrayList;
import java.util.List;

/**
 * The loops that tell, with no root or logarithm, how much a small frame needs orthonormalising.
 */
final class FrameLosses {
  private FrameLosses() {}

  static List<Routine> all() {
    return List.of(loss(2, 2), loss(3, 2), loss(3, 3));
  }

  private static Routine loss(int d, int k) {
    return new Routine(
        "frameLoss" + d + "x" + k,
        "Writes log₂ of the product of the lengths of %s %s-vectors over their volume, to within a fifth. It bounds the bits that Gram–Schmidt would lose, by Hadamard's inequality. It is large too if a length is extreme or NaN, and is never NaN."
            .formatted(k, d),
        code -> {
          List<Real> frame = Products.load(code.inputs("frame", d * k));
          List<List<Real>> vectors = new ArrayList<>();
          List<Real> logSquares = new ArrayList<>();
          for (int j = 0; j < k; j++) {
            vectors.add(frame.subList(j * d, (j + 1) * d));
            logSquares.add(log(Products.dot(vectors.get(j), vectors.get(j))));
          }
          Real logLengths = logSquares.stream().reduce(Real::plus).orElseThrow().times(0.5);
          Real extreme = logSquares.stream().map(Real::abs).reduce(Real::max).orElseThrow();
          // Within this range of squared lengths, no volume overflows.
          double range = code.format.bias / 4.0;
          code.output("losses")
              .store(logLengths.minus(logVolume(vectors)).max(extreme.minus(range)));
        });
  }

  private static Real logVolume(List<List<Real>> vectors) {
    List<Real> first = vectors.get(0);
    List<Real> second = vectors.get(1);
    if (first.size() == 2) {
      return log(minor(first, second, 0, 1).abs());
    }
    List<Real> cross =
        List.of(minor(first, second, 1, 2), minor(first, second, 2, 0), minor(first, second, 0, 1));
    return vectors.size() == 2
        ? log(Products.dot(cross, cross)).times(0.5)
        : log(Products.dot(cross, vectors.get(2)).abs());
  }

  private static Real minor(List<Real> first, List<Real> second, int i, int j) {
    return first.get(i).times(second.get(j)).minus(first.get(j).times(second.get(i)));
  }

  /** The coarse logarithm, less its constant. */
  private static Real log(Real x) {
    Format format = x.format();
    return Functions.coarseLog(x).minus((1 << (format.width - format.fraction)) + format.bias);
  }
}
