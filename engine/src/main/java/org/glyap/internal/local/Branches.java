package org.glyap.internal.local;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Digraph;
import org.glyap.internal.math.linear.Logs;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.math.linear.Perron;
import org.glyap.internal.math.linear.Wide;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.Quadrature;

/**
 * Every way in which a step can go. It enters a regime, and takes one of that regime's matrices.
 * Independent matrices have one regime. Logarithms are to base 2.
 *
 * @param units the matrices, each over a power of two so that no length overflows
 * @param logSizes the exponent of each matrix's power of two
 * @param logChances of each matrix within its regime
 * @param regimes of each matrix, ascending
 * @param transition the weight of going from the regime of a row to that of a column
 * @param first the law of the first regime
 */
record Branches(
    Matrices units,
    double[] logSizes,
    double[] logChances,
    int[] regimes,
    double[][] transition,
    double[] first)
    implements Serializable {
  /** Returns the branches of independent matrices, one for each distinct node of a rule. */
  static Branches of(Quadrature rule) {
    return of(List.of(rule), new double[][] {{1}}, new double[] {1});
  }

  /** Returns the branches of a Markov chain, given a rule for each of its states. */
  static Branches of(List<Quadrature> rules, Markov chain) {
    int count = rules.size();
    double[][] weights = new double[count][count];
    for (int e = 0; e < count * count; e++) {
      weights[e / count][e % count] = chain.weight(e / count, e % count);
    }
    return of(rules, weights, Perron.stationary(chain.transitions()));
  }

  private static Branches of(List<Quadrature> rules, double[][] transition, double[] first) {
    DoubleArrayList entries = new DoubleArrayList();
    DoubleArrayList logSizes = new DoubleArrayList();
    DoubleArrayList logChances = new DoubleArrayList();
    IntArrayList regimes = new IntArrayList();
    for (int regime = 0; regime < rules.size(); regime++) {
      for (Map.Entry<DoubleArrayList, Wide> node : merged(rules.get(regime)).entrySet()) {
        double[] matrix = node.getKey().toDoubleArray();
        double largest = Norms.largest(matrix);
        int power = largest == 0 ? 0 : Math.getExponent(largest);
        for (double entry : matrix) {
          entries.add(Math.scalb(entry, -power));
        }
        logSizes.add(power);
        logChances.add(node.getValue().log() / Elementary.LN2);
        regimes.add(regime);
      }
    }
    return new Branches(
        new Matrices(rules.get(0).matrices().d(), entries.toDoubleArray()),
        logSizes.toDoubleArray(),
        logChances.toDoubleArray(),
        regimes.toIntArray(),
        transition,
        first);
  }

  /** Nodes with the same matrix become one, which halves a rule for z². */
  private static Map<DoubleArrayList, Wide> merged(Quadrature rule) {
    Map<DoubleArrayList, Wide> nodes = new LinkedHashMap<>();
    for (int node = 0; node < rule.logWeights().length; node++) {
      if (rule.logWeights()[node] > Double.NEGATIVE_INFINITY) {
        nodes.merge(
            DoubleArrayList.wrap(rule.matrices().get(node)),
            Wide.exp(rule.logWeights()[node] * Elementary.LN2),
            Wide::plus);
      }
    }
    return nodes;
  }

  /** The transposed matrices, with the chain run backwards. */
  Branches reversed() {
    int d = dimension();
    double[][] backwards = new double[first.length][first.length];
    for (int e = 0; e < first.length * first.length; e++) {
      int from = e / first.length;
      int to = e % first.length;
      backwards[from][to] = first[to] * transition[to][from] / first[from];
    }
    Matrices transposes = units.map(matrix -> Dense.transpose(matrix, d));
    return new Branches(transposes, logSizes, logChances, regimes, backwards, first);
  }

  /** Whether each component of a vector can reach every other. */
  boolean isIrreducible() {
    int d = dimension();
    BitSet filled = new BitSet();
    for (int e = 0; e < units.entries().length; e++) {
      if (units.entries()[e] != 0) {
        filled.set(e % (d * d));
      }
    }
    return new Digraph(d, (from, to) -> filled.get(to * d + from)).components().size() == 1;
  }

  int dimension() {
    return units.d();
  }

  int count() {
    return regimes.length;
  }

  int regimeCount() {
    return first.length;
  }

  /** Returns log₂ of a branch's weight in a moment, but for its transition and unit matrix. */
  double logFactor(int branch, double q) {
    return logChances[branch] + q * logSizes[branch];
  }

  /**
   * Returns each branch's share of the q-th moment, for a step that leaves a regime.
   *
   * @param logStretches log₂ of the factor by which each unit matrix stretches a typical vector
   */
  double[] shares(int from, double[] logStretches, double q) {
    return Logs.shares(
        Dense.tabulate(
            count(),
            branch ->
                Elementary.log2(transition[from][regimes[branch]])
                    + logFactor(branch, q)
                    + q * logStretches[branch]));
  }
}
