package org.glyap.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;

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
  /** A variable counts the steps if its first two changes differ by less than this share. */
  private static final double EVEN = 1e-9;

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

  /**
   * Whether this is the orbit of a map: no draw enters it, and it does more than count the steps,
   * which would make it a season.
   */
  public boolean isOrbit() {
    int[] starts = written.variables().stream().mapToInt(Variable::start).toArray();
    boolean drawn =
        IntStream.concat(
                Arrays.stream(written.graph().extract(written.roots()).inputs()),
                Arrays.stream(written.graph().extract(starts).inputs()))
            .anyMatch(input -> dynamics.variableOf(input) < 0);
    if (drawn || written.continuous()) {
      return false;
    }
    StatePath path = dynamics.path(0, Clock.UNLIMITED);
    double[] first = path.state();
    double[] second = path.advance(1).state();
    path.advance(1);
    return !findings.chaotic().isEmpty()
        || IntStream.range(0, first.length)
            .anyMatch(
                k ->
                    first[k] == second[k]
                        || Math.abs(path.get(k) - 2 * second[k] + first[k])
                            > EVEN * Math.abs(second[k] - first[k]));
  }

  public State ofVolumes(int dimension) {
    return new State(written, dynamics, findings, dimension, deterministic);
  }
}
