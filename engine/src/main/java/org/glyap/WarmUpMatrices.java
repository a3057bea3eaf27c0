package org.glyap;

import java.util.SplittableRandom;

/** Made-up matrices in a host's layout, in doubles and in floats, for a warm-up to step with. */
final class WarmUpMatrices {
  /** The entries share this many arrays, whatever d is. */
  private static final int ARRAYS = 101;

  final double[][] doubles;
  final float[][] floats;

  WarmUpMatrices(int d, int size) {
    doubles = new double[d * d][];
    floats = new float[d * d][];
    SplittableRandom random = new SplittableRandom(1);
    for (int e = 0; e < doubles.length; e++) {
      if (e >= ARRAYS) {
        // A random choice among them keeps a large matrix from being singular.
        int shared = random.nextInt(ARRAYS);
        doubles[e] = doubles[shared];
        floats[e] = floats[shared];
        continue;
      }
      doubles[e] = random.doubles(size, -1, 1).toArray();
      floats[e] = new float[size];
      for (int k = 0; k < size; k++) {
        floats[e][k] = (float) doubles[e][k];
      }
    }
  }
}
