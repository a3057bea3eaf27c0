package org.glyap.internal.model;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Markov switching among random matrices, begun in the chain's stationary law.
 *
 * @param regimes the law of the matrix in each state
 * @param chain the succession of states; its own matrices mean nothing
 * @param base the whole, with the regime as a state variable
 */
public record Switching(List<Model> regimes, Markov chain, Model base) implements Wrapper {
  @Override
  public Set<Trait> traits() {
    Set<Trait> traits = EnumSet.of(Trait.NON_NEGATIVE, Trait.POSITIVE, Trait.BOUNDED);
    regimes.forEach(regime -> traits.retainAll(regime.traits()));
    traits.addAll(base.traits());
    return traits;
  }

  @Override
  public Capabilities capabilities() {
    return base.capabilities().and(Capability.REGIMES, this);
  }
}
