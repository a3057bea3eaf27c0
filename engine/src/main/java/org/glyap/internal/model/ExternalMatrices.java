package org.glyap.internal.model;

import java.util.List;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.model.mover.ArrayMover;
import org.glyap.internal.model.mover.EntryArrays;
import org.glyap.internal.rmc.Mover;

/**
 * Matrices that the caller brings for each step, as an array for each entry with a lane for each
 * particle.
 */
@SuppressWarnings("serial") // It belongs to one host's loop, which is never serialised.
public final class ExternalMatrices implements Stateless {
  private final int d;
  private final EntryArrays entries = new EntryArrays();

  public ExternalMatrices(int d) {
    this.d = d;
  }

  /** Takes the arrays of the next step, or refuses their shape. */
  public void view(double[][] arrays, int particles) {
    requireCount(arrays.length);
    for (int e = 0; e < arrays.length; e++) {
      requireLength(e, arrays[e] == null ? 0 : arrays[e].length, particles);
    }
    entries.view(arrays);
  }

  /** Takes the arrays of the next step, or refuses their shape. */
  public void view(float[][] arrays, int particles) {
    requireCount(arrays.length);
    for (int e = 0; e < arrays.length; e++) {
      requireLength(e, arrays[e] == null ? 0 : arrays[e].length, particles);
    }
    entries.view(arrays);
  }

  /** The arrays of the present step. */
  public EntryArrays entries() {
    return entries;
  }

  private void requireCount(int count) {
    if (count != d * d) {
      throw new IllegalArgumentException(
          "a %s×%s matrix needs %s arrays, each with one entry of every particle, but there are %s"
              .formatted(d, d, d * d, count));
    }
  }

  private void requireLength(int entry, int length, int particles) {
    if (length != particles) {
      String effect =
          length < particles
              ? "particle " + length + " has none"
              : "there is no particle " + particles + " for the next";
      throw new IllegalArgumentException(
          "entries[%s] has %s values for %s particles, so %s"
              .formatted(entry, length, particles, effect));
    }
  }

  /**
   * Explains a failed step by the first entry that is not finite, or is too large for the
   * arithmetic.
   */
  public IllegalArgumentException explain(IllegalArgumentException failure, Arithmetic arithmetic) {
    double limit = (arithmetic == Arithmetic.SINGLE ? Float.MAX_VALUE : Double.MAX_VALUE) / d;
    for (int particle = 0; particle < entries.lanes(); particle++) {
      for (int e = 0; e < d * d; e++) {
        double value = entries.get(e, particle);
        if (!(Math.abs(value) <= limit)) {
          return new IllegalArgumentException(
              ("particle %s has %s as A(%s, %s), in entries[%s]; each entry must be finite,"
                      + " and leave the image finite")
                  .formatted(particle, value, e / d, e % d, e),
              failure);
        }
      }
    }
    return failure;
  }

  @Override
  public int dimension() {
    return d;
  }

  @Override
  public List<Law> laws() {
    return List.of();
  }

  @Override
  public double cost() {
    return 4 + 0.5 * d * d;
  }

  @Override
  public Mover mover(Tile tile) {
    return new ArrayMover(d, entries, tile);
  }
}
