package org.glyap.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.glyap.internal.formula.Graph;
import org.glyap.internal.formula.Operator;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.law.Discrete;
import org.glyap.internal.law.Law;
import org.glyap.internal.law.Uniform;
import org.glyap.internal.mover.Draws;
import org.glyap.internal.mover.Mover;

/**
 * A matrix of formulas in a state that each path carries. A particle's rows are its vector, its
 * state, and the number of steps that it has taken.
 */
public final class Driven implements Model {
  private static final long serialVersionUID = 1;

  /**
   * A chaotic variable shrinks by up to this share at each step, which is a few hundred roundings.
   * Paths from one start then part, and no orbit falls into a cycle of the doubles.
   */
  private static final double JITTER = 1e-13;

  private static final int LEAST_SETTLING = 512;
  private static final int FIRST_STEPS = 64;

  private final int d;
  private final Dynamics dynamics;

  /** The entries, and then the next state. */
  private final Graph.Extract step;

  /** For each input of the step, its variable or −1. */
  private final int[] carried;

  private final List<Law> inputs;
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private final State state;

  /** Refuses a state that soon overflows. */
  Driven(Formulas formulas, List<Dynamics.Variable> given, boolean complex) {
    d = formulas.d();
    Graph graph = formulas.graph();
    List<Law> laws = new ArrayList<>(formulas.laws());
    StateProbe.Chaos chaos = new StateProbe(new Dynamics(graph, laws, given)).chaos();
    List<Dynamics.Variable> variables = new ArrayList<>(given);
    for (int k : chaos.variables().stream().toArray()) {
      Dynamics.Variable own = given.get(k);
      laws.add(new Uniform(1 - JITTER, 1));
      int next = graph.apply(Operator.MULTIPLY, own.next(), graph.input(laws.size() - 1));
      variables.set(k, new Dynamics.Variable(own.name(), own.input(), own.start(), next));
    }
    dynamics = new Dynamics(graph, laws, variables);
    StateProbe.Habits habits = new StateProbe(dynamics).habits();
    long parting = chaos.rate() > 0 ? (long) (-2 * StrictMath.log(JITTER) / chaos.rate()) : 0;
    long touring = habits.metastable().settling();
    long settling =
        habits.meet() && touring == 0 ? 0 : Math.max(LEAST_SETTLING, Math.max(parting, touring));
    int[] roots = Dynamics.roots(formulas.entries(), variables);
    state =
        new State(
            variables.size(),
            settling,
            habits.stuck(),
            habits.metastable().trap().stream().toList(),
            dynamics.hasRareBranch(graph, roots),
            Arrays.stream(dynamics.after(FIRST_STEPS)).boxed().toList());
    step = graph.extract(roots);
    carried = Arrays.stream(step.inputs()).map(dynamics::variableOf).toArray();
    inputs = Arrays.stream(step.inputs()).mapToObj(laws::get).toList();
    if (complex) {
      traits.add(Trait.COMPLEX);
    }
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.NONE.and(Capability.STATE, state);
  }

  @Override
  public DoubleStream chances() {
    return Discrete.chances(laws());
  }

  @Override
  public int draws() {
    return laws().size();
  }

  @Override
  public int dimension() {
    return d;
  }

  @Override
  public int rows() {
    return d + dynamics.size() + 1;
  }

  @Override
  public double[] particle(double[] start) {
    return Arrays.copyOf(start, rows());
  }

  /** There is at least one, since the first draw of a path seeds its start. */
  @Override
  public List<Law> laws() {
    List<Law> drawn =
        IntStream.range(0, carried.length)
            .filter(i -> carried[i] < 0)
            .mapToObj(inputs::get)
            .toList();
    return drawn.isEmpty() ? List.of(Uniform.UNIT) : drawn;
  }

  @Override
  public Set<Trait> traits() {
    return Collections.unmodifiableSet(traits);
  }

  @Override
  public double cost() {
    return 8 + 2 * carried.length + 0.25 * step.graph().size() + 0.1 * d * d;
  }

  @Override
  public Mover mover(Tile tile) {

    Formulas formulas = new Formulas(d, step.graph(), step.nodes(), inputs);
    int[] rows = Arrays.stream(carried).map(k -> k < 0 ? k : d + k).toArray();
    // The matrix follows from a particle's own state, so a second move must find it again.
    return new StateMover(new Compiled(formulas, new FormulaTraits(formulas), rows), tile)::move;
  }

  private final class StateMover extends Compiled.Multiplier {
    private final double[] constants;
    private final Row scratch;

    StateMover(Compiled compiled, Tile tile) {
      compiled.super(d, tile);
      constants = compiled.constants;
      scratch = tile.row();
    }

    @Override
    protected void draw(Kernel kernel, Draws draws, Row[] rows, int n) {
      Row ages = rows[d + dynamics.size()];
      for (int lane = 0; lane < n; lane++) {
        if (ages.get(lane) == 0) {
          begin(kernel, draws, rows, n);
          break;
        }
      }
      super.draw(kernel, draws, rows, n);
      kernel.affine(1, ages, 1, ages, n);
      for (int k = 0; k < dynamics.size(); k++) {
        Row variable = rows[d + k];
        if (Double.isNaN(constants[d * d + k])) {
          result(d * d + k).copyTo(variable, n);
        } else {
          variable.fill(constants[d * d + k]);
        }
        for (int lane = 0; lane < n; lane++) {
          if (!Double.isFinite(variable.get(lane))) {
            throw dynamics.escaped(k, variable.get(lane), (long) ages.get(lane));
          }
        }
      }
    }

    private void begin(Kernel kernel, Draws draws, Row[] rows, int n) {
      draws.uniform(kernel, 0, scratch, n);
      for (int lane = 0; lane < n; lane++) {
        if (rows[d + dynamics.size()].get(lane) == 0) {
          double[] start = dynamics.start(Double.doubleToRawLongBits(scratch.get(lane)));
          for (int k = 0; k < start.length; k++) {
            rows[d + k].set(lane, start[k]);
          }
        }
      }
    }
  }
}
