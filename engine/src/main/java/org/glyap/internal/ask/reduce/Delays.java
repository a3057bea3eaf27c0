package org.glyap.internal.ask.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.facts.Fact;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.formula.Algebra;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Driven;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.State;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.Variable;

/** Replaces a state variable that only hands a draw on to the next step by that draw. */
public final class Delays implements Reduction {
  private static final Fact<Optional<Model>> WITHOUT = new Fact<>();

  @Override
  public Optional<Split> apply(Problem problem) {
    State state = Capability.STATE.of(problem.model()).orElse(null);
    if (state == null
        || !Capability.STEERED.isIn(problem.model())
        || !problem.isFree()
        || problem.settings().hasStart()) {
      return Optional.empty();
    }
    Optional<Model> without =
        problem.facts().once(WITHOUT, () -> without(state, problem.job().start()));
    String reason = "a state variable only delays a draw, so the draw takes its place";
    return without.flatMap(model -> Split.of(reason, solver -> solver.solve(problem.with(model))));
  }

  private static Optional<Model> without(State state, double[] start) {
    StateFormulas written = state.written().copy();
    Graph graph = written.graph();
    BitSet[] inputs = Algebra.inputs(graph);
    List<Variable> delays = new ArrayList<>(written.variables());
    delays.removeIf(variable -> inputs[variable.change()].stream().anyMatch(written::isState));
    // A draw that acts now as well as later ties two steps together.
    for (boolean dropped = true; dropped; ) {
      BitSet now = new BitSet();
      Arrays.stream(written.matrix().entries()).forEach(entry -> now.or(inputs[entry]));
      written.variables().stream()
          .filter(variable -> !delays.contains(variable))
          .forEach(variable -> now.or(inputs[variable.change()]));
      dropped = delays.removeIf(variable -> inputs[variable.change()].intersects(now));
    }
    if (delays.isEmpty() || !survivesStart(state, start)) {
      return Optional.empty();
    }
    Map<Integer, Integer> draws =
        delays.stream().collect(Collectors.toMap(Variable::input, Variable::change));
    List<Variable> others = new ArrayList<>();
    for (Variable variable : written.variables()) {
      int change = graph.substitute(new int[] {variable.change()}, draws)[0];
      others.add(variable.with(variable.start(), change));
    }
    return Optional.of(
        Driven.of(
            new StateFormulas(written.matrix(), others, false, written.complex())
                .with(written.matrix().d(), graph.substitute(written.matrix().entries(), draws))));
  }

  /** Whether the vector survives the first steps, the only ones that see the state's start. */
  private static boolean survivesStart(State state, double[] start) {
    double[] vector = start;
    for (double[] matrix : state.matrices(state.dynamics().size())) {
      vector = Dense.image(matrix, vector);
      if (!Double.isFinite(Norms.normalise(vector))) {
        return false;
      }
    }
    return true;
  }
}
