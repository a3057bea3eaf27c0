package org.glyap.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.law.Uniform;
import org.glyap.internal.rmc.Mover;
import org.jspecify.annotations.Nullable;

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

  /**
   * A flow in fixed steps may have a chaotic part that no noise reaches. It falls into no cycle of
   * doubles, so only its start moves, by this share of its size.
   */
  private static final double START_JITTER = 1e-7;

  private static final int LEAST_SETTLING = 512;

  /** Building a model takes these steps of one path, or as many as these operations allow. */
  private static final int CHECKED_STEPS = 256;

  private static final int CHECKED_OPERATIONS = 1 << 17;

  /**
   * What one step does, on the graph of the user's formulas.
   *
   * @param variables whose changes are their next values
   * @param vector the node of each component before it, which is an input
   * @param image the node of each component after it
   * @param time the time that a step of a flow takes; 0 for a map
   */
  public record Step(
      List<Law> laws, List<Variable> variables, int[] vector, int[] image, double time)
      implements Serializable {}

  /** What is known once a few paths have been followed. */
  private record Probed(State state, StepProgram.Plan plan) implements Serializable {}

  private final int d;
  private final StateFormulas formulas;
  private final Step step;
  private volatile @Nullable Probed probed;

  /**
   * Builds the model. It refuses a state that overflows at once, and leaves the probes for later.
   */
  public Driven(StateFormulas formulas, Step step) {
    d = step.vector.length;
    this.formulas = formulas;
    this.step = step;
    Dynamics given = new Dynamics(formulas.graph(), step.laws, step.variables, step.time);
    given
        .path(0, Clock.UNLIMITED)
        .advance(Math.min(CHECKED_STEPS, CHECKED_OPERATIONS / given.operations()));
  }

  private Driven(Driven model, Probed probed) {
    d = model.d;
    formulas = model.formulas;
    step = model.step;
    this.probed = probed;
  }

  /**
   * Probes a model's state within a call's time, and returns the model for that call. If the time
   * runs out, that is a copy with no findings, on which nothing more can be run.
   */
  public static Model probed(Model model, Clock clock) {
    if (model instanceof Driven driven && driven.probed == null) {
      try {
        driven.probed = driven.probe(clock.ofWholeCall());
      } catch (Stopped e) {
        StateFormulas written = driven.formulas.copy();
        State.Findings none = new State.Findings(new BitSet(), 0, List.of(), List.of(), false);
        return new Driven(driven, driven.withFindings(written, driven.dynamics(written), none));
      }
    }
    return model;
  }

  private Probed probed() {
    Probed found = probed;
    if (found == null) {
      found = probe(Clock.UNLIMITED);
      probed = found;
    }
    return found;
  }

  private Dynamics dynamics(StateFormulas written) {
    return new Dynamics(written.graph(), step.laws, step.variables, step.time);
  }

  private Probed probe(Clock clock) {
    StateFormulas written = formulas.copy();
    Dynamics given = dynamics(written);
    StateProbe.Chaos chaos = new StateProbe(given, clock).chaos();
    Dynamics dynamics =
        chaos.variables().isEmpty() ? given : jittered(written.graph(), given, chaos);
    return withFindings(written, dynamics, findings(written, given, dynamics, chaos, clock));
  }

  private Probed withFindings(StateFormulas written, Dynamics dynamics, State.Findings findings) {
    StepProgram.Plan plan =
        StepProgram.Plan.of(
            written.graph(), Fading.lifted(written, dynamics), step.vector, step.image);
    boolean deterministic =
        plan.drawn().isEmpty() && dynamics.seasonal().cardinality() == dynamics.size();
    return new Probed(new State(written, dynamics, findings, 1, deterministic), plan);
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
      StateFormulas written,
      Dynamics given,
      Dynamics dynamics,
      StateProbe.Chaos chaos,
      Clock clock) {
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
    StateProbe.Memory memory = new StateProbe(dynamics, clock).memory();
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
    return formulas;
  }

  @Override
  public Model remade(StateFormulas other) {
    return of(other);
  }

  @Override
  public Capabilities capabilities() {
    Capabilities withState = Capabilities.NONE.and(Capability.STATE, probed().state);
    return formulas.continuous() ? withState : withState.and(Capability.STEERED, this);
  }

  @Override
  public int dimension() {
    return d;
  }

  @Override
  public int rows() {
    return d + step.variables.size() + 1;
  }

  /** Variables that no draw reaches get their first values here, so a run may shift their phase. */
  @Override
  public double[] particle(double[] start) {
    double[] particle = Arrays.copyOf(start, rows());
    System.arraycopy(probed().state.dynamics().start(0), 0, particle, d, step.variables.size());
    return particle;
  }

  /** Lists at least one law, since the first draw of a path seeds its start. */
  @Override
  public List<Law> laws() {
    List<Law> drawn = probed().plan.drawn();
    return drawn.isEmpty() ? List.of(Uniform.UNIT) : drawn;
  }

  @Override
  public Set<Trait> traits() {
    return formulas.complex() ? Set.of(Trait.COMPLEX) : Set.of();
  }

  @Override
  public double cost() {
    StepProgram.Plan plan = probed().plan;
    return 8 + 2 * plan.drawn().size() + 0.2 * plan.operations();
  }

  @Override
  public Mover mover(Tile tile) {
    return new StepProgram(probed().plan, probed().state.dynamics(), tile);
  }
}
