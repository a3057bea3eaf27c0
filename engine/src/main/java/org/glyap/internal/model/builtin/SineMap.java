package org.glyap.internal.model.builtin;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.glyap.internal.base.Require;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.law.Angle;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.law.Uniform;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Trait;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;
import org.jspecify.annotations.Nullable;

/**
 * The Jacobian of the alternating sine map: a product of shears, each of random strength. Shear i
 * adds amplitude·cos φᵢ times component i + 1 to component i, cyclically.
 */
public final class SineMap implements MatrixModel {
  private static final Law ANGLE = new Angle(new Uniform(0, 2 * Math.PI), true);

  private final double[] amplitudes;

  /** The shears, in the order in which they act. A factor of the map has only one. */
  private final int[] shears;

  private transient volatile @Nullable Formulas formulas;

  /** Two amplitudes for the plane, three for space. */
  public SineMap(double... amplitudes) {
    this(amplitudes.clone(), IntStream.range(0, amplitudes.length).toArray());
  }

  private SineMap(double[] amplitudes, int[] shears) {
    this.amplitudes = amplitudes;
    this.shears = shears;
    for (int i = 0; i < amplitudes.length; i++) {
      Require.between("parameter " + (char) ('a' + i), amplitudes[i], -1e150, 1e150);
    }
  }

  @Override
  public int dimension() {
    return amplitudes.length;
  }

  @Override
  public List<Law> laws() {
    return Collections.nCopies(shears.length, ANGLE);
  }

  @Override
  public Set<Trait> traits() {
    Set<Trait> traits = EnumSet.of(Trait.UNIT_DETERMINANT, Trait.BOUNDED, Trait.RESOLVED);
    if (amplitudes.length == 2) {
      traits.add(Trait.SYMPLECTIC);
    }
    // Without one of its shears the map leaves a subspace in place.
    boolean everyShear = shears.length == amplitudes.length;
    for (double amplitude : amplitudes) {
      everyShear &= amplitude != 0;
    }
    if (everyShear) {
      traits.add(Trait.SMOOTHING);
      traits.add(Trait.REGULAR);
    }
    return traits;
  }

  @Override
  public void matrix(double[] angles, double[] out) {
    System.arraycopy(formulas().orElseThrow().matrix(angles), 0, out, 0, dimension() * dimension());
  }

  /** The baseline of benchmarks must not be slow, so the whole map is spelt out as a user would. */
  @Override
  public double[][] draw(SplittableRandom random) {
    if (shears.length == 1 || shears[0] != 0) {
      return MatrixModel.super.draw(random);
    }
    double s = amplitudes[0] * Math.cos(2 * Math.PI * random.nextDouble());
    double t = amplitudes[1] * Math.cos(2 * Math.PI * random.nextDouble());
    if (amplitudes.length == 2) {
      return new double[][] {{1, s}, {t, 1 + s * t}};
    }
    double u = amplitudes[2] * Math.cos(2 * Math.PI * random.nextDouble());
    return new double[][] {{1, s, 0}, {0, 1, t}, {u, u * s, 1}};
  }

  @Override
  public Mover mover(Tile tile) {
    Row turns = tile.row();
    return new Mover() {
      @Override
      public boolean isPlain() {
        return true;
      }

      @Override
      public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
        int d = amplitudes.length;
        for (int turn = 0; turn < shears.length; turn++) {
          int i = shears[turn];
          if (turn == 1) {
            draws.secondAngle(kernel, turn, turns, turns, n);
          } else {
            draws.uniform(kernel, turn, turns, n);
          }
          kernel.shear(amplitudes[i], turns, rows[(i + 1) % d], rows[i], n);
        }
      }
    };
  }

  @Override
  public List<SineMap> factors() {
    return Arrays.stream(shears).mapToObj(i -> new SineMap(amplitudes, new int[] {i})).toList();
  }

  /** The inverse matrices: the shears act last to first, since cos φ and −cos φ have one law. */
  public SineMap inverse() {
    int[] reversed = new int[shears.length];
    Arrays.setAll(reversed, turn -> shears[shears.length - 1 - turn]);
    return new SineMap(amplitudes, reversed);
  }

  /** The same map, with components in units of 2 to these powers. */
  public SineMap scaled(int[] powers) {
    double[] others = new double[amplitudes.length];
    Arrays.setAll(
        others, i -> Math.scalb(amplitudes[i], powers[(i + 1) % others.length] - powers[i]));
    return new SineMap(others, shears);
  }

  @Override
  public Optional<Formulas> formulas() {
    Formulas known = formulas != null ? formulas : written();
    formulas = known;
    return Optional.of(known);
  }

  private Formulas written() {
    int d = amplitudes.length;
    Graph graph = new Graph();
    int[] entries = new int[d * d];
    for (int e = 0; e < entries.length; e++) {
      entries[e] = graph.constant(e % (d + 1) == 0 ? 1 : 0);
    }
    for (int turn = 0; turn < shears.length; turn++) {
      int i = shears[turn];
      int angle = graph.input(shears.length == 1 ? 0 : i);
      int shear = graph.times(amplitudes[i], graph.apply(Operator.COS, angle));
      for (int j = 0; j < d; j++) {
        int added = graph.apply(Operator.MULTIPLY, shear, entries[(i + 1) % d * d + j]);
        entries[i * d + j] = graph.apply(Operator.ADD, entries[i * d + j], added);
      }
    }
    return new Formulas(d, graph, entries, laws());
  }
}
