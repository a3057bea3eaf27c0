package org.glyap.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * The contest between one loop's scalar and vector forms, which {@link Handover} holds. The
 * counters race, which can only move the moment of a handover.
 */
abstract class Contest {
  /** The kernel that the loop has been handed over to; null while that is open. */
  @Nullable Kernel winner;

  /** The lanes that the scalar form has run since the last warm-up call. */
  long waited;

  int warmUps;
  int wins;

  /** Runs a kernel's form once on made-up data, and returns the nanoseconds that it took. */
  abstract long time(Kernel kernel, int round);

  /** Counts the lanes of a scalar call, and tells whether this loop by itself repays a warm-up. */
  boolean isDue(int n) {
    return true;
  }
}
