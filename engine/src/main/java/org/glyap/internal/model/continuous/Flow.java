package org.glyap.internal.model.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Require;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.law.Rule;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Capabilities;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Diffusion;
import org.glyap.internal.model.Draft;
import org.glyap.internal.model.Driven;
import org.glyap.internal.model.Equation;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.Steered;
import org.glyap.internal.model.Timed;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.Variable;
import org.glyap.internal.model.VectorNoise;
import org.jspecify.annotations.Nullable;

/**
 * A linear equation whose drift is steered by a state in continuous time: dx = rate·dt + noise∘dW
 * for each variable, and dX = drift(x)·X dt, with any white noise of its own.
 */
public final class Flow implements Equation, Steered {
  /** With noise the error is of order dt² and not dt⁴, so a step is shorter by this factor. */
  private static final double NOISY = 2;

  /**
   * A drift that is linear in its processes needs only four steps in their correlation time. Each
   * further one adds the noise of a resampling.
   */
  private static final double LINEAR = 1.5;

  /** A step may be too long for the fastest change by this factor. RK4 is stable at twice that. */
  private static final double PEAK = 2;

  /** Even a step of twice the usual length then holds only one switch. */
  private static final double STEPS_IN_GAP = Math.E;

  /**
   * The log weights of a stride may spread by this much. Each resampling adds a noise of its own.
   */
  private static final double STRIDE_WEIGHT = 0.8;

  /** A stride has at most this many steps, and this many of the user's nodes in all of them. */
  private static final int LONGEST_STRIDE = 8;

  private static final int STRIDE_NODES = 128;

  private final StateFormulas written;
  private final Diffusion white;
  private final boolean tangent;
  private final double fixedStep;
  private @Nullable Pace pace;

  /** Whether the question has a horizon, so that the first step counts. */
  private boolean fromStart;

  private Flow(StateFormulas written, Diffusion white, boolean tangent, double fixedStep) {
    this.written = written;
    this.white = white;
    this.tangent = tangent;
    this.fixedStep = fixedStep;
  }

  /** Returns a flow whose steps have this length, but at a switch. Any other model is refused. */
  public static Flow atFixedStep(Model model, double dt) {
    if (!(model instanceof Flow flow)) {
      throw new IllegalArgumentException(
          "a fixed time step is for a flow, whose drift depends on a state or on the time");
    }
    return new Flow(flow.written, flow.white, flow.tangent, Require.positive("the time step", dt));
  }

  /**
   * The equation of a drift; one with constant coefficients, if it uses no state.
   *
   * @param white the rest of the equation
   */
  public static Equation of(StateFormulas formulas, Diffusion white) {
    Formulas drift = formulas.matrix();
    StateFormulas copy = formulas.copy();
    int[] entries = drift.entries().clone();
    double[] constant = white.matrices().entries();
    Arrays.setAll(entries, e -> copy.graph().plus(constant[e], entries[e]));
    StateFormulas used = copy.with(drift.d(), entries);
    Arrays.fill(constant, 0, entries.length, 0);
    if (!used.variables().isEmpty()) {
      return new Flow(used, white.with(new Matrices(drift.d(), constant)), false, 0);
    }
    for (int e = 0; e < entries.length; e++) {
      constant[e] = copy.graph().node(entries[e]).value();
    }
    return white.with(new Matrices(drift.d(), constant));
  }

  /** The equation of a small change to the first d variables, whose Jacobian the drift is. */
  public static Equation tangentTo(StateFormulas formulas) {
    int d = formulas.matrix().d();
    BitSet moved = StateFormulas.dependents(formulas.graph(), formulas.variables().subList(0, d));
    return formulas.variables().stream().anyMatch(variable -> moved.get(variable.noise()))
        ? new Flow(formulas, still(d), true, 0)
        : of(formulas, still(d));
  }

  private static Diffusion still(int d) {
    return new Diffusion(new Matrices(d, new double[d * d]), false);
  }

  private boolean isNoisy() {
    return !white.noise().isEmpty()
        || written.variables().stream()
            .anyMatch(variable -> !written.graph().is(variable.noise(), 0));
  }

  @Override
  public VectorNoise vectorNoise() {
    return tangent ? VectorNoise.ofTangent(written, dimension()) : white.vectorNoise();
  }

  /** Each value of an increment is a branch of the step's formulas, so they must be few. */
  @Override
  public Model paths(double dt) {
    return steps(dt, Diffusion.SPARSER_INCREMENTS);
  }

  @Override
  public Optional<StateFormulas> quiet() {
    Graph graph = written.graph();
    // A path may slide along a jump in its rate, and no step is short enough for that.
    BitSet rates =
        graph.ancestors(written.variables().stream().mapToInt(Variable::change).toArray());
    rates.and(StateFormulas.dependents(graph, written.moving()));
    boolean jumps = rates.stream().anyMatch(node -> graph.node(node).operator().jumps());
    return isNoisy() || jumps ? Optional.empty() : Optional.of(written);
  }

  @Override
  public double fixedStep() {
    return fixedStep;
  }

  @Override
  public Flow pacedFor(double horizon, Clock clock) {
    Flow paced = new Flow(written, white, tangent, fixedStep);
    paced.pace = Pace.of(written, horizon, clock);
    paced.fromStart = Double.isFinite(horizon);
    return paced;
  }

  private Pace pace() {
    Pace known = pace == null ? Pace.of(written, Double.POSITIVE_INFINITY, Clock.UNLIMITED) : pace;
    pace = known;
    return known;
  }

