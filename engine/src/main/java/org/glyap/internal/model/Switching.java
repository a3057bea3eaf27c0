package org.glyap.internal.model;

import java.util.List;

/**
 * Markov switching among random matrices, begun in the chain's stationary law.
 *
 * @param regimes the law of the matrix in each state
 * @param chain the succession of states; its own matrices mean nothing
 * @param steps the whole, with the regime as a state variable
 */
public record Switching(List<Model> regimes, Markov chain, Model steps) implements Annotated {
  @Override
  public Capabilities capabilities() {
    return steps.capabilities().and(Capability.REGIMES, this);
  }
}
