package org.glyap.internal.rmc;

import java.io.Serializable;

/**
 * How PERM prunes and clones.
 *
 * @param low the weight, over the mean, below which a particle may be pruned
 * @param high the one above which it is cloned
 */
public record Pruning(double low, double high, boolean depthFirst) implements Serializable {
  /** The default. */
  public static final Pruning USUAL = new Pruning(0.5, 2, false);

  public boolean hasUsualThresholds() {
    return low == USUAL.low && high == USUAL.high;
  }
}
