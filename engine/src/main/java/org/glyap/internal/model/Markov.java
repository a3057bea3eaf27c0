package org.glyap.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.base.Caution;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.base.Require;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.law.Uniform;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Digraph;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.math.linear.Perron;
import org.glyap.internal.math.linear.Wide;
import org.glyap.internal.model.mover.ChainMover;
import org.glyap.internal.rmc.Mover;

/**
 * Switching among finitely many matrices by a Markov chain. A particle's state is the index of its
 * last matrix, or the number of matrices before the first.
 */
public final class Markov implements BasicModel, MatrixChoice {
  private static final double SUM_TOLERANCE = 1e-9;

  /** Rows this near to summing to 1 were rounded when they were typed. */
  private static final double ROUNDED = 0.02;

  private final Matrices matrices;
  private final double[][] transition;
  private final double[] first;

  /**
   * log₂ of a weight that each transition carries besides its probability; no rows if none does.
   */
  private final double[][] logFactors;

  private final Discrete[] next;
  private final FiniteSet equallyLikely;
  private final transient List<Caution> cautions = new ArrayList<>();

  private Markov(Matrices matrices, double[][] transition, double[] first, double[][] logFactors) {
    this.matrices = matrices;
    this.transition = transition;
    this.first = first;
    this.logFactors = logFactors;
    next = laws(transition, first);
    equallyLikely = FiniteSet.of(matrices);
  }

  private static Discrete[] laws(double[][] transition, double[] first) {
    return Stream.concat(Arrays.stream(transition), Stream.of(first))
        .map(Markov::law)
        .toArray(Discrete[]::new);
  }

  /**
   * Checks the transition matrix, whose row i holds the probabilities after matrix i. The first
   * matrix is equally likely to be any.
   */
  public Markov(Matrices matrices, double[][] given) {
    this.matrices = matrices;
    int count = matrices.count();
    if (given.length != count || Arrays.stream(given).anyMatch(row -> row.length != count)) {
      throw new IllegalArgumentException(
          "the transition matrix must be %s×%s, since there are %s matrices"
              .formatted(count, count, count));
    }
    transition = new double[count][];
    Arrays.setAll(transition, i -> checkedRow(given, i));
    first = Dense.filled(count, 1.0 / count);
    logFactors = new double[0][];
    next = laws(transition, first);
    equallyLikely = FiniteSet.of(matrices);
  }

  private double[] checkedRow(double[][] given, int i) {
    for (int j = 0; j < given.length; j++) {
      Require.nonNegative(
          "row " + (i + 1) + ", column " + (j + 1) + " of the transition matrix", given[i][j]);
    }
    double sum = Arrays.stream(given[i]).sum();
    if (Math.abs(sum - 1) > SUM_TOLERANCE) {
      String problem = "row " + (i + 1) + " of the transition matrix sums to " + Numbers.brief(sum);
      double slack = Math.min(ROUNDED, Math.abs(sum - 1) / 2);
      double[] columns =
          Dense.tabulate(given.length, j -> Arrays.stream(given).mapToDouble(row -> row[j]).sum());
      if (Arrays.stream(columns).allMatch(total -> Math.abs(total - 1) < slack)) {
        throw new IllegalArgumentException(
            problem
                + ", but its columns sum to 1: transpose it, so that row i holds the probabilities"
                + " of the next matrix after matrix i");
      }
      if (Math.abs(sum - 1) > ROUNDED) {
        throw new IllegalArgumentException(problem + ", and must sum to 1");
      }
      cautions.add(
          new Caution(Concern.PROBABILITIES_NORMALISED, problem + ", so the rows were normalised"));
    }
    return Dense.times(1 / sum, given[i]);
  }

  private static Discrete law(double[] probabilities) {
    int[] possible =
        IntStream.range(0, probabilities.length).filter(i -> probabilities[i] > 0).toArray();
    return new Discrete(
        Arrays.stream(possible).asDoubleStream().toArray(),
        Arrays.stream(possible).mapToDouble(i -> probabilities[i]).toArray());
  }

  public List<Caution> cautions() {
    return List.copyOf(cautions);
  }

  @Override
  public Matrices matrices() {
    return matrices;
  }

  @Override
  public Markov with(Matrices others) {
    return new Markov(others, transition, first, logFactors);
  }

  @Override
  public double weight(int from, int to) {
    return transition[from][to]
        * (logFactors.length == 0 ? 1 : Elementary.exp2(logFactors[from][to]));
  }

  @Override
  public DoubleStream chances() {
    return Arrays.stream(transition).flatMapToDouble(Arrays::stream).filter(chance -> chance > 0);
  }

