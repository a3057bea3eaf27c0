package org.glyap.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.glyap.internal.formula.Graph;
import org.glyap.internal.formula.Operator;
import org.glyap.internal.formula.Program;
import org.glyap.internal.formula.Translator;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.law.Law;
import org.glyap.internal.law.Uniform;
import org.glyap.internal.mover.Draws;
import org.glyap.internal.mover.EntryMover;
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

  private final int d;
  private final Dynamics dynamics;

  /** The entries, and then the next state. */
  private final Graph.Extract step;

  /** For each input of the step, its variable or −1. */
  private final int[] carried;

  private final List<Law> inputs;
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private final long settling;
  private final List<String> stuck;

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
    settling = habits.meet() ? 0 : Math.max(LEAST_SETTLING, parting);
    stuck = habits.stuck();
    step = graph.extract(Dynamics.roots(formulas.entries(), variables));
    carried = Arrays.stream(step.inputs()).map(dynamics::variableOf).toArray();
    inputs = Arrays.stream(step.inputs()).mapToObj(laws::get).toList();
    if (complex) {
      traits.add(Trait.COMPLEX);
    }
  }

  /** The variables in which copies of a path stay together, though paths differ. */
  public List<String> stuck() {
    return stuck;
  }

  @Override
  public long settling() {
    return settling;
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
    List<Law> drawn = IntStream.range(0, carried.length).filter(i -> carried[i] < 0).mapToObj(inputs::get).toList();
    return drawn.isEmpty() ? List.of(Uniform.UNIT) : drawn;
  }

  @Override
  public Set<Trait> traits() {
    return Collections.unmodifiableSet(traits);
  }

  @Override
  public double cost() {
    return 4 + carried.length + 0.25 * step.graph().size() + 0.1 * d * d;
  }

  @Override
  public Mover mover(Tile tile) {
    // The matrix follows from a particle's own state, so a second move must find it again.
    return new StateMover(tile)::move;
  }

  private double[] constants() {
    return Arrays.stream(step.nodes())
        .mapToDouble(node -> step.graph().isConstant(node) ? step.graph().node(node).value() : Double.NaN)
        .toArray();
  }

  private final class StateMover extends EntryMover {
    private final double[] constants = constants();
    private final Law[] laws = inputs.toArray(new Law[0]);
    private final Program program =
        Translator.translate(
            step.graph(),
            new Formulas(d, step.graph(), step.nodes(), inputs).ranges(),
            IntStream.range(0, laws.length).mapToObj(Translator.Term::of).toList(),
            step.nodes());
    private final Row[] registers;
    private final Row scratch;

    StateMover(Tile tile) {
      super(d, constants(), tile);
      registers = tile.rows(program.registers());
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
      for (int i = 0, draw = 0; i < laws.length; i++) {
        if (carried[i] >= 0) {
          rows[d + carried[i]].copyTo(registers[i], n);
        } else {
          draws.uniform(kernel, draw++, registers[i], n);
          laws[i].transform(kernel, registers[i], scratch, n);
        }
      }
      program.run(kernel, registers, n);
      kernel.affine(1, ages, 1, ages, n);
      for (int k = 0; k < dynamics.size(); k++) {
        Row state = rows[d + k];
        if (Double.isNaN(constants[d * d + k])) {
          registers[program.output(d * d + k)].copyTo(state, n);
        } else {
          state.fill(constants[d * d + k]);
        }
        for (int lane = 0; lane < n; lane++) {
          if (!Double.isFinite(state.get(lane))) {
            throw dynamics.escaped(k, state.get(lane), (long) ages.get(lane));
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

    @Override
    protected Row entry(Kernel kernel, int index, Row spare, int n) {
      return registers[program.output(index)];
    }
  }
}
