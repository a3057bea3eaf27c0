package org.glyap.internal.math.law;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.math.linear.Dense;

/** Finitely many values, each of positive probability, drawn in constant time. */
public final class Discrete implements Law {
  /** Up to this many values are chosen in lanes, by comparison; more need an alias table. */
  public static final int FEW = 8;

  /** A run may see too little of a value that is less likely than this. */
  public static final double RARE = 1e-3;

  private final double[] values;
  private final double[] probabilities;
  private final double[] cuts;
  private final int[] aliases;

  /** Takes ownership of the arrays; the probabilities sum to 1. */
  public Discrete(double[] values, double[] probabilities) {
    this.values = values;
    this.probabilities = probabilities;
    int n = values.length;
    aliases = new int[n > FEW ? n : 0];
    if (n > FEW) {
      cuts = new double[n];
      buildAliases();
    } else {
      cuts = Arrays.copyOf(probabilities, n - 1);
      for (int i = 1; i < cuts.length; i++) {
        cuts[i] += cuts[i - 1];
      }
    }
  }

  /** The law of an index from 0 up. */
  public static Discrete ofIndices(double[] probabilities) {
    return new Discrete(Dense.tabulate(probabilities.length, i -> i), probabilities);
  }

  /** Vose's construction; light cells fill the work list from the front, heavy from the back. */
  private void buildAliases() {
    int n = values.length;
    int[] work = new int[n];
    int lights = 0;
    int firstHeavy = n;
    for (int i = 0; i < n; i++) {
      cuts[i] = probabilities[i] * n;
      aliases[i] = i;
      work[cuts[i] < 1 ? lights++ : --firstHeavy] = i;
    }
    for (int next = 0; next < firstHeavy && firstHeavy < n; next++) {
      int heavy = work[firstHeavy];
      aliases[work[next]] = heavy;
      cuts[heavy] -= 1 - cuts[work[next]];
      if (cuts[heavy] < 1) {
        firstHeavy++;
      }
    }
  }

  /** The probability of each value of each discrete law among these. */
  public static DoubleStream chances(List<Law> laws) {
    return laws.stream()
        .filter(Discrete.class::isInstance)
        .map(Discrete.class::cast)
        .flatMapToDouble(law -> IntStream.range(0, law.size()).mapToDouble(law::probability));
  }

  public int size() {
    return values.length;
  }

  public double value(int index) {
    return values[index];
  }

  public double probability(int index) {
    return probabilities[index];
  }

  /**
   * Returns the uniform numbers at which the index rises, padded with infinities to the count. The
   * law must have at most {@link #FEW} values.
   */
  public double[] cuts(int count) {
    double[] padded = Arrays.copyOf(cuts, count);
    Arrays.fill(padded, cuts.length, count, Double.POSITIVE_INFINITY);
    return padded;
  }

  /** The index that a uniform number stands for. */
  public int index(double u) {
    if (aliases.length > 0) {
      double position = u * aliases.length;
      int cell = Math.min((int) position, aliases.length - 1);
      return position - cell < cuts[cell] ? cell : aliases[cell];
    }
    int index = 0;
    for (double cut : cuts) {
      index += u < cut ? 0 : 1;
    }
    return index;
  }

  /** Writes {@code table[offset + index(u)]} for each uniform number u. */
  public void lookUp(Kernel kernel, Row uniforms, double[] table, int offset, Row out, int n) {
    if (aliases.length == 0) {
      kernel.select(uniforms, cuts, table, offset, out, n);
      return;
    }
    for (int i = 0; i < n; i++) {
      out.set(i, table[offset + index(uniforms.get(i))]);
    }
  }

  @Override
  public double quantile(double u) {
    return values[index(u)];
  }

  @Override
  public void transform(Kernel kernel, Row uniforms, Row scratch, int n) {
    lookUp(kernel, uniforms, values, 0, uniforms, n);
  }

  @Override
  public double low() {
    return Arrays.stream(values).min().orElseThrow();
  }

  @Override
  public double high() {
    return Arrays.stream(values).max().orElseThrow();
  }

  @Override
  public Rule rule(int n) {
    return new Rule(values, probabilities);
  }

  @Override
  public boolean isTame(double order) {
    return Arrays.stream(probabilities).allMatch(probability -> probability >= RARE);
  }
}