  /** A copy of the transition matrix. */
  public double[][] transitions() {
    return Arrays.stream(transition).map(double[]::clone).toArray(double[][]::new);
  }

  /** Which matrix can follow which. */
  public Digraph graph() {
    return new Digraph(transition.length, (from, to) -> transition[from][to] > 0);
  }

  /** Returns this chain, which must be irreducible, begun in its stationary law. */
  public Markov stationary() {
    return new Markov(matrices, transition, Perron.stationary(transition), logFactors);
  }

  /** Whether a step leaves the law of the first matrix as it is. */
  public boolean isStationary() {
    return IntStream.range(0, first.length).allMatch(this::isBalanced);
  }

  private boolean isBalanced(int to) {
    double arriving = 0;
    double leaving = 0;
    for (int other = 0; other < first.length; other++) {
      arriving += other == to ? 0 : first[other] * transition[other][to];
      leaving += other == to ? 0 : first[to] * transition[to][other];
    }
    return Math.abs(arriving - leaving) <= 1e-9 * leaving + Double.MIN_NORMAL;
  }

  @Override
  public double first(int index) {
    return first[index];
  }

  /** Returns the chain of the paths that stay among some states. Each must lead to one of them. */
  public Markov within(int[] states) {
    int count = states.length;
    double[][] rows = new double[count][];
    double[][] factors = new double[count][count];
    boolean leaks = false;
    for (int i = 0; i < count; i++) {
      int from = states[i];
      double[] row = Arrays.stream(states).mapToDouble(to -> weight(from, to)).toArray();
      double staying = Arrays.stream(row).sum();
      rows[i] = Dense.times(1 / staying, row);
      Arrays.fill(factors[i], Elementary.log2(staying));
      leaks |= Math.abs(staying - 1) > 1e-15;
    }
    return new Markov(
        matrices.keep(states),
        rows,
        Dense.filled(count, 1.0 / count),
        leaks ? factors : new double[0][]);
  }

  /**
   * A chain with the same moments, which follows other probabilities half of the time.
   *
   * @param worth a value for each state, whose ratios cancel along a path and keep its weights
   *     level
   */
  public Markov tilted(double[][] other, Wide[] worth) {
    int count = transition.length;
    double[][] rows = new double[count][];
    double[][] factors = new double[count][count];
    for (int from = 0; from < count; from++) {
      rows[from] = Dense.combine(0.5, transition[from], 0.5, other[from]);
      for (int to = 0; to < count; to++) {
        Wide factor = worth[to].over(worth[from]).times(weight(from, to) / rows[from][to]);
        factors[from][to] = transition[from][to] > 0 ? factor.log() / Elementary.LN2 : 0;
      }
    }
    return new Markov(matrices, rows, first, factors);
  }

  @Override
  public int dimension() {
    return matrices.d();
  }

  @Override
  public int rows() {
    return dimension() + 1;
  }

  @Override
  public double[] particle(double[] start) {
    double[] particle = Arrays.copyOf(start, rows());
    particle[dimension()] = matrices.count();
    return particle;
  }

  @Override
  public List<Law> laws() {
    return List.of(Uniform.UNIT);
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.NONE
        .and(Capability.LIST, this)
        .and(Capability.CHOICE, this)
        .and(Capability.CHAIN, this);
  }

  @Override
  public Set<Trait> traits() {
    Set<Trait> traits = EnumSet.of(Trait.NON_NEGATIVE, Trait.POSITIVE);
    traits.retainAll(equallyLikely.traits());
    traits.addAll(EnumSet.of(Trait.BOUNDED, Trait.RESOLVED));
    return traits;
  }

  @Override
  public double cost() {
    return 5 + equallyLikely.cost();
  }

  @Override
  public Mover mover(Tile tile) {
    return new ChainMover(dimension(), next, logFactors, equallyLikely.mover(tile), tile);
  }

  /**
   * Returns matrices that need no chain, for vectors with a block for each last matrix. Matrix m
   * takes the blocks of the matrices that it may follow into its own block, and sends the rest to
   * zero.
   */
  public Matrices lifted() {
    int d = dimension();
    int size = d * matrices.count();
    double[] entries = new double[matrices.count() * size * size];
    for (int row = 0; row < size; row++) {
      int to = row / d;
      for (int from = 0; from < matrices.count(); from++) {
        if (transition[from][to] > 0) {
          System.arraycopy(
              matrices.entries(), row * d, entries, (to * size + row) * size + from * d, d);
        }
      }
    }
    return new Matrices(size, entries);
  }
}
