package org.glyap.internal.ask.reduce;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Workers;
import org.glyap.internal.facts.Fact;
import org.glyap.internal.math.linear.Digraph;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Markov;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;

/**
 * Splits a Markov chain into its communicating classes. A moment is the largest among the classes
 * that the chain can stay in, and the Lyapunov exponents come from those that it never leaves.
 */
public final class ChainClasses implements Reduction {
  private static final Fact<List<Markov>> CLASSES = new Fact<>();

  @Override
  public Optional<Split> apply(Problem problem) {
    Markov chain = Capability.CHAIN.of(problem.model()).orElse(null);
    if (chain == null || !problem.isFree()) {
      return Optional.empty();
    }
    Digraph graph = chain.graph();
    List<int[]> classes = graph.components();
    if (classes.size() == 1) {
      return Optional.empty();
    }
    boolean moment = problem.target() instanceof Target.Moment;
    Predicate<int[]> counts =
        moment
            ? states -> states.length > 1 || graph.leads(states[0], states[0])
            : states -> isClosed(graph, states);
    Supplier<List<Markov>> chains =
        () -> classes.stream().filter(counts).map(chain::within).toList();
    List<Problem> parts =
        problem.facts().once(CLASSES, moment, chains).stream().map(problem.atRisk()::with).toList();
    return Split.of(
        "the chain has %s classes of states that %s"
            .formatted(parts.size(), moment ? "it can stay in" : "it never leaves"),
        solver ->
            moment
                ? Answers.solveLargest(problem, parts, solver)
                : spanning(Answers.of(problem.job(), parts, solver)));
  }

  private static boolean isClosed(Digraph graph, int[] states) {
    BitSet first = new BitSet();
    first.set(states[0]);
    return graph.reach(first).cardinality() == states.length;
  }

  /** A path ends in a random class, so each interval covers the exponents of all the classes. */
  private static List<Result> spanning(List<List<Result>> found) {
    return Workers.inTurn(
        found.get(0).size(),
        k -> {
          List<Result> all =
              Answers.largest(found.stream().map(results -> results.get(k)).toList(), found.size());
          Result top = all.get(0);
          Result bottom = all.get(all.size() - 1);
          Result span =
              top.within(ErrorSource.COMPETING_BLOCKS, top.value(), bottom.low(), top.high())
                  .warn(bottom.cautions());
          return bottom.high() >= top.low()
              ? span
              : span.warn(
                  Concern.SEVERAL_REGIMES,
                  "the chain can end in several classes of states, whose exponents differ; the"
                      + " value is the largest and the interval holds them all. Give each class as"
                      + " a model of its own");
        });
  }
}
