package org.glyap.internal.model;

import java.io.Serializable;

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
}
