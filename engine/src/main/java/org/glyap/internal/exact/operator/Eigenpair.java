package org.glyap.internal.exact.operator;

import java.util.function.ToDoubleFunction;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.rmc.Starts;

/**
 * The leading eigenvalue and eigenfunction of the operator on one mesh.
 *
 * @param logValue the estimate of ℓ(q)
 * @param ratio |λ₂/λ₁|, the second eigenvalue's modulus over the first's
 * @param function takes a direction; it is about 1 at most, and zero where the start never leads
 */
record Eigenpair(double logValue, double ratio, ToDoubleFunction<double[]> function) {
  /** Returns the {@link #interpolant}, scaled so that it is 1 at the highest node. */
  static ToDoubleFunction<double[]> function(Mesh mesh, int[] slots, double[] values, double q) {
    double peak = 0;
    for (int panel = 0; panel < slots.length; panel++) {
      for (int node = 0; slots[panel] >= 0 && node < mesh.block; node++) {
        double scale = Elementary.exp2(-q * Norms.normalise(mesh.point(panel, node)));
        peak = Math.max(peak, values[slots[panel] * mesh.block + node] * scale);
      }
    }
    return interpolant(mesh, slots, Dense.times(1 / peak, values), q);
  }

  /** Interpolates the values at the nodes of the panels that have slots. */
  static ToDoubleFunction<double[]> interpolant(Mesh mesh, int[] slots, double[] values, double q) {
    double[] powers = mesh.powers(values);
    return vector -> {
      double[] direction = Starts.direction(vector, mesh.d);
      Mesh.Places place = mesh.locate(direction);
      int slot = slots[place.panels[0]];
      double[] basis = new double[mesh.block];
      place.panels[0] = 0;
      mesh.addPowers(place, 0, StrictMath.pow(place.sizes[0], q), basis);
      return slot < 0 ? 0 : Dense.dot(basis, powers, slot * mesh.block);
    };
  }
}
