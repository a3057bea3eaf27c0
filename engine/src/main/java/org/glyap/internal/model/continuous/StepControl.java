package org.glyap.internal.model.continuous;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.glyap.internal.math.formula.BlockProgram;
import org.glyap.internal.math.formula.Derivative;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.model.Draft;

/**
 * Writes the formulas that judge a step of a {@link FlowField}, and choose the next. They read the
 * start, the first and last slopes, the end, its two errors, the steps and the settings.
 */
final class StepControl {
  /** The rows of the settings. A frame in panels gives the squares of its own two errors. */
  static final int TOLERANCE = 0;

  static final int FRAME_ERRORS = 1;

  /** The rows that are written. */
  enum Verdict {
    /** The square of the error over the tolerance. The step stands if this is at most 1. */
    EXCESS,
    /** The same for the state alone. */
    EXCESS_OF_STATE,
    NEXT_STEP,
    /** The error of the vectors and the integrals. */
    ERROR,
    /** Positive if stability limited the step, and not accuracy. */
    STIFFNESS,
    /** The step times the divergence of the rates. */
    EXPANSION,
    /** The step over the longest that the {@link Guards} allow next. */
    CLOSING
  }

  // The bounds on a step's change are Hairer's. His safety factor of 0.9 has a quarter of Lorenz's
  // steps taken back.
  static final double LEAST_FACTOR = 1.0 / 3;
  private static final double MOST_FACTOR = 6;
  private static final double SAFETY = 0.8;

  /** A vector may err by this many tolerances, since its errors do not move the orbit. */
  private static final double VECTOR_ALLOWANCE = 10;

  /**
   * An error is weighed against the step's own change, so no unit and no origin matters. It is also
   * weighed against this share of the sizes that are rounded, or a path at rest would chase its
   * rounding.
   */
  private static final double ROUNDED_SHARE = 1e-4;

  /** The error of a variable below this is not controlled, which keeps squares in range. */
  static final double NEGLIGIBLE = 1e-140;

  /** A step is stiff if its error of order 5, squared, exceeds this share of that of order 3. */
  private static final double STIFF_RATIO = 0.01;

  private final Graph graph;
  private final int[] start;
  private final int[] first;
  private final int[] last;
  private final int[] end;
  private final int[][] estimates;
  private final int[] settings;
  private final int step;

  /** Takes the input nodes of a point's rows, and of the step. */
  StepControl(Draft draft, int[] point, int step) {
    graph = draft.graph;
    start = point;
    this.step = step;
    first = draft.vector(point.length);
    last = draft.vector(point.length);
    end = draft.vector(point.length);
    estimates = new int[][] {draft.vector(point.length), draft.vector(point.length)};
    settings = draft.vector(FRAME_ERRORS + 2);
  }

  /**
   * Compiles the formulas.
   *
   * @param rates those of the moving variables, which have the first rows
   */
  BlockProgram program(FlowField field, int[] rates, Guards guards) {
    int[] ofState = squaresOfState(rates);
    int[] ofVectors = {squaresOfVectors(field, 0), squaresOfVectors(field, 1)};
    int perTolerance =
        graph.quotient(graph.constant(1), graph.product(settings[TOLERANCE], settings[TOLERANCE]));
    double weight = 1 / (VECTOR_ALLOWANCE * VECTOR_ALLOWANCE);
    int errorOfVectors = Stages.squaredError(graph, ofVectors[0], ofVectors[1]);
    int excessOfState =
        graph.product(perTolerance, Stages.squaredError(graph, ofState[0], ofState[1]));
    int excess =
        graph.sum(excessOfState, graph.product(perTolerance, graph.times(weight, errorOfVectors)));
    // The error is of order 8, and the excess is its square.
    int root = excess;
    for (int halving = 0; halving < 4; halving++) {
      root = graph.apply(Operator.SQRT, root);
    }
    int factor =
        graph.apply(
            Operator.MIN,
            graph.constant(MOST_FACTOR),
            graph.quotient(graph.constant(SAFETY), root));
    int stiffness =
        graph.difference(
            graph.sum(ofState[0], graph.times(weight, ofVectors[0])),
            graph.times(STIFF_RATIO, graph.sum(ofState[1], graph.times(weight, ofVectors[1]))));
    int[] jacobian = Derivative.jacobian(graph, rates, Arrays.copyOf(start, rates.length));
    int divergence =
        graph.times(rates.length, RungeKutta.meanDiagonal(graph, jacobian, rates.length));
    int[] verdict = {
      excess,
      excessOfState,
      graph.product(step, factor),
      graph.apply(Operator.SQRT, errorOfVectors),
      stiffness,
      graph.product(step, divergence),
      guards.closing(this::atEnd, this::roundedSizes)
    };
    return new BlockProgram(
        graph,
        List.of(start, first, last, end, estimates[0], estimates[1], new int[] {step}, settings),
        List.of(verdict),
        field.lanes);
  }

