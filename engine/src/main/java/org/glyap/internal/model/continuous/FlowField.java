package org.glyap.internal.model.continuous;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.glyap.internal.math.formula.BlockProgram;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.model.Draft;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.Variable;

/**
 * The compiled formulas of a flow with no noise, for a block of paths. A path's rows are its moving
 * variables, the time if a formula uses it, the integrals that are not plain multiples of the time,
 * and its vectors. Immutable.
 */
public final class FlowField {
  /**
   * An error is weighed against the step's own change, so no unit and no origin matters. It is also
   * weighed against this share of the sizes that are rounded, or a path at rest would chase its
   * rounding.
   */
  private static final double ROUNDED_SHARE = 1e-4;

  /** The error of a variable below this is not controlled, which keeps squares in range. */
  private static final double NEGLIGIBLE = 1e-140;

  /** The diagonal's mean is taken out if no entry is further from it than this share. */
  private static final double COMMON_SHARE = 0.5;

  /** The integrals of the diagonal's common part, and of the trace of the rest. */
  static final int SHIFT = 0;

  static final int TRACE = 1;

  /** The places in the drift of the entries that {@link #rates} writes for a frame in panels. */
  public final int[] filled;

  final int lanes;
  final int d;
  final int vectors;
  final List<Variable> moving;
  final double[] start;

  /** The row of the time, and of each integral; −1 for one that needs none. */
  final int timeRow;

  final int[] integralRows = new int[2];

  /** The rate of each integral that has no row. */
  final double[] constantRates = new double[2];

  final int firstVectorRow;
  final int rows;

  /** From a point and the steps, to the slopes and any entries, each times its step. */
  final BlockProgram rates;

  /**
   * From the start, the first and last slopes, the end, its two errors and the steps, to the
   * squares of both errors: of the state, and then of the vectors and integrals.
   */
  final BlockProgram errors;

  /** From the end of a step, to the start of the next and the lengths that its vectors had. */
  final BlockProgram orthonormaliser;

  private final Draft draft;
  private final Graph graph;

  /**
   * Compiles a flow.
   *
   * @param vectors those that each path holds in its rows
   * @param traced whether to integrate the trace, which gives the last exponent with no vector
   * @param inPanels whether the caller moves the vectors, by the entries that each stage writes
   */
  public FlowField(
      StateFormulas formulas, int lanes, int vectors, boolean traced, boolean inPanels) {
    StateFormulas written = formulas.copy();
    graph = written.graph();
    draft = new Draft(graph, written.matrix().laws());
    this.lanes = lanes;
    this.vectors = vectors;
    d = written.matrix().d();
    moving = written.moving();
    start = moving.stream().mapToDouble(variable -> graph.node(variable.start()).value()).toArray();
    int time = draft.vector(1)[0];
    Map<Integer, Integer> clocks = written.clocksAt(time);
    IntArrayList point =
        IntArrayList.toList(moving.stream().mapToInt(variable -> graph.input(variable.input())));
    IntArrayList slopes =
        new IntArrayList(
            graph.substitute(moving.stream().mapToInt(Variable::change).toArray(), clocks));
    int[] given = graph.substitute(written.matrix().entries(), clocks);
    int shift = commonDiagonal(given);
    int[] drift = RungeKutta.lessDiagonal(graph, given, d, shift);
    timeRow = written.forcing().isEmpty() ? -1 : point.size();
    if (timeRow >= 0) {
      point.add(time);
      slopes.add(graph.constant(1));
    }
    int[] integrands = {
      shift, traced ? graph.times(d, RungeKutta.meanDiagonal(graph, drift, d)) : graph.constant(0)
    };
    for (int i = 0; i < integrands.length; i++) {
      integralRows[i] = graph.isConstant(integrands[i]) ? -1 : point.size();
      constantRates[i] = graph.node(integrands[i]).value();
      if (integralRows[i] >= 0) {
        point.add(draft.vector(1)[0]);
        slopes.add(integrands[i]);
      }
    }
    firstVectorRow = point.size();
    for (int j = 0; j < vectors; j++) {
      int[] vector = draft.vector(d);
      point.addElements(point.size(), vector);
      slopes.addElements(slopes.size(), draft.image(drift, vector));
    }
    rows = point.size();
    filled =
        IntStream.range(0, inPanels ? drift.length : 0)
            .filter(e -> !graph.is(drift[e], 0))
            .toArray();
    int[] step = draft.vector(1);
    IntUnaryOperator overStep = rate -> graph.product(step[0], rate);
    rates =
        new BlockProgram(
            graph,
            List.of(point.toIntArray(), step),
            List.of(
                slopes.intStream().map(overStep).toArray(),
                Arrays.stream(filled).map(e -> drift[e]).map(overStep).toArray()),
            lanes);
    errors = errors(point.toIntArray(), slopes.toIntArray(), step);
    orthonormaliser = orthonormaliser(point.toIntArray());
  }

