package org.glyap.internal.model;

import java.io.Serializable;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;

/**
 * One variable of a state. The formulas are nodes of a graph.
 *
 * @param input its number among the graph's inputs
 * @param change its next value; in continuous time, its rate in Stratonovich's sense
 * @param noise what multiplies its own dW in continuous time; otherwise the constant 0
 */
public record Variable(String name, int input, int start, int change, int noise)
    implements Serializable {
  public Variable with(int otherStart, int otherChange) {
    return new Variable(name, input, otherStart, otherChange, noise);
  }

  /** What each step of a map adds, if that is a constant, as it is for the time; otherwise 0. */
  double increment(Graph graph) {
    Graph.Node next = graph.node(change);
    int own = graph.input(input);
    int other = next.left() == own ? next.right() : next.left();
    boolean adds = next.operator() == Operator.ADD && (next.left() == own || next.right() == own);
    boolean subtracts = next.operator() == Operator.SUBTRACT && next.left() == own;
    return (adds || subtracts) && graph.isConstant(other)
        ? graph.node(other).value() * (adds ? 1 : -1)
        : 0;
  }
}
