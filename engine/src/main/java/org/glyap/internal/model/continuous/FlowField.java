package org.glyap.internal.model.continuous;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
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

  /** The rows that grow in proportion to themselves, and so never change their sign. */
  final int[] proportional;

  /** The formulas of {@link StepControl}. */
  final BlockProgram control;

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
    int[] changes = Arrays.copyOf(slopes.elements(), moving.size());
    Guards guards =
        new Guards(
            graph,
            IntStream.concat(IntStream.of(changes), IntStream.of(given)).toArray(),
            StateFormulas.dependents(graph, moving));
    control = new StepControl(draft, point.toIntArray(), step[0]).program(this, changes, guards);
    proportional = proportional(changes, drift);
    orthonormaliser = orthonormaliser(point.toIntArray());
  }

  private int[] proportional(int[] changes, int[] drift) {
    IntPredicate restsAtZero =
        k ->
            graph.is(
                graph
                    .substitute(
                        new int[] {changes[k]}, Map.of(moving.get(k).input(), graph.constant(0)))[
                    0],
                0);
    IntPredicate isUnfed =
        i -> IntStream.range(0, d).allMatch(j -> j == i || graph.is(drift[i * d + j], 0));
    return IntStream.concat(
            IntStream.range(0, changes.length).filter(restsAtZero),
            IntStream.range(0, vectors > 0 ? d : 0).filter(isUnfed).map(i -> firstVectorRow + i))
        .toArray();
  }

  /** A common part of the diagonal only scales the vectors, so it need limit no step. */
  private int commonDiagonal(int[] drift) {
    double[] inputs = new double[draft.laws().size()];
    IntStream.range(0, start.length).forEach(k -> inputs[moving.get(k).input()] = start[k]);
    int mean = RungeKutta.meanDiagonal(graph, drift, d);
    double[] values = graph.values(inputs);
    boolean common =
        IntStream.range(0, d).allMatch(i -> drift[i * d + i] == drift[0])
            || IntStream.range(0, d)
                .allMatch(
                    i ->
                        Math.abs(values[drift[i * d + i]] - values[mean])
                            < COMMON_SHARE * Math.abs(values[mean]));
    return common ? mean : graph.constant(0);
  }

  /** Modified Gram–Schmidt. A controlled step stretches too little to need any care for range. */
  private BlockProgram orthonormaliser(int[] point) {
    int[] next = point.clone();
    int[] lengths = new int[vectors];
    for (int j = 0; j < vectors; j++) {
      int[] vector = vector(point, j);
      for (int earlier = 0; earlier < j; earlier++) {
        int[] unit = vector(next, earlier);
        int part = graph.dot(vector, unit);
        Arrays.setAll(vector, i -> graph.difference(vector[i], graph.product(part, unit[i])));
      }
      lengths[j] = graph.apply(Operator.SQRT, graph.dot(vector, vector));
      int scale = graph.quotient(graph.constant(1), lengths[j]);
      for (int i = 0; i < d; i++) {
        next[firstVectorRow + j * d + i] = graph.product(scale, vector[i]);
      }
    }
    return new BlockProgram(graph, List.of(point), List.of(next, lengths), lanes);
  }

  /** One vector's nodes, among those of a path's rows. */
  int[] vector(int[] block, int j) {
    return Arrays.copyOfRange(block, firstVectorRow + j * d, firstVectorRow + (j + 1) * d);
  }
}