  /** A common part of the diagonal only scales the vectors, so it need limit no step. */
  private int commonDiagonal(int[] drift) {
    double[] inputs = new double[draft.laws().size()];
    IntStream.range(0, start.length).forEach(k -> inputs[moving.get(k).input()] = start[k]);
    int mean = RungeKutta.meanDiagonal(graph, drift, d);
    double[] values = new double[graph.size()];
    graph.evaluate(inputs, values);
    boolean common =
        IntStream.range(0, d).allMatch(i -> drift[i * d + i] == drift[0])
            || IntStream.range(0, d)
                .allMatch(
                    i ->
                        Math.abs(values[drift[i * d + i]] - values[mean])
                            < COMMON_SHARE * Math.abs(values[mean]));
    return common ? mean : graph.constant(0);
  }

  private BlockProgram errors(int[] point, int[] slopes, int[] step) {
    int[] first = draft.vector(rows);
    int[] last = draft.vector(rows);
    int[] end = draft.vector(rows);
    int[][] estimates = {draft.vector(rows), draft.vector(rows)};
    int[] rounded = roundedSizes(Arrays.copyOf(slopes, moving.size()));
    int[] squares = draft.constants(new double[4]);
    for (int k = 0; k < moving.size(); k++) {
      int change =
          graph.sum(
              graph.sum(abs(first[k]), abs(last[k])), abs(graph.difference(end[k], point[k])));
      int floor =
          graph.times(ROUNDED_SHARE, graph.sum(abs(point[k]), graph.product(step[0], rounded[k])));
      int weight =
          graph.quotient(graph.constant(1), graph.plus(NEGLIGIBLE, graph.sum(change, floor)));
      for (int order = 0; order < 2; order++) {
        int share = graph.product(weight, estimates[order][k]);
        squares[order] = graph.sum(squares[order], graph.product(share, share));
      }
    }
    for (int order = 0; order < 2; order++) {
      int[] error = estimates[order];
      int[] ofIntegrals =
          Arrays.stream(integralRows).filter(row -> row >= 0).map(row -> error[row]).toArray();
      squares[2 + order] = dot(ofIntegrals, ofIntegrals);
      for (int j = 0; j < vectors; j++) {
        int share =
            graph.quotient(
                dot(vector(error, j), vector(error, j)), dot(vector(end, j), vector(end, j)));
        squares[2 + order] = graph.sum(squares[2 + order], share);
      }
    }
    return new BlockProgram(
        graph,
        List.of(point, first, last, end, estimates[0], estimates[1], step),
        List.of(squares),
        lanes);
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

  /** Modified Gram–Schmidt. A controlled step stretches too little to need any care for range. */
  private BlockProgram orthonormaliser(int[] point) {
    int[] next = point.clone();
    int[] lengths = new int[vectors];
    for (int j = 0; j < vectors; j++) {
      int[] vector = vector(point, j);
      for (int earlier = 0; earlier < j; earlier++) {
        int[] unit = vector(next, earlier);
        int part = dot(vector, unit);
        Arrays.setAll(vector, i -> graph.difference(vector[i], graph.product(part, unit[i])));
      }
      lengths[j] = graph.apply(Operator.SQRT, dot(vector, vector));
      int scale = graph.quotient(graph.constant(1), lengths[j]);
      for (int i = 0; i < d; i++) {
        next[firstVectorRow + j * d + i] = graph.product(scale, vector[i]);
      }
    }
    return new BlockProgram(graph, List.of(point), List.of(next, lengths), lanes);
  }

  private int[] vector(int[] block, int j) {
    return Arrays.copyOfRange(block, firstVectorRow + j * d, firstVectorRow + (j + 1) * d);
  }

  private int dot(int[] x, int[] y) {
    return IntStream.range(0, x.length)
        .map(i -> graph.product(x[i], y[i]))
        .reduce(graph.constant(0), graph::sum);
  }

  private int abs(int node) {
    return graph.apply(Operator.ABS, node);
  }
}