  /** A step loses up to one order if it is mirrored at the end of a domain, or starts on a jump. */
  @Override
  public int order() {
    return Domain.of(written).stream().anyMatch(Domain::hasEnd) || (fromStart && startsOnJump())
        ? 1
        : 2;
  }

  private boolean startsOnJump() {
    Graph graph = written.copy().graph();
    BitSet nodes = graph.ancestors(written.roots());
    nodes.and(StateFormulas.dependents(graph, written.moving()));
    int[] signs =
        nodes.stream().filter(node -> graph.node(node).operator() == Operator.SIGN).toArray();
    Map<Integer, Integer> starts =
        written.variables().stream().collect(Collectors.toMap(Variable::input, Variable::start));
    return Arrays.stream(graph.substitute(signs, starts)).anyMatch(sign -> graph.is(sign, 0));
  }

  @Override
  public double timeStep(double q) {
    if (fixedStep > 0) {
      return fixedStep;
    }
    Pace pace = pace();
    double steps =
        Math.max(
            Math.max(pace.usual(), pace.greatest() / PEAK) / Pace.TURN, STEPS_IN_GAP / pace.gap());

    double weighing = Math.abs(q) * pace.spread();
    double noisy =
        hierarchy().isPresent()
            ? LINEAR * Math.max(pace.usual(), weighing)
            : Math.max(NOISY * pace.usual(), pace.usual() + weighing);
    steps = Math.max(steps, noisy / Pace.TURN);
    if (!white.noise().isEmpty()) {
      double[] entries = white.matrices().entries();
      System.arraycopy(pace.sizes(), 0, entries, 0, pace.sizes().length);
      steps = Math.max(steps, white.with(new Matrices(dimension(), entries)).pace(q));
    }
    return steps > 0 ? 1 / steps : 1;
  }

  @Override
  public Model steps(double dt, Rule increments) {
    return steps(dt, 1, increments);
  }

  @Override
  public Timed strides(double dt, double q) {
    double weighing = Math.abs(q) * (pace().spread() + (dimension() > 1 ? pace().usual() : 0));
    double affordable =
        (double) STRIDE_NODES / written.graph().ancestors(written.roots()).cardinality();
    int count =
        q == 0 || !white.noise().isEmpty()
            ? 1
            : Integer.highestOneBit(
                (int)
                    Math.max(
                        1,
                        Math.min(
                            Math.min(LONGEST_STRIDE, affordable), STRIDE_WEIGHT / weighing / dt)));
    return new Timed(steps(dt, count, Diffusion.INCREMENTS), count * dt);
  }

  private Model steps(double dt, int count, Rule increments) {
    StateFormulas copy = written.copy();
    Graph graph = copy.graph();
    Draft draft = new Draft(graph, copy.matrix().laws());
    int[] vector = draft.vector(dimension());
    // Over a horizon the ends count, so half of the vector's noise acts before the rest of the
    // step.
    int[] begun = fromStart ? kicked(draft, vector, dt / 2, increments) : vector;
    Splitting step =
        new Splitting(draft, copy, tangent, begun, graph.constant(dt), count, fromStart);
    int[] image = kicked(draft, step.image(), fromStart ? dt / 2 : dt, increments);
    List<Variable> variables = new ArrayList<>(step.variables());
    double[] calmStart = pace().calmStart();
    for (int k = 0; k < calmStart.length; k++) {
      variables.set(
          k, variables.get(k).with(graph.constant(calmStart[k]), variables.get(k).change()));
    }
    return new Driven(copy, new Driven.Step(draft.laws(), variables, vector, image, count * dt));
  }

  /** Returns the nodes of a vector after its own white noise has acted for some time. */
  private int[] kicked(Draft draft, int[] vector, double time, Rule increments) {
    int[] image = vector;
    for (FiniteSet factor :
        white.noise().isEmpty() ? List.<FiniteSet>of() : white.factors(time, increments)) {
      List<int[]> kicks = factor.matrices().list().stream().map(draft::constants).toList();
      image = draft.image(draft.chosen(draft.variable(factor.laws().get(0)), kicks), image);
    }
    return image;
  }

  @Override
  public double states(int level) {
    return hierarchy().map(moments -> moments.states(level)).orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public Coupled coupled(int level) {
    return hierarchy().orElseThrow().coupled(level);
  }

  private Optional<HermiteHierarchy> hierarchy() {
    return tangent ? Optional.empty() : HermiteHierarchy.of(written.copy(), white);
  }

  @Override
  public boolean isTruncated() {
    return true;
  }

  @Override
  public StateFormulas written() {
    return written;
  }

  @Override
  public Model remade(StateFormulas other) {
    Equation equation = of(other, still(other.matrix().d()));
    return fixedStep > 0 && equation instanceof Flow ? atFixedStep(equation, fixedStep) : equation;
  }

  @Override
  public Capabilities capabilities() {
    Capabilities inherited = Equation.super.capabilities();
    return tangent || !white.noise().isEmpty()
        ? inherited
        : inherited.and(Capability.STEERED, this);
  }

  @Override
  public int dimension() {
    return written.matrix().d();
  }

  /** A scalar's solution never changes its sign. */
  @Override
  public Set<Trait> traits() {
    if (written.complex()) {
      return EnumSet.of(Trait.RESOLVED, Trait.COMPLEX);
    }
    return dimension() == 1
        ? EnumSet.of(Trait.RESOLVED, Trait.NON_NEGATIVE)
        : EnumSet.of(Trait.RESOLVED);
  }
}
