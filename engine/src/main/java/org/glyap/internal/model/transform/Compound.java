package org.glyap.internal.model.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.FunctionModel;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.Steered;
import org.glyap.internal.model.Trait;

/**
 * The matrices of k×k minors, which stretch k-volumes as the matrices themselves stretch lengths.
 */
public final class Compound {
  /** A larger compound is of no use to any method. */
  private static final int LARGEST = 30;

  /** Expanding minors by rows takes 2^k formulas for each. */
  private static final int LARGEST_EXPANDED = 8;

  private static final int LARGEST_BASE = 46;

  private Compound() {}

  /** Returns the binomial coefficient C(d, k), which is the dimension of the k-th compound. */
  public static double dimension(int d, int k) {
    double count = 1;
    for (int i = 1; i <= k; i++) {
      count = count * (d - k + i) / i;
    }
    return count;
  }

  /** The compound of a model that takes steps by matrices, unless it is too large. */
  public static Optional<Model> of(Model base, int k) {
    int d = base.dimension();
    if (Capability.CONTINUOUS_TIME.isIn(base)) {
      return k == d ? trace(base) : Optional.empty();
    }
    Optional<Steered> steered = Capability.STEERED.of(base).filter(any -> d <= LARGEST_EXPANDED);
    if (!(Capability.INDEPENDENT.isIn(base) || Capability.CHOICE.isIn(base) || steered.isPresent())
        || dimension(d, k) > LARGEST
        || d > LARGEST_BASE) {
      return Optional.empty();
    }
    if (k == d && Trait.UNIT_DETERMINANT.isIn(base)) {
      return Optional.of(new FiniteSet(new Matrices(1, new double[] {1}), new double[] {1}));
    }
    List<int[]> subsets = new ArrayList<>();
    org.hipparchus.util.CombinatoricsUtils.combinationsIterator(d, k)
        .forEachRemaining(subsets::add);
    int size = subsets.size();
    if (steered.isPresent()) {
      StateFormulas written = steered.get().written().copy();
      return Optional.of(
          steered.get().remade(written.with(size, minors(written.matrix(), subsets))));
    }
    if (Capability.FORMULAS.isIn(base) && d <= LARGEST_EXPANDED) {
      Formulas formulas = Formulas.of(base).orElseThrow().copy();
      return Optional.of(formulas.with(size, minors(formulas, subsets)).model());
    }
    Model compound =
        Similarity.byEntry(
            base,
            size,
            (entries, at, i, j) -> minor(entries, at, d, subsets.get(i), subsets.get(j)));
    Set<Trait> inherited = EnumSet.of(Trait.UNIT_DETERMINANT, Trait.FAST_MIXING);
    if (k == d - 1) {
      // This compound is the inverse's transpose, up to signs and a factor.
      inherited.addAll(EnumSet.of(Trait.SMOOTHING, Trait.REGULAR));
    }
    inherited.retainAll(base.traits());
    return Optional.of(
        compound instanceof FunctionModel function ? function.with(inherited) : compound);
  }

  /** By Liouville's formula, a whole volume grows at the trace of an equation's coefficients. */
  private static Optional<Model> trace(Model equation) {
    int d = equation.dimension();
    if (Capability.WHITE_NOISE.isIn(equation)) {
      Similarity.Entry trace =
          (entries, at, i, j) ->
              IntStream.range(0, d).mapToDouble(m -> entries[at + m * d + m]).sum();
      return Optional.of(Similarity.byEntry(equation, 1, trace));
    }
    Optional<Steered> flow = Capability.STEERED.of(equation);
    if (flow.isEmpty()) {
      return Optional.empty();
    }
    StateFormulas written = flow.get().written().copy();
    int[] entries = written.matrix().entries();
    int trace = entries[0];
    for (int i = 1; i < d; i++) {
      trace = written.graph().sum(trace, entries[i * d + i]);
    }
    return Optional.of(flow.get().remade(written.with(1, trace)));
  }

  private static int[] minors(Formulas formulas, List<int[]> subsets) {
    int size = subsets.size();
    Map<Integer, Integer> known = new HashMap<>();
    return IntStream.range(0, size * size)
        .map(e -> minor(formulas, bits(subsets.get(e / size)), bits(subsets.get(e % size)), known))
        .toArray();
  }

  private static int bits(int[] subset) {
    return Arrays.stream(subset).map(i -> 1 << i).sum();
  }

  private static int minor(Formulas formulas, int rows, int columns, Map<Integer, Integer> known) {
    Graph graph = formulas.graph();
    Integer sum = known.get(rows << LARGEST_EXPANDED | columns);
    if (sum != null) {
      return sum;
    }
    int total = graph.constant(rows == 0 ? 1 : 0);
    int first = Integer.numberOfTrailingZeros(rows) * formulas.d();
    for (int rest = columns, place = 0; rest != 0; rest &= rest - 1, place++) {
      int entry = formulas.entries()[first + Integer.numberOfTrailingZeros(rest)];
      int smaller = minor(formulas, rows & (rows - 1), columns ^ Integer.lowestOneBit(rest), known);
      int term = graph.product(entry, smaller);
      total = place % 2 == 0 ? graph.sum(total, term) : graph.difference(total, term);
    }
    known.put(rows << LARGEST_EXPANDED | columns, total);
    return total;
  }

  private static double minor(double[] entries, int offset, int d, int[] rows, int[] columns) {
    int k = rows.length;
    double[] block = Dense.tabulate(k * k, e -> entries[offset + rows[e / k] * d + columns[e % k]]);
    double determinant = Dense.determinant(block, k);
    if (!Double.isFinite(determinant)
        || (Math.abs(determinant) < Double.MIN_NORMAL && Dense.solve(block, k, new double[0]))) {
      throw new Inapplicable(
          "a volume of these matrices is beyond the range of a double; use the method rmc");
    }
    return determinant;
  }

  /** Returns matrices whose products grow as the inverses' do, if formulas can give them. */
  public static Optional<MatrixModel> inverse(MatrixModel base) {
    int d = base.dimension();
    if (!Capability.FORMULAS.isIn(base) || d > LARGEST_EXPANDED) {
      return Optional.empty();
    }
    Formulas formulas = base.formulas().orElseThrow().copy();
    Map<Integer, Integer> known = new HashMap<>();
    int all = (1 << d) - 1;
    int determinant =
        Trait.UNIT_DETERMINANT.isIn(base)
            ? formulas.graph().constant(1)
            : minor(formulas, all, all, known);
    int[] nodes = new int[d * d];
    // Cramer's rule, but for a transposition and signs, which change no growth.
    for (int e = 0; e < nodes.length; e++) {
      int cofactor = minor(formulas, all ^ 1 << e / d, all ^ 1 << e % d, known);
      nodes[e] = formulas.graph().quotient(cofactor, determinant);
    }
    return formulas.graph().is(determinant, 0)
        ? Optional.empty()
        : Optional.of(formulas.with(d, nodes).model());
  }
}
