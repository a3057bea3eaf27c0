package org.glyap.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import org.glyap.internal.math.formula.Algebra;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.formula.Range;
import org.glyap.internal.math.law.Angle;
import org.glyap.internal.math.law.Continuous;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Dense;

/**
 * A matrix as formulas in independent variables, which is what proofs and rewriting work on. The
 * graph is never changed: an edit works on a {@link #copy}.
 *
 * @param entries the node of each entry, row after row
 */
public record Formulas(int d, Graph graph, int[] entries, List<Law> laws) implements Serializable {
  /** A power above this is as likely as any function to hide a narrow peak. */
  public static final int HIGHEST_DEGREE = 8;

  private static final double MOST_VISITS = 2e7;

  /** A model's matrix as formulas, where it can be written so. */
  public static Optional<Formulas> of(Model model) {
    return Capability.INDEPENDENT.of(model).flatMap(MatrixModel::formulas);
  }

  /** Returns a copy on a new graph, which may be added to. */
  public Formulas copy() {
    Graph into = new Graph();
    return new Formulas(d, into, graph.copy(entries, into, node -> Graph.KEEP), laws);
  }

  /** Returns the matrix whose entries are other nodes of this graph. */
  public Formulas with(int size, int... nodes) {
    return new Formulas(size, graph, nodes, laws);
  }

  /** Returns a copy without the nodes and variables that the entries do not use. */
  public Formulas trimmed() {
    Graph.Extract extract = graph.extract(entries);
    List<Law> used = Arrays.stream(extract.inputs()).mapToObj(laws::get).toList();
    return new Formulas(d, extract.graph(), extract.nodes(), used);
  }

  /** The model, which is a finite set if there are few outcomes. */
  public MatrixModel model() {
    return FormulaModel.of(trimmed());
  }

  /** The range of every node. */
  public List<Range> ranges() {
    return Range.ofNodes(graph, laws.stream().map(law -> Range.of(law.low(), law.high())).toList());
  }

  /** A value of each variable from the middle of its law. */
  public double[] typical(SplittableRandom random) {
    return Dense.tabulate(laws.size(), i -> laws.get(i).quantile(0.05 + 0.9 * random.nextDouble()));
  }

  /** The matrix at some values of the variables. */
  public double[] matrix(double[] inputs) {
    return matrix(inputs, (node, value) -> value);
  }

  /**
   * The matrix at some values.
   *
   * @param replacement gives a node another value, from its number and its own
   */
  public double[] matrix(double[] inputs, ToDoubleBiFunction<Integer, Double> replacement) {
    double[] values = new double[graph.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = replacement.applyAsDouble(i, graph.evaluate(i, inputs, values));
    }
    return Arrays.stream(entries).mapToDouble(entry -> values[entry]).toArray();
  }

  /**
   * The matrix with a random number for each variable and for each function that is no polynomial.
   * A linear relation that holds among these holds for every draw, however rare.
   */
  public double[] generic(SplittableRandom random) {
    double[] inputs = new double[laws.size()];
    for (int i = 0; i < inputs.length; i++) {
      Law law = laws.get(i);
      double size =
          law instanceof Discrete
              ? Math.max(-law.low(), law.high())
              : Math.max(-law.quantile(0.1), law.quantile(0.9));
      inputs[i] = size * (0.5 + random.nextDouble());
    }
    return matrix(
        inputs, (node, value) -> isLowPolynomial(node) ? value : 0.5 + random.nextDouble());
  }

  private boolean isLowPolynomial(int number) {
    Graph.Node node = graph.node(number);
    boolean steep =
        node.operator() == Operator.POWER && graph.node(node.right()).value() > HIGHEST_DEGREE;
    return Algebra.isPolynomial(graph, number) && !steep;
  }

  /** Whether a node is the sine or cosine of a whole turn, which rules treat as a polynomial. */
  public boolean isHarmonic(int number) {
    Graph.Node node = graph.node(number);
    return (node.operator() == Operator.SIN || node.operator() == Operator.COS)
        && graph.node(node.left()).operator() == Operator.INPUT
        && laws.get(graph.node(node.left()).left()) instanceof Angle;
  }

  /** A bound on the entries' degree in each variable. */
  public double[] degrees() {
    double[] degrees = new double[laws.size()];
    if ((double) degrees.length * graph.size() > MOST_VISITS) {
      Arrays.fill(degrees, degree(variable -> true));
    } else {
      Arrays.setAll(degrees, chosen -> degree(variable -> variable == chosen));
    }
    return degrees;
  }

  private double degree(IntPredicate counted) {
    IntToDoubleFunction ofVariable =
        number -> {
          Graph.Node node = graph.node(isHarmonic(number) ? graph.node(number).left() : number);
          return node.operator() != Operator.INPUT ? Double.NaN : counted.test(node.left()) ? 1 : 0;
        };
    double[] all = Algebra.degrees(graph, ofVariable);
    return Arrays.stream(entries).mapToDouble(entry -> all[entry]).max().orElseThrow();
  }

  /** Rewrites each chosen variable in its coordinate t, which {@link Continuous} describes. */
  public Formulas charted(IntPredicate chosen) {
    Graph into = new Graph();
    IntUnaryOperator replacement =
        number -> {
          Graph.Node node = graph.node(number);
          boolean complement = node.operator() == Operator.SUBTRACT && graph.is(node.left(), 1);
          Graph.Node input = complement ? graph.node(node.right()) : node;
          if (input.operator() != Operator.INPUT
              || !chosen.test(input.left())
              || !(laws.get(input.left()) instanceof Continuous law)) {
            return Graph.KEEP;
          }
          int t = into.input(input.left());
          return complement ? law.complement(into, t) : law.variable(into, t);
        };
    return new Formulas(d, into, graph.copy(entries, into, replacement), laws);
  }
}
