package org.glyap.internal.facts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.LeadingTerm;
import org.glyap.internal.math.formula.Range;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.Variable;
import org.glyap.internal.model.continuous.ExcursionProbe;

/** Tries to show that a matrix cannot grow too fast with an unbounded variable of the state. */
final class StateGrowth {
  private final Graph graph;
  private final StateFormulas written;
  private final StateSurrogates surrogates;
  private final double[] typical;
  private final int[] watched;
  private final double order;
  private final Supplier<ExcursionProbe> probe;

  /**
   * The formulas must be on the graph of the surrogates.
   *
   * @param watched the nodes that must not grow: the entries of a map, or the rates at which a flow
   *     may raise a weight of order 1
   * @param order the size of q, which multiplies those rates
   * @param probe makes the numerical probe that is the last resort for a flow
   */
  StateGrowth(
      StateFormulas written,
      StateSurrogates surrogates,
      int[] watched,
      double order,
      Supplier<ExcursionProbe> probe) {
    this.probe = probe;
    graph = written.graph();
    this.written = written;
    this.surrogates = surrogates;
    this.watched = watched;
    this.order = order;
    Formulas inputs = new Formulas(1, graph, new int[0], surrogates.draft.laws());
    typical = inputs.typical(new SplittableRandom(1));
    double[] values = graph.values(typical);
    surrogates.usual.forEach((input, node) -> typical[input] = values[node]);
  }

  /** Returns the name of a variable with which the matrix may grow too fast, if there is one. */
  Optional<String> unsafe() {
    return staysBounded()
        ? Optional.empty()
        : surrogates.uncontrolled.stream()
            .mapToObj(written.variables()::get)
            .filter(variable -> !(isSafe(variable, -1) && isSafe(variable, 1)))
            .map(Variable::name)
            .findFirst();
  }

  private boolean staysBounded() {
    List<Range> inputs =
        new ArrayList<>(Arrays.stream(typical).mapToObj(value -> Range.of(value, value)).toList());
    surrogates.uncontrolled.stream()
        .map(k -> written.variables().get(k).input())
        .forEach(input -> inputs.set(input, surrogates.ranges.get(input)));
    List<Range> ranges = Range.ofNodes(graph, inputs);
    return Arrays.stream(watched)
        .mapToObj(ranges::get)
        .allMatch(range -> written.continuous() ? range.high().isFinite() : range.isBounded());
  }

  /** Whether the growth is shown to be harmless as a variable goes to one end of its range. */
  private boolean isSafe(Variable variable, int side) {
    Range range = surrogates.ranges.get(variable.input());
    if ((side < 0 ? range.low() : range.high()).isFinite()) {
      return true;
    }
    LeadingTerm[] terms =
        LeadingTerm.ofNodes(
            graph,
            input ->
                input == variable.input()
                    ? LeadingTerm.of(side, 1)
                    : LeadingTerm.of(typical[input], 0));
    List<LeadingTerm> growing =
        Arrays.stream(watched)
            .mapToObj(node -> terms[node])
            .filter(growth -> !growth.isBounded())
            .toList();
    if (!written.continuous()) {
      return growing.isEmpty();
    }
    if (isAlone(variable)) {
      return growing.stream()
          .allMatch(
              growth -> growth.coefficient() < 0 || isOutweighed(growth, variable, side, terms));
    }
    // Variables that drive each other have no formula like that of isOutweighed. A probe can stand
    // for all distances only if nothing grows faster than a power.
    return Arrays.stream(written.matrix().entries())
            .mapToObj(entry -> terms[entry])
            .allMatch(growth -> growth.isBounded() || (growth.isKnown() && growth.rate() == 0))
        && written.variables().stream().allMatch(other -> terms[other.noise()].isBounded())
        && probe.get().gainsLittle(written.variables().indexOf(variable), side);
  }

  /** Whether no other uncontrolled variable drives this one. */
  private boolean isAlone(Variable variable) {
    LeadingTerm[] terms =
        LeadingTerm.ofNodes(
            graph,
            input ->
                input != variable.input() && isUncontrolled(input)
                    ? LeadingTerm.of(1, 1)
                    : LeadingTerm.of(typical[input], 0));
    return terms[variable.change()].isBounded() && terms[variable.noise()].isBounded();
  }

  private boolean isUncontrolled(int input) {
    return surrogates.uncontrolled.stream()
        .anyMatch(k -> written.variables().get(k).input() == input);
  }

  /**
   * Whether staying far out is less probable than the weight gains there. To stay at x against the
   * drift f, with noise g, costs f²/2g² of log probability for each unit of time (Freidlin and
   * Wentzell).
   */
  private boolean isOutweighed(
      LeadingTerm growth, Variable variable, int side, LeadingTerm[] terms) {
    LeadingTerm rate = terms[variable.change()];
    LeadingTerm noise = terms[variable.noise()];
    LeadingTerm share =
        growth
            .times(noise.abs().pow(2))
            .times(rate.abs().pow(-2))
            .times(LeadingTerm.of(2 * order, 0));
    return rate.coefficient() * side < 0
        && noise.times(LeadingTerm.of(1, -1)).isBounded()
        && share.isKnown()
        && (share.trend() < 0 || (share.trend() == 0 && share.coefficient() < 1));
  }
}
