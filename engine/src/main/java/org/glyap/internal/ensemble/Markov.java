package org.glyap.internal.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.law.Discrete;
import org.glyap.internal.law.Law;
import org.glyap.internal.law.Uniform;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.text.Caution;
import org.glyap.internal.text.Numbers;
import org.glyap.internal.text.Require;

/**
 * Switching among finitely many matrices by a Markov chain. A particle's state is the index of its
 * last matrix, or the number of matrices before the first, which is equally likely to be any.
 */
public final class Markov implements Model {
  private static final double SUM_TOLERANCE = 1e-9;

  /** Rows this near to summing to 1 were rounded when they were typed. */
  private static final double ROUNDED = 0.02;

  private final Matrices matrices;
  private final double[][] transition;
  private final Discrete[] next;
  private final List<Caution> cautions = new ArrayList<>();

  /** Checks the transition matrix, whose row i holds the probabilities after matrix i. */
  public Markov(Matrices matrices, double[][] given) {
    this.matrices = matrices;
    int count = matrices.count();
    if (given.length != count || Arrays.stream(given).anyMatch(row -> row.length != count)) {
      throw new IllegalArgumentException(
          "the transition matrix must be "
              + count
              + "×"
              + count
              + ", since there are "
              + count
              + " matrices");
    }
    transition = new double[count][];
    next = new Discrete[count + 1];
    for (int i = 0; i < count; i++) {
      transition[i] = checkedRow(given, i);
      next[i] = law(transition[i]);
    }
    double[] equal = new double[count];
    Arrays.fill(equal, 1.0 / count);
    next[count] = law(equal);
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
      if (IntStream.range(0, given.length)
          .allMatch(
              j -> Math.abs(Arrays.stream(given).mapToDouble(row -> row[j]).sum() - 1) < slack)) {
        throw new IllegalArgumentException(
            problem
                + ", but its columns sum to 1: transpose it, so that row i holds the probabilities"
                + " of the next matrix after matrix i");
      }
      if (Math.abs(sum - 1) > ROUNDED) {
        throw new IllegalArgumentException(problem + ", and must sum to 1");
      }
      cautions.add(
          new Caution("probabilities-normalised", problem + ", so the rows were normalised"));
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

  public Matrices matrices() {
    return matrices;
  }

  /** The probability of one matrix after another. */
  public double transition(int from, int to) {
    return transition[from][to];
  }

  /** Whether an endless walk from this direction can be seen to die: see {@link Annihilation}. */
  public boolean mustVanish(double[] start) {
    int d = dimension();
    int count = matrices.count();
    if ((long) count * d > 256) {
      return Annihilation.isCertain(matrices, start);
    }
    // The chain as independent matrices on one copy of the space for each state.
    int size = count * d;
    double[] lifted = new double[count * size * size];
    double[] everywhere = new double[size];
    for (int to = 0; to < count; to++) {
      System.arraycopy(start, 0, everywhere, to * d, d);
      for (int e = 0; e < size * d; e++) {
        int column = e % size;
        lifted[(to * size + to * d + e / size) * size + column] =
            transition[column / d][to] * matrices.entries()[(to * d + e / size) * d + column % d];
      }
    }
    return Annihilation.isCertain(new Matrices(size, lifted), everywhere);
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
  public Set<Trait> traits() {
    return Dense.isNonNegative(matrices.entries())
        ? EnumSet.of(Trait.BOUNDED, Trait.ANALYTIC, Trait.NON_NEGATIVE)
        : EnumSet.of(Trait.BOUNDED, Trait.ANALYTIC);
  }

  @Override
  public double cost() {
    return 15 + dimension() * dimension();
  }

  @Override
  public Mover mover(int length) {
    double[] uniforms = new double[length];
    return new LaneMover(dimension()) {
      @Override
      void draw(Kernel kernel, Draws draws, int n) {
        draws.uniform(kernel, 0, uniforms, n);
      }

      @Override
      void apply(double[][] rows, int lane, double[] x, double[] out) {
        double[] state = rows[x.length];
        state[lane] = next[(int) state[lane]].quantile(uniforms[lane]);
        matrices.apply((int) state[lane], x, out);
      }
    };
  }
}
