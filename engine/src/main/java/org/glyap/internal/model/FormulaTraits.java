package org.glyap.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.formula.Algebra;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.formula.Range;
import org.glyap.internal.math.law.Angle;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.law.Uniform;
import org.glyap.internal.math.linear.Dense;

/** Proves the traits of a matrix of formulas, and leaves out any that it cannot prove. */
final class FormulaTraits {
  private static final Set<Operator> KINKS =
      EnumSet.of(
          Operator.ABS,
          Operator.SIGN,
          Operator.MIN,
          Operator.MAX,
          Operator.WHEN,
          Operator.FLOOR,
          Operator.MOD,
          Operator.ATAN2);
  private static final int TRIALS = 128;
  private static final int LARGEST_TESTED = 16;
  private static final double ROUNDING = 1e-13;

  private final Formulas formulas;
  private final int d;
  private final Graph graph;
  private final int[] entries;
  private final List<Law> laws;
  private final List<Range> ranges;

  FormulaTraits(Formulas formulas) {
    this.formulas = formulas;
    d = formulas.d();
    graph = formulas.graph();
    entries = formulas.entries();
    // A model that was made from another must find its angles afresh.
    laws =
        formulas.laws().stream()
            .map(law -> law instanceof Angle angle ? angle.turn() : law)
            .toList();
    ranges = formulas.ranges();
  }

  List<Range> ranges() {
    return ranges;
  }

  /** The laws, with the angles that appear only in sines and cosines marked as such. */
  List<Law> laws() {
    List<Set<Operator>> uses =
        laws.stream().<Set<Operator>>map(law -> EnumSet.noneOf(Operator.class)).toList();
    BiConsumer<Integer, Operator> note =
        (operand, operator) -> {
          if (graph.node(operand).operator() == Operator.INPUT) {
            uses.get(graph.node(operand).left()).add(operator);
          }
        };
    for (int i = 0; i < graph.size(); i++) {
      Graph.Node node = graph.node(i);
      if (node.operator().arity() > 0) {
        note.accept(node.left(), node.operator());
        note.accept(node.right(), node.operator());
      }
    }
    Arrays.stream(entries).forEach(entry -> note.accept(entry, Operator.INPUT));
    List<Law> marked = new ArrayList<>(laws);
    for (int i = 0; i < marked.size(); i++) {
      if (laws.get(i) instanceof Uniform turn
          && turn.high() - turn.low() == 2 * Math.PI
          && EnumSet.of(Operator.SIN, Operator.COS).containsAll(uses.get(i))) {
        marked.set(i, new Angle(turn, !uses.get(i).contains(Operator.SIN)));
      }
    }
    return List.copyOf(marked);
  }

  Set<Trait> traits() {
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    for (Trait trait : Trait.values()) {
      if (isProved(trait)) {
        traits.add(trait);
      }
    }
    return Collections.unmodifiableSet(traits);
  }

  private boolean isProved(Trait trait) {
    return switch (trait) {
      case AFFINE -> Arrays.stream(Algebra.degrees(graph)).allMatch(degree -> degree <= 1);
      case BOUNDED -> Arrays.stream(entries).allMatch(entry -> ranges.get(entry).isBounded());
      case NON_NEGATIVE -> Arrays.stream(entries).allMatch(e -> ranges.get(e).low().sign() >= 0);
      case POSITIVE -> Arrays.stream(entries).allMatch(this::isPositive);
      case UNIT_DETERMINANT -> d <= LARGEST_TESTED && isIdentity(this::hasUnitDeterminant);
      case SYMPLECTIC -> d <= LARGEST_TESTED && d % 2 == 0 && isIdentity(this::isSymplectic);
      case SMOOTHING -> d == 2 && turnsByVaryingAngles();
      default -> false;
    };
  }

  private boolean isPositive(int node) {
    return ranges.get(node).low().sign() > 0 || graph.node(node).operator() == Operator.EXP;
  }