  private int[] atEnd(int[] formulas) {
    Map<Integer, Integer> values = new HashMap<>();
    IntStream.range(0, start.length)
        .forEach(row -> values.put(graph.node(start[row]).left(), end[row]));
    return graph.substitute(formulas, values);
  }

  /** The mean squares over the variables, of both errors. */
  private int[] squaresOfState(int[] rates) {
    int[] rounded = roundedSizes(rates);
    int[][] shares = new int[2][rates.length];
    for (int k = 0; k < rates.length; k++) {
      int change =
          graph.sum(
              graph.sum(abs(first[k]), abs(last[k])), abs(graph.difference(end[k], start[k])));
      int floor =
          graph.times(ROUNDED_SHARE, graph.sum(abs(start[k]), graph.product(step, rounded[k])));
      int weight =
          graph.quotient(graph.constant(1), graph.plus(NEGLIGIBLE, graph.sum(change, floor)));
      shares[0][k] = graph.product(weight, estimates[0][k]);
      shares[1][k] = graph.product(weight, estimates[1][k]);
    }
    double mean = 1.0 / Math.max(1, rates.length);
    return new int[] {graph.times(mean, square(shares[0])), graph.times(mean, square(shares[1]))};
  }

  private int squaresOfVectors(FlowField field, int estimate) {
    int[] error = estimates[estimate];
    int sum =
        graph.sum(
            settings[FRAME_ERRORS + estimate],
            square(
                Arrays.stream(field.integralRows)
                    .filter(row -> row >= 0)
                    .map(row -> error[row])
                    .toArray()));
    for (int j = 0; j < field.vectors; j++) {
      sum =
          graph.sum(
              sum, graph.quotient(square(field.vector(error, j)), square(field.vector(end, j))));
    }
    return sum;
  }

  /** For each formula, the size of the terms whose rounding it carries, though they may cancel. */
  private int[] roundedSizes(int[] formulas) {
    Map<Integer, Integer> sizes = new HashMap<>();
    for (int number : graph.ancestors(formulas).stream().toArray()) {
      Graph.Node node = graph.node(number);
      int left = sizes.getOrDefault(node.left(), 0);
      int right = sizes.getOrDefault(node.right(), 0);
      int size =
          switch (node.operator()) {
            case ADD, SUBTRACT -> graph.sum(left, right);
            case MULTIPLY ->
                graph.isConstant(node.left())
                    ? graph.product(left, right)
                    : graph.sum(
                        graph.product(left, abs(node.right())),
                        graph.product(abs(node.left()), right));
            case DIVIDE -> graph.quotient(left, abs(node.right()));
            case WHEN -> graph.apply(Operator.WHEN, node.left(), right);
            case SIN, COS, ABS -> graph.sum(abs(number), left);
            case LOG -> graph.plus(1, abs(number));
            default -> abs(number);
          };
      sizes.put(number, size);
    }
    return Arrays.stream(formulas).map(node -> sizes.getOrDefault(node, 0)).toArray();
  }

  private int square(int[] x) {
    return graph.dot(x, x);
  }

  private int abs(int node) {
    return graph.apply(Operator.ABS, node);
  }
}
