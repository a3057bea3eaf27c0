package org.glyap.internal.math.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.math.linear.Dense;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("vector")
class CompilerTest {
  private static final int INPUTS = 4;
  private static final int LANES = 16;
  private static final Operator[] OPERATORS =
      EnumSet.range(Operator.ADD, Operator.ATAN2).toArray(new Operator[0]);

  private final Graph graph = new Graph();
  private final double[][] points = new double[LANES][];
  private final int[] inputs = IntStream.range(0, INPUTS).map(graph::input).toArray();

  /** Grows a graph whose values are moderate, and well conditioned, at every point. */
  private int[] grow(int seed, int size) {
    SplittableRandom random = new SplittableRandom(seed);
    Arrays.setAll(points, lane -> random.doubles(INPUTS, -2, 2).toArray());
    IntArrayList nodes = new IntArrayList(inputs);
    while (nodes.size() < size) {
      Operator operator =
          OPERATORS[
              random.nextInt(random.nextInt(seed % 3 == 0 ? 2 : 30) == 0 ? OPERATORS.length : 4)];
      int x = nodes.getInt(random.nextInt(nodes.size()));
      int y =
          random.nextInt(3) > 0
              ? nodes.getInt(random.nextInt(nodes.size()))
              : graph.constant(random.nextInt(-6, 7) / 2.0);
      int node =
          operator.arity() == 1
              ? graph.apply(operator, x)
              : random.nextBoolean() ? graph.apply(operator, x, y) : graph.apply(operator, y, x);
      if (!graph.isConstant(node)
          && IntStream.range(0, LANES).allMatch(lane -> isTame(node, lane))) {
        nodes.add(node);
      }
    }
    nodes.add(graph.constant(7));
    return IntStream.range(0, nodes.size())
        .filter(i -> i % 3 == 0 || i >= size - 1)
        .map(nodes::getInt)
        .toArray();
  }

  private boolean isTame(int node, int lane) {
    Graph.Extract own = graph.extract(new int[] {node});
    double[] results = new double[3];
    for (int trial = 0; trial < 3; trial++) {
      double shift = (trial - 1) * 1e-9;
      double[] at =
          Arrays.stream(own.inputs()).mapToDouble(i -> points[lane][i] + shift * (i + 1)).toArray();
      double[] values = new double[own.graph().size()];
      own.graph().evaluate(at, values);
      results[trial] = values[own.nodes()[0]];
    }
    Graph.Node last = graph.node(node);
    // A node whose value is the same nearby may sit on a jump, as floor(x/x) does.
    boolean flat = results[0] == results[2] || Math.abs(results[0] - results[2]) < 1e-13;
    return Math.abs(results[1]) < 100
        && Math.abs(results[0] - results[2]) < 1e-5
        && (!flat || last.operator() == Operator.SIGN || last.operator() == Operator.FLOOR);
  }

  private double truth(int node, int lane) {
    double[] values = new double[graph.size()];
    graph.evaluate(points[lane], values);
    return values[node];
  }

  private double[] onTile(Kernel kernel, Arithmetic arithmetic, int[] roots, int repeats) {
    Graph used = new Graph();
    int[] nodes = graph.copy(roots, used, node -> Graph.KEEP);
    Program program =
        Translator.translate(
            used,
            Range.ofNodes(used, Collections.nCopies(INPUTS, Range.ANY)),
            IntStream.range(0, INPUTS).mapToObj(Translator.Term::of).toList(),
            nodes,
            true);
    Row[] rows = arithmetic.tile(LANES).rows(program.registers());
    for (int repeat = 0; repeat < repeats; repeat++) {
      IntStream.range(0, LANES)
          .forEach(lane -> Row.place(points[lane], Arrays.copyOf(rows, INPUTS), lane));
      program.run(kernel, rows, LANES);
    }
    return Dense.tabulate(
        roots.length * LANES,
        i -> program.output(i / LANES) < 0 ? 7 : rows[program.output(i / LANES)].get(i % LANES));
  }

  private double[] inBlocks(Kernel kernel, int[] roots, int repeats) {
    BlockProgram program = new BlockProgram(graph, List.of(inputs), List.of(roots), LANES);
    Row[] blocks = program.blocks();
    Arrays.setAll(blocks[0].doubles(), i -> points[i % LANES][i / LANES]);
    IntStream.range(0, repeats).forEach(repeat -> program.run(kernel, blocks));
    return blocks[1].doubles();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void everyFormAgreesWithTheGraphAndHasTheSameBits(int seed) {
    int[] roots = grow(seed, 20 * seed);
    // The first call is interpreted, and 300 calls have enough lanes to be compiled.
    double[] first = inBlocks(Kernels.SCALAR, roots, 1);
    assertThat(first)
        .containsExactly(
            Dense.tabulate(first.length, i -> truth(roots[i / LANES], i % LANES)), within(1e-9));
    assertThat(inBlocks(Kernels.SCALAR, roots, 300)).isEqualTo(first);
    assertThat(inBlocks(Kernels.simd(), roots, 1)).isEqualTo(first);
    assertThat(onTile(Kernels.SCALAR, Arithmetic.DOUBLE, roots, 1)).isEqualTo(first);
    for (Arithmetic arithmetic : Arithmetic.values()) {
      double[] byLoops = onTile(Kernels.SCALAR, arithmetic, roots, 1);
      assertThat(onTile(Kernels.SCALAR, arithmetic, roots, 300)).isEqualTo(byLoops);
      assertThat(onTile(Kernels.simd(), arithmetic, roots, 1)).isEqualTo(byLoops);
    }
  }
}
