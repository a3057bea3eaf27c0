package org.glyap.internal.ensemble;

import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Op;
import org.glyap.internal.law.Normal;

/**
 * The image of a unit vector under a symmetric Gaussian matrix. Ax has covariance σ²(I + xxᵀ − diag
 * x²), and so has √(1 − xᵢ²)·zᵢ + xᵢ·z₀.
 */
final class SymmetricImage implements Mover {
  private final int d;
  private final Normal ownLaw;
  private final Normal sharedLaw;
  private final double[] shared;
  private final double[] own;
  private final double[] scratch;

  /** Takes the laws of each zᵢ and of z₀, which for the ensemble itself are the same. */
  SymmetricImage(int d, Normal ownLaw, Normal sharedLaw, int length) {
    this.d = d;
    this.ownLaw = ownLaw;
    this.sharedLaw = sharedLaw;
    shared = new double[length];
    own = new double[length];
    scratch = new double[length];
  }

  @Override
  public void move(Kernel kernel, Draws draws, double[][] rows, int n) {
    draws.uniform(kernel, 0, shared, n);
    sharedLaw.transform(kernel, shared, scratch, n);
    for (int i = 0; i < d; i++) {
      draws.uniform(kernel, i + 1, own, n);
      ownLaw.transform(kernel, own, scratch, n);
      kernel.map(Op.TILT, own, shared, rows[i], 0, 0, 0, n);
    }
  }
}
