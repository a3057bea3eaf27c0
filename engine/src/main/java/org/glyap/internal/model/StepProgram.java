package org.glyap.internal.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Program;
import org.glyap.internal.math.formula.Range;
import org.glyap.internal.math.formula.Translator;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;

/**
 * The step of a {@link Driven} model, as two lists of vector loops. The first moves the state and
 * finds the coefficients. The second applies them to a vector, and serves every vector of a frame.
 */
final class StepProgram implements Mover {
  /**
   * Holds the formulas of both lists of loops.
   *
   * @param steering its results are the next state, a sum of that and the coefficients, and then
   *     those
   * @param carried for each of its inputs, the row of a particle that holds it; −1 for a draw
   * @param action its inputs are the vector and then the coefficients. Its results are the image,
   *     and the coefficients again, which keeps their registers from being reused.
   */
  record Plan(int d, Formulas steering, int[] carried, Graph action, int[] results, List<Law> drawn)
      implements Serializable {
    static Plan of(Graph graph, Dynamics dynamics, int[] vector, int[] image) {
      BitSet components = new BitSet();
      for (int node : vector) {
        components.set(graph.node(node).left());
      }
      BitSet linear = graph.descendants(components::get);
      IntArrayList inputs = new IntArrayList(vector);
      inputs.addAll(coefficients(graph, linear, image));
      Graph action = new Graph();
      Map<Integer, Integer> replaced = new HashMap<>();
      for (int node : inputs) {
        replaced.put(node, action.input(replaced.size()));
      }
      IntUnaryOperator replacement =
          node -> {
            boolean kept = linear.get(node) || graph.isConstant(node);
            return replaced.getOrDefault(node, kept ? Graph.KEEP : action.constant(0));
          };
      IntArrayList results = new IntArrayList(graph.copy(image, action, replacement));
      IntArrayList roots = new IntArrayList(dynamics.changes());
      roots.add(
          IntStream.concat(roots.intStream(), inputs.intStream().skip(vector.length))
              .reduce(graph::sum)
              .orElseThrow());
      for (int i = vector.length; i < inputs.size(); i++) {
        roots.add(inputs.getInt(i));
        results.add(action.input(i));
      }
      Graph.Extract used = graph.extract(roots.toIntArray());
      int[] carried = new int[used.inputs().length];
      List<Law> laws = Arrays.stream(used.inputs()).mapToObj(dynamics.laws()::get).toList();
      List<Law> drawn = new ArrayList<>();
      for (int i = 0; i < carried.length; i++) {
        int variable = dynamics.variableOf(used.inputs()[i]);
        carried[i] = variable < 0 ? variable : vector.length + variable;
        if (variable < 0) {
          drawn.add(laws.get(i));
        }
      }
      Formulas steering = new Formulas(1, used.graph(), used.nodes(), laws);
      return new Plan(
          vector.length, steering, carried, action, results.toIntArray(), List.copyOf(drawn));
    }

    /** The nodes that multiply a vector, and do not depend on it. */
    private static IntArrayList coefficients(Graph graph, BitSet linear, int[] image) {
      BitSet needed = graph.ancestors(image);
      needed.and(linear);
      return IntArrayList.toList(
          needed.stream()
              .mapToObj(graph::node)
              .filter(node -> node.operator().arity() > 0)
              .flatMapToInt(node -> IntStream.of(node.left(), node.right()))
              .filter(node -> !linear.get(node) && !graph.isConstant(node))
              .distinct());
    }

    int operations() {
      return steering.graph().size() + action.size();
    }
  }

  private final int d;
  private final Dynamics dynamics;
  private final int[] randomStarts;
  private final double[] constants;
  private final CompiledFormulas.Registers steering;
  private final Program action;
  private final Row[] registers;
  private final Row scratch;

