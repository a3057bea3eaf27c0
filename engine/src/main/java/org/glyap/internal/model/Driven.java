package org.glyap.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.law.Uniform;
import org.glyap.internal.rmc.Mover;

/**
 * A model whose matrix depends on a state that each path carries. Regimes, seasons, processes and
 * the steps of a flow are all of this kind. A particle's rows are its vector, its state, and the
 * number of steps that it has taken.
 */
public final class Driven implements BasicModel, Steered {

  /**
   * A chaotic variable of a map shrinks by up to this share at each step, which is a few hundred
   * roundings. Paths from one start then part, and no orbit falls into a cycle of the doubles.
   */
  private static final double JITTER = 1e-13;

  /** A flow falls into no cycle of doubles, so only its start moves, by this share of its size. */
  private static final double START_JITTER = 1e-7;

  private static final int LEAST_SETTLING = 512;

  /**
   * What one step does, on the graph of the user's formulas.
   *
   * @param variables whose changes are their next values
   * @param vector the node of each component before it, which is an input
   * @param image the node of each component after it
   * @param time the time that a step of a flow takes; 0 for a map
   */
  public record Step(
      List<Law> laws, List<Variable> variables, int[] vector, int[] image, double time) {}

  private final int d;
  private final State state;
  private final StepProgram.Plan plan;

  /** Builds the model, and may add to the graph. It refuses a state that soon overflows. */
  public Driven(StateFormulas written, Step step) {
    d = step.vector.length;
    Graph graph = written.graph();
    Dynamics given = new Dynamics(graph, step.laws, step.variables, step.time);
    StateProbe.Chaos chaos = new StateProbe(given).chaos();
    Dynamics dynamics = chaos.variables().isEmpty() ? given : jittered(graph, given, chaos);
    plan = StepProgram.Plan.of(graph, dynamics, step.vector, step.image);
    boolean deterministic =
        plan.drawn().isEmpty() && dynamics.seasonal().cardinality() == dynamics.size();
    state =
        new State(written, dynamics, findings(written, given, dynamics, chaos), 1, deterministic);
  }

  /** The model whose step is the matrix; one of independent matrices, if there is no state. */
  public static Model of(StateFormulas formulas) {
    if (formulas.variables().isEmpty()) {
      return FormulaModel.defined(formulas.matrix());
    }
    StateFormulas written = formulas.copy();
    Draft draft = new Draft(written.graph(), written.matrix().laws());
    int[] vector = draft.vector(written.matrix().d());
    int[] image = draft.image(written.matrix().entries(), vector);
    return new Driven(written, new Step(draft.laws(), written.variables(), vector, image, 0));
  }

  private static Dynamics jittered(Graph graph, Dynamics given, StateProbe.Chaos chaos) {
    Draft draft = new Draft(graph, given.laws());
    List<Variable> variables = new ArrayList<>(given.variables());
    for (int k : chaos.variables().stream().toArray()) {
      Variable variable = variables.get(k);
      int start = variable.start();
      int change = variable.change();
      if (given.timeStep() > 0) {
        int shift = graph.times(START_JITTER * chaos.sizes()[k], draft.variable(Uniform.UNIT));
        start = graph.sum(start, shift);
      } else {
        change = graph.product(change, draft.variable(new Uniform(1 - JITTER, 1)));
      }
      variables.set(k, variable.with(start, change));
    }
    return new Dynamics(graph, draft.laws(), variables, given.timeStep());
  }

  private static State.Findings findings(
      StateFormulas written, Dynamics given, Dynamics dynamics, StateProbe.Chaos chaos) {
    boolean rare = dynamics.hasRareBranch(written.roots());
    double jitter = given.timeStep() > 0 ? START_JITTER : JITTER;
    long parting = chaos.rate() > 0 ? (long) (-1.5 * StrictMath.log(jitter) / chaos.rate()) : 0;
    if (given.seasonal().cardinality() == given.size()) {
      // With no noise there is nothing more to learn from pairs of paths.
      return new State.Findings(
          chaos.variables(),
          parting == 0 ? 0 : Math.max(LEAST_SETTLING, parting),
          chaos.variables().stream().mapToObj(given::name).toList(),
          List.of(),
          rare);
    }
    StateProbe.Memory memory = new StateProbe(dynamics).memory();
    long touring = memory.metastable().settling();
    boolean settles = memory.meet() && touring == 0 && parting == 0;
    Set<String> stuck = new LinkedHashSet<>(memory.stuck());
    chaos.variables().stream().filter(given.seasonal()::get).forEach(k -> stuck.add(given.name(k)));
    return new State.Findings(
        chaos.variables(),
        settles ? 0 : Math.max(LEAST_SETTLING, Math.max(parting, touring)),
        List.copyOf(stuck),
        memory.metastable().trap().stream().toList(),
        rare);
  }

  @Override
  public StateFormulas written() {
    return state.written();
  }

  @Override
  public Model remade(StateFormulas other) {
    return of(other);
  }

  @Override
  public Capabilities capabilities() {
    Capabilities withState = Capabilities.NONE.and(Capability.STATE, state);
    return state.written().continuous() ? withState : withState.and(Capability.STEERED, this);
  }

  @Override
  public int dimension() {
    return d;
  }

  @Override
  public int rows() {
    return d + state.dynamics().size() + 1;
  }

  /** Variables that no draw reaches get their first values here, so a run may shift their phase. */
  @Override
  public double[] particle(double[] start) {
    double[] particle = Arrays.copyOf(start, rows());
    System.arraycopy(state.dynamics().start(0), 0, particle, d, state.dynamics().size());
    return particle;
  }

  /** Lists at least one law, since the first draw of a path seeds its start. */
  @Override
  public List<Law> laws() {
    return plan.drawn().isEmpty() ? List.of(Uniform.UNIT) : plan.drawn();
  }

  @Override
  public Set<Trait> traits() {
    return state.written().complex() ? Set.of(Trait.COMPLEX) : Set.of();
  }

  @Override
  public double cost() {
    return 8 + 2 * plan.drawn().size() + 0.2 * plan.operations();
  }

  @Override
  public Mover mover(Tile tile) {
    return new StepProgram(plan, state.dynamics(), tile);
  }
}
