package org.glyap.internal.method.guided;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The lattices that a call has made so far. Thread-safe. */
final class Lattices implements Serializable {
  private static final long serialVersionUID = 1;

  private final Map<List<Integer>, Lattice> known = new ConcurrentHashMap<>();

  Lattice of(int particles, int draws) {
    return known.computeIfAbsent(List.of(particles, draws), key -> new Lattice(particles, draws));
  }
}
