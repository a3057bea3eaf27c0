package org.glyap.internal.run;

import java.io.Serializable;

/**
 * The size of a Monte Carlo run. A size left to the engine is {@link #AUTOMATIC}.
 *
 * @param steps the measured steps, after the burn-in
 */
public record Sizes(int particles, long steps, long burnIn, int replicates)
    implements Serializable {
  /** Stands for a size that the user did not give. */
  public static final int AUTOMATIC = -1;

  /** The particles of a run whose model is cheap. They fit the second-level cache. */
  public static final int USUAL_PARTICLES = 1 << 13;

  /** Every size left to the engine. */
  public static final Sizes OPEN = new Sizes(AUTOMATIC, AUTOMATIC, AUTOMATIC, AUTOMATIC);

  public long stepsOr(long usual) {
    return steps == AUTOMATIC ? usual : steps;
  }

  public long burnInOr(long usual) {
    return burnIn == AUTOMATIC ? usual : burnIn;
  }

  public int particlesOr(double usual) {
    return particles == AUTOMATIC ? (int) usual : particles;
  }

  public int replicatesOr(int usual) {
    return replicates == AUTOMATIC ? usual : replicates;
  }

  /** Whether the user gave the number of particles or of steps. */
  public boolean areGiven() {
    return particles != AUTOMATIC || steps != AUTOMATIC;
  }
}
