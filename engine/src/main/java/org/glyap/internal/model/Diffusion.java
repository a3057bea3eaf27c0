package org.glyap.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.math.law.Normal;
import org.glyap.internal.math.law.Rule;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.math.linear.Units;

/** The linear equation dX = drift·X dt + Σ noiseⱼ·X ∘ dWⱼ, in Stratonovich's sense. */
public final class Diffusion implements Listed, Equation {
  /** Four Gauss–Hermite values have a normal variable's moments up to the seventh. */
  public static final Rule INCREMENTS = Normal.STANDARD.rule(4);

  /**
   * Increments for probabilities. Sums of {@link #INCREMENTS} cluster; these fill the line. They
   * lie 0.03 deviations apart near 0, which moves the chance of a passage in one step by about
   * 10⁻⁴. Over more steps those errors cancel.
   */
  private static final Rule DENSE_INCREMENTS = unevenRule(0.02, 140);

  /** These lie ten times further apart, for matrices that are too large to list so often. */
  public static final Rule SPARSER_INCREMENTS = unevenRule(0.2, 12);

  private static final int LARGEST_DENSE = 16;

  /** The steps in the time that the drift takes to turn a vector by one radian. */
  private static final double DRIFT_STEPS = 5;

  private static final int BALANCINGS = 4;

  private final int d;
  private final double[] drift;
  private final List<double[]> noise;

  /** Takes the drift, then each noise matrix. */
  public Diffusion(Matrices matrices, boolean ito) {
    d = matrices.d();
    noise = List.copyOf(matrices.list().subList(1, matrices.count()));
    drift = Dense.combine(1, matrices.get(0), ito ? -1 : 0, correction());
  }

  /** The drift, in Stratonovich's sense, and then the noise. */
  @Override
  public Matrices matrices() {
    return new Matrices(
        d,
        Stream.concat(Stream.of(drift), noise.stream()).flatMapToDouble(Arrays::stream).toArray());
  }

  @Override
  public Diffusion with(Matrices others) {
    return new Diffusion(others, false);
  }

  private double[] correction() {
    double[] sum = new double[d * d];
    for (double[] matrix : noise) {
      sum = Dense.combine(1, sum, 0.5, Dense.product(matrix, matrix, d));
    }
    return sum;
  }

  /** The drift of the same equation in Itô's sense. */
  public double[] itoDrift() {
    return Dense.combine(1, drift, 1, correction());
  }

  public List<double[]> noise() {
    return noise;
  }

  @Override
  public double timeStep(double q) {
    double pace = pace(q);
    return pace == 0 ? 1 : 1 / pace;
  }

  /** Returns the steps that a unit of time needs, whatever the units of the components. */
  public double pace(double q) {
    double[] sizes = Dense.abs(drift);
    double pace = paceInOwnUnits(q);
    // Noise is a rate's square root, so how it weighs beside the drift depends on the pace itself.
    for (int round = 0; round < BALANCINGS && d > 1 && pace > 0; round++) {
      double weight = Math.sqrt(pace / DRIFT_STEPS);
      double[] all = sizes;
      for (double[] matrix : noise) {
        all = Dense.combine(1, all, weight, Dense.abs(matrix));
      }
      pace = Math.min(pace, inUnits(Units.balancing(all, d, true)).paceInOwnUnits(q));
    }
    return pace;
  }

  private Diffusion inUnits(int[] powers) {
    double[] entries = matrices().entries();
    Arrays.setAll(entries, e -> Math.scalb(entries[e], powers[e % d] - powers[e / d % d]));
    return with(new Matrices(d, entries));
  }

  private double paceInOwnUnits(double q) {
    double strength =
        noise.stream().mapToDouble(matrix -> StrictMath.exp(2 * Dense.logNorm(matrix, d))).sum();
    double trace = IntStream.range(0, d).mapToDouble(i -> drift[i * d + i]).sum();
    double rate =
        StrictMath.exp(Dense.logNorm(Dense.combine(1, drift, -trace / d, Dense.identity(d)), d));
    return DRIFT_STEPS * rate + 10 * strength * Math.max(1, q * q / 9) + 0.01 * Math.abs(trace);
  }

  static Rule denseIncrements(int d) {
    return d <= LARGEST_DENSE ? DENSE_INCREMENTS : SPARSER_INCREMENTS;
  }

  /** The trapezoid rule for a normal variable 1.5 sinh t, with some nodes on each side of 0. */
  private static Rule unevenRule(double spacing, int count) {
    double[] nodes =
        IntStream.rangeClosed(-count, count)
            .mapToDouble(k -> 1.5 * StrictMath.sinh(spacing * k))
            .toArray();
    DoubleUnaryOperator weight = x -> StrictMath.exp(-x * x / 2) * StrictMath.hypot(1.5, x);
    return Rule.normalised(nodes, Arrays.stream(nodes).map(weight).toArray());
  }

  @Override
  public Model steps(double dt, Rule increments) {
    return noise.isEmpty()
        ? new FiniteSet(
            new Matrices(d, Dense.exponential(Dense.times(dt, drift), d)), new double[] {1})
        : new Composite(factors(dt, increments));
  }

  /**
   * A symmetric splitting of a step with noise: each term acts alone, through its exact
   * exponential, with half steps around the last noise and half of the drift at each end. Each
   * factor is then a small finite set.
   */
  public List<FiniteSet> factors(double dt, Rule increments) {
    List<FiniteSet> factors = new ArrayList<>();
    double[] half = Dense.exponential(Dense.times(dt / 2, drift), d);
    int last = noise.size() - 1;
    for (int position = -last; position <= last; position++) {
      double deviation = Math.sqrt(position == 0 ? dt : dt / 2);
      double[] term = noise.get(last - Math.abs(position));
      Matrices kicks =
          Matrices.tabulate(
              d,
              increments.size(),
              i -> Dense.exponential(Dense.times(deviation * increments.nodes()[i], term), d));
      kicks = position == -last ? kicks.map(kick -> Dense.product(kick, half, d)) : kicks;
      kicks = position == last ? kicks.map(kick -> Dense.product(half, kick, d)) : kicks;
      factors.add(new FiniteSet(kicks, increments.weights()));
    }
    return factors;
  }

  /**
   * One noise needs one factor, and a plain list can be drawn by each matrix's share of a moment.
   */
  @Override
  public Model paths(double dt) {
    return noise.size() == 1 ? factors(dt, denseIncrements(d)).get(0) : Equation.super.paths(dt);
  }

  @Override
  public VectorNoise vectorNoise() {
    return new VectorNoise(noise);
  }

  @Override
  public double states(int level) {
    return 1;
  }

  @Override
  public Coupled coupled(int level) {
    return new Coupled(List.of(this), new double[1]);
  }

  @Override
  public int dimension() {
    return d;
  }

  @Override
  public Capabilities capabilities() {
    return Equation.super
        .capabilities()
        .and(Capability.LIST, this)
        .and(Capability.WHITE_NOISE, this);
  }

  @Override
  public Set<Trait> traits() {
    return EnumSet.of(Trait.RESOLVED);
  }
}
