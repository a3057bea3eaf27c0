package org.glyap.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.glyap.internal.base.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The matrices of a model, by the regime that they belong to. Independent matrices have one regime,
 * and each state of a chain of constant matrices is a regime with one matrix.
 *
 * @param chain the succession of regimes, whose own matrices mean nothing; null if there is one
 */
public record Regimes(List<MatrixModel> laws, @Nullable Markov chain) {
  /** Returns nothing for a model whose matrices have any other memory. */
  public static Optional<Regimes> of(Model model) {
    return Capability.CHAIN
        .of(model)
        .map(Regimes::ofStates)
        .or(() -> Capability.REGIMES.of(model).map(Regimes::ofSwitching))
        .or(() -> Capability.INDEPENDENT.of(model).map(law -> new Regimes(List.of(law), null)));
  }

  private static Regimes ofStates(Markov chain) {
    IntFunction<MatrixModel> alone =
        state -> FiniteSet.of(chain.matrices().keep(new int[] {state}));
    return new Regimes(Workers.inTurn(chain.matrices().count(), alone), chain);
  }

  private static Regimes ofSwitching(Switching model) {
    return new Regimes(
        model.regimes().stream().map(law -> Capability.INDEPENDENT.of(law).orElseThrow()).toList(),
        model.chain().stationary());
  }

  public int count() {
    return laws.size();
  }

  public int dimension() {
    return laws.get(0).dimension();
  }

  /** Whether each regime leads to every other. */
  public boolean communicate() {
    return chain == null || chain.graph().components().size() == 1;
  }

  /** Returns the probability of one regime after another, times any weight that it carries. */
  public double weight(int from, int to) {
    return chain == null ? 1 : chain.weight(from, to);
  }

  /** Returns the probability that the first matrix is of a regime. */
  public double first(int regime) {
    return chain == null ? 1 : chain.first(regime);
  }

  /** Returns the most continuous variables that one regime has. */
  public int variables() {
    return (int) laws.stream().mapToLong(Quadrature::continuous).max().orElseThrow();
  }
}