  StepProgram(Plan plan, Dynamics dynamics, Tile tile) {
    d = plan.d;
    this.dynamics = dynamics;
    BitSet seasonal = dynamics.seasonal();
    randomStarts = IntStream.range(0, dynamics.size()).filter(k -> !seasonal.get(k)).toArray();
    CompiledFormulas compiled =
        new CompiledFormulas(plan.steering, new FormulaTraits(plan.steering), plan.carried, true);
    constants = compiled.constants;
    steering = compiled.new Registers(tile);
    int inputs = plan.results.length;
    List<Range> ranges = Range.ofNodes(plan.action, Collections.nCopies(inputs, Range.ANY));
    List<Translator.Term> terms = IntStream.range(0, inputs).mapToObj(Translator.Term::of).toList();
    action = Translator.translate(plan.action, ranges, terms, plan.results, true);
    registers = new Row[action.registers()];
    Arrays.setAll(
        registers,
        i -> i >= d && i < inputs ? steering.result(dynamics.size() + 1 + i - d) : tile.row());
    scratch = tile.row();
  }

  @Override
  public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
    Row ages = rows[d + dynamics.size()];
    if (randomStarts.length > 0 && hasNewPath(ages, n)) {
      begin(kernel, draws, rows, n);
    }
    steering.evaluate(kernel, draws, rows, n);
    kernel.affine(1, ages, 1, ages, n);
    for (int k = 0; k < dynamics.size(); k++) {
      if (Double.isNaN(constants[k])) {
        steering.result(k).copyTo(rows[d + k], n);
      } else {
        rows[d + k].fill(constants[k]);
      }
    }
    if (Double.isNaN(constants[dynamics.size()])) {
      requireFinite(steering.result(dynamics.size()), rows, n);
    }
    moveAgain(kernel, draws, rows, n);
  }

  @Override
  public void moveAgain(Kernel kernel, Draws draws, Row[] rows, int n) {
    for (int i = 0; i < d; i++) {
      rows[i].copyTo(registers[i], n);
    }
    action.run(kernel, registers, n);
    for (int i = 0; i < d; i++) {
      if (action.output(i) < 0) {
        rows[i].fill(0);
      } else {
        registers[action.output(i)].copyTo(rows[i], n);
      }
    }
  }

  @Override
  public boolean isPlain() {
    return true;
  }

  private static boolean hasNewPath(Row ages, int n) {
    for (int lane = 0; lane < n; lane++) {
      if (ages.get(lane) == 0) {
        return true;
      }
    }
    return false;
  }

  private void begin(Kernel kernel, Draws draws, Row[] rows, int n) {
    draws.uniform(kernel, 0, scratch, n);
    for (int lane = 0; lane < n; lane++) {
      if (rows[d + dynamics.size()].get(lane) == 0) {
        double[] start = dynamics.start(Double.doubleToRawLongBits(scratch.get(lane)));
        for (int k : randomStarts) {
          rows[d + k].set(lane, start[k]);
        }
      }
    }
  }

  /**
   * The sum of the variables and coefficients is finite only if each is, so one pass looks at them
   * all.
   */
  private void requireFinite(Row sums, Row[] rows, int n) {
    for (int lane = 0; lane < n; lane++) {
      if (!Double.isFinite(sums.get(lane))) {
        requireFinite(rows, lane);
      }
    }
  }

  private void requireFinite(Row[] rows, int lane) {
    for (int k = 0; k < dynamics.size(); k++) {
      if (!Double.isFinite(rows[d + k].get(lane))) {
        throw dynamics.escaped(
            k, rows[d + k].get(lane), (long) rows[d + dynamics.size()].get(lane));
      }
    }
    for (int i = dynamics.size() + 1; i < constants.length; i++) {
      if (!Double.isFinite(steering.result(i).get(lane))) {
        throw StateOverflow.ofMatrix(
            dynamics.variables().stream().map(Variable::name).toList(),
            Dense.tabulate(dynamics.size(), k -> rows[d + k].get(lane)));
      }
    }
  }
}
