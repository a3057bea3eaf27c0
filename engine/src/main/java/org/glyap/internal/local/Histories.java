package org.glyap.internal.local;

import org.glyap.internal.kernel.AncestorLoops;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;

/**
 * The sum of each path's recent gains. Its product with the present residual is the part of λ's
 * variance that an imperfect fit leaves out of a single step. Of two sums the older is used, and it
 * begins again when the newer is a burn-in old. Not thread-safe.
 */
final class Histories {
  private final Kernel kernel;
  private final int size;
  private final long burnIn;
  private Row[] sums;
  private Row[] spares;
  private long age;

  /** Takes the polynomial at each particle. */
  Histories(Kernel kernel, Row polynomial, int size, long burnIn) {
    this.kernel = kernel;
    this.size = size;
    this.burnIn = burnIn;
    sums = Arithmetic.DOUBLE.tile(size).rows(2);
    spares = Arithmetic.DOUBLE.tile(size).rows(2);
    for (Row sum : sums) {
      kernel.affine(-1, polynomial, 0, sum, size);
    }
  }

  /** Gives each particle the past of its parent. */
  void inherit(int[] parents) {
    AncestorLoops.gather(sums, parents, 0, spares, size);
    Row[] old = sums;
    sums = spares;
    spares = old;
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
