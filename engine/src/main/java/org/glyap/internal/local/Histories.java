package org.glyap.internal.local;

import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.rmc.Particles;

/**
 * Sums each path's recent gains, which are its log stretches less λ, corrected by the fit's
 * polynomial. The sum times the present residual is the part of λ's variance that an imperfect fit
 * leaves out of a single step. Two sums are kept and the older is used; it is dropped when the
 * newer is a burn-in old. Not thread-safe.
 */
final class Histories {
  private final Kernel kernel;
  private final int size;
  private final long burnIn;
  private final Row[] sums;
  private long age;

  /** Adds two rows to the particles for the sums, which each start at minus the polynomial. */
  Histories(Kernel kernel, Row polynomial, Particles particles, long burnIn) {
    this.kernel = kernel;
    size = particles.size;
    this.burnIn = burnIn;
    sums = new Row[] {particles.addRow(), particles.addRow()};
    for (Row sum : sums) {
      kernel.affine(-1, polynomial, 0, sum, size);
    }
  }

  /** Adds a step with these base-2 log stretches. */
  void add(Row logs, double exponent) {
    for (Row sum : sums) {
      kernel.combine(Elementary.LN2, logs, 1, sum, -exponent, sum, size);
    }
    age++;
  }

  /** Writes the sums, given the polynomial at each particle now. */
  void read(Row polynomial, Row out) {
    kernel.add(sums[0], polynomial, out, size);
    if (age >= burnIn) {
      sums[1].copyTo(sums[0], size);
      kernel.affine(-1, polynomial, 0, sums[1], size);
      age = 0;
    }
  }
}