  /** Whether the node may pass from one analytic piece to another. */
  private boolean isKink(int number) {
    Graph.Node node = graph.node(number);
    boolean root =
        node.operator() == Operator.SQRT
            || (node.operator() == Operator.POWER
                && !(graph.isConstant(node.right()) && graph.node(node.right()).value() % 1 == 0));
    return KINKS.contains(node.operator())
        || (root
            && ranges.get(node.left()).touchesZero()
            && graph.node(node.left()).operator() != Operator.INPUT);
  }

  /** Whether a node may be flat where it is tried, and yet not everywhere. */
  private boolean mayHide(int number, double value) {
    Operator operator = graph.node(number).operator();
    boolean steep = operator == Operator.EXP || operator == Operator.POWER;
    return isKink(number) || operator == Operator.TANH || (steep && Math.abs(value) < 1e-9);
  }

  /**
   * An analytic identity that holds at random points holds everywhere. So each kink, step or narrow
   * peak is replaced by a free variable, and each discrete variable by a continuous one.
   */
  private boolean isIdentity(Predicate<double[]> identity) {
    SplittableRandom random = new SplittableRandom(1);
    ToDoubleBiFunction<Integer, Double> freed =
        (node, value) -> mayHide(node, value) ? random.nextDouble(0.1, 0.9) : value;
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] inputs =
          Dense.tabulate(laws.size(), i -> trialValue(laws.get(i), random.nextDouble()));
      if (!identity.test(formulas.matrix(inputs, freed))) {
        return false;
      }
    }
    return true;
  }

  private static double trialValue(Law law, double uniform) {
    return law instanceof Discrete
        ? law.low() + (law.high() - law.low()) * uniform
        : law.quantile(0.01 + 0.98 * uniform);
  }

  private boolean hasUnitDeterminant(double[] a) {
    double bound = 1;
    for (double[] row : Dense.rows(a, d)) {
      bound *= Math.max(1, Norms.largest(row));
    }
    return Math.abs(Math.abs(Dense.determinant(a, d)) - 1) <= Math.min(1e-9, ROUNDING * bound);
  }

  private boolean isSymplectic(double[] a) {
    double[] form = new double[d * d];
    for (int i = 0; i < d / 2; i++) {
      form[i * d + i + d / 2] = 1;
      form[(i + d / 2) * d + i] = -1;
    }
    double[] image = Dense.congruent(form, a, d);
    return Norms.largest(Dense.combine(1, image, -Math.signum(image[d / 2]), form))
            <= Math.min(1e-9, ROUNDING * Math.pow(1 + Norms.largest(a), 2))
        && image[d / 2] != 0;
  }

  /**
   * Looks for a product that is conjugate to a rotation, by an angle that moves continuously with a
   * variable. Powers of such products take every direction to every other, with a density.
   */
  private boolean turnsByVaryingAngles() {
    SplittableRandom random = new SplittableRandom(1);
    boolean found = false;
    double[] previous = Dense.identity(2);
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] ranks = random.doubles(laws.size(), 0.001, 0.999).toArray();
      double[] a = matrixAt(ranks, 0);
      double[] nearby = matrixAt(ranks, 1e-5);
      if (Dense.determinant(a, 2) == 0) {
        return false;
      }
      for (double[] other : List.of(Dense.identity(2), previous)) {
        double cosine = squaredCosine(Dense.product(a, other, 2));
        found |=
            cosine > 0
                && cosine < 1 - 1e-6
                && Math.abs(cosine - squaredCosine(Dense.product(nearby, other, 2))) > 1e-11;
      }
      previous = a;
    }
    // A singular matrix of positive probability would leave the inverse undefined.
    return found
        && (isIdentity(this::hasUnitDeterminant)
            || (laws.stream().noneMatch(Discrete.class::isInstance)
                && IntStream.range(0, graph.size()).noneMatch(this::isKink)));
  }

  private double[] matrixAt(double[] ranks, double nudge) {
    double[] inputs = new double[ranks.length];
    for (int i = 0; i < inputs.length; i++) {
      Law law = laws.get(i);
      inputs[i] = law.quantile(ranks[i] + (law instanceof Discrete ? 0 : nudge * ranks[i]));
    }
    return formulas.matrix(inputs);
  }

  private static double squaredCosine(double[] a) {
    return Math.pow(a[0] + a[3], 2) / (4 * Dense.determinant(a, 2));
  }
}
