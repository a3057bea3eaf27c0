package org.glyap.generator;

import java.util.List;
import java.util.stream.IntStream;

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
        "Writes log₂ of the product of the lengths of %s %s-vectors over their volume, to within a tenth. It bounds the bits that Gram–Schmidt would lose, by Hadamard's inequality. It is large too if a length is extreme or NaN, and is never NaN."
            .formatted(k, d),
        code -> {
          List<Real> frame = Products.load(code.inputs("frame", d * k));
          List<List<Real>> vectors =
              IntStream.range(0, k).mapToObj(j -> frame.subList(j * d, (j + 1) * d)).toList();
          Real squares =
              vectors.stream()
                  .map(vector -> Products.dot(vector, vector))
                  .reduce(Real::times)
                  .orElseThrow();
          // After an overflow or an underflow the ratio is 0, infinite or NaN, and so far from 1.
          code.output("losses").store(log(squares.over(squaredVolume(vectors))).abs().times(0.5));
        });
  }

  private static Real squaredVolume(List<List<Real>> vectors) {
    List<Real> first = vectors.get(0);
    List<Real> second = vectors.get(1);
    List<Real> minors =
        first.size() == 2
            ? List.of(minor(first, second, 0, 1))
            : List.of(
                minor(first, second, 1, 2), minor(first, second, 2, 0), minor(first, second, 0, 1));
    List<Real> volume =
        vectors.size() == 2 ? minors : List.of(Products.dot(minors, vectors.get(2)));
    return Products.dot(volume, volume);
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
