package org.glyap.internal.model.mover;

import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;

/**
 * The image of a unit vector under a symmetric Gaussian matrix. Ax has covariance σ²(I + xxᵀ − diag
 * x²), and so has √(1 − xᵢ²)·zᵢ + xᵢ·z₀.
 */
public final class SymmetricImage implements Mover {
  private final int d;
  private final double ownDeviation;
  private final double sharedDeviation;
  private final NormalPairs normals;
  private final Row shared;
  private final Row independent;

  /** Takes the deviations of each zᵢ and of z₀, which for the ensemble itself are both σ. */
  public SymmetricImage(int d, double ownDeviation, double sharedDeviation, Tile tile) {
    this.d = d;
    this.ownDeviation = ownDeviation;
    this.sharedDeviation = sharedDeviation;
    normals = new NormalPairs(tile);
    shared = tile.row();
    independent = tile.row();
  }

  @Override
  public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
    normals.next(kernel, draws, 0, sharedDeviation, shared, n);
    for (int i = 0; i < d; i++) {
      normals.next(kernel, draws, i + 1, ownDeviation, independent, n);
      kernel.tilt(independent, shared, rows[i], n);
    }
  }
}
