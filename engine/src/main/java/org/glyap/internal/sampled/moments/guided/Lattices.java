package org.glyap.internal.sampled.moments.guided;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The lattices that a call has made so far. Thread-safe. */
final class Lattices implements Serializable {
  /** Later draws are independent ones: a lattice gains nothing on them without control variates. */
  private static final int MOST_DRAWS = 24;

  private final Map<List<Integer>, Lattice> known = new ConcurrentHashMap<>();

  Lattice of(int particles, int draws) {
    return known.computeIfAbsent(
        List.of(particles, draws), key -> new Lattice(particles, Math.min(draws, MOST_DRAWS)));
  }
}
