package org.glyap.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The variables that a path carries, whose rows follow those of its vector.
 *
 * @param written the user's formulas, on the graph of the steps
 * @param volume the dimension of the volumes that the matrix stretches; 1 for lengths
 * @param deterministic whether nothing is random, so that there is just one product
 */
public record State(
    StateFormulas written, Dynamics dynamics, Findings findings, int volume, boolean deterministic)
    implements Serializable {
  /**
   * What the probe of a few paths found about how the state forgets its past.
   *
   * @param chaotic the variables in which a small change grows without end
   * @param settling the steps that paths need to settle, if two paths with the same draws never
   *     come together; otherwise 0
   * @param stuck those in which copies of a path stay together, though paths differ
   * @param trapped those that rare draws can send to another metastable state, for a long time
   * @param hasRareBranch whether some comparison of draws goes one way so seldom that a run may
   *     never see it
   */
  public record Findings(
      BitSet chaotic,
      long settling,
      List<String> stuck,
      List<String> trapped,
      boolean hasRareBranch)
      implements Serializable {
    /** Whether paths differ for ever by a random start, and by nothing else. */
    public boolean keepsItsStart() {
      return chaotic.isEmpty() && !stuck.isEmpty();
    }
  }

  /** The first matrices, or drifts, of one fixed path. */
  public List<double[]> matrices(int count) {
    BitSet all = new BitSet();
    all.set(0, dynamics.size());
    Dynamics path = dynamics.watching(all, written.graph(), written.matrix().entries());
    List<double[]> matrices = new ArrayList<>();
    double[] values = path.start(0);
    for (int step = 1; step <= count; step++) {
      values = path.referenceStep(values, step);
      matrices.add(Arrays.copyOfRange(values, dynamics.size(), values.length));
    }
    return matrices;
  }

  public State ofVolumes(int dimension) {
    return new State(written, dynamics, findings, dimension, deterministic);
  }
}
