package org.glyap.internal.method.population;

import org.glyap.internal.model.Model;

/** Refuses a population that cannot fit, before anything is allocated. */
public final class Memory {
  private static final double USABLE_SHARE = 0.8;
  private static final double MEGABYTE = 1 << 20;

  private Memory() {}

  /** The bytes of a tuned population: two generations, weights, ancestors and one thread's tile. */
  public static double ofPopulation(Model model, int particles) {
    return (16.0 * model.rows() + 20) * particles
        + 24.0 * model.rows() * Math.min(particles, Propagator.TILE);
  }

  /** The bytes that populations may use. */
  public static double available() {
    return USABLE_SHARE * Runtime.getRuntime().maxMemory();
  }

  /** Refuses a population of this many bytes if it cannot fit. */
  public static void require(double bytes, int particles) {
    if (bytes > available()) {
      throw new IllegalArgumentException(
          "K = "
              + particles
              + " particles need "
              + Math.round(bytes / MEGABYTE)
              + " MB of memory, but "
              + Math.round(available() / MEGABYTE)
              + " MB of Java's heap is usable; lower K, or raise the heap with -Xmx (in"
              + " JAVA_OPTS)");
    }
  }
}
