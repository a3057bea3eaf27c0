package org.glyap.internal.model;

import java.util.List;
import java.util.Set;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.law.Law;
import org.glyap.internal.mover.Mover;

/**
 * Markov switching among random matrices, begun in the chain's stationary law.
 *
 * @param regimes the law of the matrix in each state
 * @param chain the succession of states; its own matrices mean nothing
 * @param steps the whole, with the regime as a state variable
 */
public record Switching(List<Model> regimes, Markov chain, Model steps) implements Model {
  @Override
  public int dimension() {
    return steps.dimension();
  }

  @Override
  public List<Law> laws() {
    return steps.laws();
  }

  @Override
  public Set<Trait> traits() {
    return steps.traits();
  }

  @Override
  public Mover mover(Tile tile) {
    return steps.mover(tile);
  }
}
