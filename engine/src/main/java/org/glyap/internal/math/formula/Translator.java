package org.glyap.internal.math.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Elementary;

/**
 * Turns a {@link Graph} into a {@link Program}. Each value carries a pending scale and offset,
 * which most loops can absorb, so that sums and products with constants cost nothing.
 */
public final class Translator {
  private static final int LARGEST_INTEGER_POWER = 1024;
  private static final int MILD_EXPONENT = 16;
  private static final double TURNS = 1 / (2 * Math.PI);

  /** The value scale·source + offset, where the source is an input or an instruction's result. */
  public record Term(int source, double scale, double offset) {
    /** Returns the term of a source with no scale and no offset. */
    public static Term of(int source) {
      return new Term(source, 1, 0);
    }

    Term times(double factor) {
      return new Term(source, scale * factor, offset * factor);
    }

    Term plus(double constant) {
      return new Term(source, scale, offset + constant);
    }
  }

  private final Graph graph;
  private final List<Range> ranges;
  private final int inputs;
  private final List<Instruction> steps = new ArrayList<>();
  private final Term[] terms;

  /** For each instruction's result, the last node that had it to itself. */
  private final Map<Integer, Integer> owners = new HashMap<>();

  /** The nodes that a floor or a mod depends on. A reciprocal would round 49/49 to below 1. */
  private final BitSet dividedExactly;

  private Translator(Graph graph, List<Range> ranges, int inputs) {
    IntPredicate jumps =
        i -> graph.node(i).operator() == Operator.FLOOR || graph.node(i).operator() == Operator.MOD;
    dividedExactly = graph.ancestors(IntStream.range(0, graph.size()).filter(jumps).toArray());
    this.graph = graph;
    this.ranges = ranges;
    this.inputs = inputs;
    terms = new Term[graph.size()];
  }

  /**
   * The program for some nodes.
   *
   * @param inputs each input's value, in terms of its own register
   * @param fused whether a sum may take in the loop before it, which is faster but leaves a
   *     rounding where two equal products would have cancelled
   */
  public static Program translate(
      Graph graph, List<Range> ranges, List<Term> inputs, int[] nodes, boolean fused) {
    Translator translator = new Translator(graph, ranges, inputs.size());
    int[] results = translator.translate(inputs, nodes);
    List<Instruction> steps =
        fused ? Fusion.of(inputs.size(), translator.steps, results) : translator.steps;
    return new Program(new Listing(inputs.size(), steps, results, false));
  }

  /** Lists instructions that leave the inputs alone, and give each node a register of its own. */
  static Listing toOwnRegisters(Graph.Extract formulas) {
    Graph graph = formulas.graph();
    int inputs = formulas.inputs().length;
    Translator translator =
        new Translator(graph, Range.ofNodes(graph, Collections.nCopies(inputs, Range.ANY)), inputs);
    int[] nodes = formulas.nodes();
    int[] results =
        translator.translate(IntStream.range(0, inputs).mapToObj(Term::of).toList(), nodes);
    BitSet taken = new BitSet();
    taken.set(0, inputs);
    for (int i = 0; i < results.length; i++) {
      if (results[i] < 0) {
        results[i] = translator.constant(translator.value(nodes[i]));
      } else if (taken.get(results[i])) {
        results[i] = translator.absorbing(Op.AFFINE, Term.of(results[i])).source();
      }
      taken.set(results[i]);
    }
    return new Listing(inputs, Fusion.of(inputs, translator.steps, results), results, true);
  }

  /** Returns the source of each node's value; −1 for a constant. */
  private int[] translate(List<Term> given, int[] nodes) {
    BitSet needed = graph.ancestors(nodes);
    int[] uses = uses(graph, needed, nodes);
    for (int i = needed.nextSetBit(0); i >= 0; i = needed.nextSetBit(i + 1)) {
      Graph.Node node = graph.node(i);
      if (!graph.isConstant(i)) {
        terms[i] =
            node.operator() == Operator.INPUT
                ? given.get(node.left())
                : settle(i, translate(i), uses);
      }
    }
    return Arrays.stream(nodes).map(i -> graph.isConstant(i) ? -1 : plain(i)).toArray();
  }

  private static int[] uses(Graph graph, BitSet needed, int[] results) {
    int[] uses = new int[graph.size()];
    Arrays.stream(results).forEach(result -> uses[result]++);
    needed.stream()
        .mapToObj(graph::node)
        .filter(node -> node.operator() != Operator.INPUT && node.operator() != Operator.CONSTANT)
        .flatMapToInt(node -> IntStream.of(node.left(), node.right()).distinct())
        .forEach(operand -> uses[operand]++);
    return uses;
  }

  /** Folds a pending scale and offset into a sine or product, if no other node needs it bare. */
  private Term settle(int node, Term term, int[] uses) {
    int source = term.source();
    Integer owner = owners.get(source);
    if (source < inputs || (owner != null && uses[owner] > 1)) {
      return term;
    }
    owners.put(source, node);
    Instruction step = steps.get(source - inputs);
    boolean sine = step.op() == Op.SINE && term.offset() == 0;
    // A large factor that is applied sooner could overflow.
    if ((!sine && step.op() != Op.MULTIPLY)
        || Math.abs(Math.getExponent(term.scale())) > MILD_EXPONENT) {
      return term;
    }
    steps.set(
        source - inputs,
        sine
            ? step.with(step.a(), step.b(), step.c() * term.scale())
            : step.with(step.a() * term.scale(), step.b() * term.scale() + term.offset(), 0));
    return Term.of(source);
  }

  private Term translate(int number) {
    Graph.Node node = graph.node(number);
    int left = node.left();
    int right = node.right();
    return switch (node.operator()) {
      case ADD -> sum(left, 1, right);
      case SUBTRACT -> sum(left, -1, right);
      case MULTIPLY ->
          graph.isConstant(left)
              ? terms[right].times(value(left))
              : graph.isConstant(right)
                  ? terms[left].times(value(right))
                  : product(terms[left], terms[right]);
      case DIVIDE ->
          graph.isConstant(right) && !dividedExactly.get(number)
              ? terms[left].times(1 / value(right))
              : binary(Op.DIVIDE, left, right);
      case POWER -> power(left, right);
      case SIN -> sine(terms[left], 0);
      case COS -> sine(terms[left], 0.25);
      case TAN ->
          emit(Op.DIVIDE, sine(terms[left], 0).source(), sine(terms[left], 0.25).source(), 0, 0, 0);
      case EXP -> absorbing(Op.EXP2, terms[left].times(1 / Elementary.LN2));
      case LOG -> logarithm(left).times(Elementary.LN2);
      case ABS -> absorbing(Op.ABS, terms[left]);
      case SQRT, SIGN, TANH, MIN, MAX, WHEN, FLOOR, MOD, ATAN2 ->
          binary(Op.valueOf(node.operator().name()), left, right);
      case CONSTANT, INPUT -> throw new IllegalStateException("not an operation: " + node);
    };
  }

  private Term sum(int left, double sign, int right) {
    if (graph.isConstant(left)) {
      return terms[right].times(sign).plus(value(left));
    }
    if (graph.isConstant(right)) {
      return terms[left].plus(sign * value(right));
    }
    Term x = terms[left];
    Term y = terms[right].times(sign);
    return emit(Op.COMBINE, x.source(), y.source(), x.scale(), y.scale(), x.offset() + y.offset());
  }

  private Term product(Term left, Term right) {
    Term x = left.offset() == 0 ? left : absorbing(Op.AFFINE, left);
    Term y = right.offset() == 0 ? right : absorbing(Op.AFFINE, right);
    return emit(Op.MULTIPLY, x.source(), y.source(), 1, 0, 0).times(x.scale() * y.scale());
  }

  private Term power(int base, int exponent) {
    if (graph.isConstant(exponent)) {
      double power = value(exponent);
      if (power == Math.rint(power) && Math.abs(power) <= LARGEST_INTEGER_POWER) {
        return integerPower(Term.of(plain(base)), (int) power);
      }
      if (Math.abs(power % 1) == 0.5 && Math.abs(power) < MILD_EXPONENT) {
        return integerPower(binary(Op.SQRT, base, base), (int) (2 * power));
      }
      if (power != Math.rint(power)) {
        return absorbing(Op.EXP2, logarithm(base).times(power));
      }
    } else if (ranges.get(base).low().sign() > 0) {
      return absorbing(
          Op.EXP2,
          graph.isConstant(base)
              ? terms[exponent].times(Elementary.log2(value(base)))
              : product(logarithm(base), terms[exponent]));
    }
    return binary(Op.POWER, base, exponent);
  }

  private Term integerPower(Term base, int power) {
    if (power <= 0) {
      return power == 0
          ? Term.of(constant(1))
          : emit(Op.DIVIDE, constant(1), integerPower(base, -power).source(), 0, 0, 0);
    }
    if (power == 1) {
      return base;
    }
    Term half = integerPower(base, power / 2);
    return power % 2 == 0 ? product(half, half) : product(product(half, half), base);
  }

  private Term sine(Term radians, double turns) {
    Term x = radians.times(TURNS).plus(turns);
    return emit(Op.SINE, x.source(), x.source(), x.scale(), x.offset(), 1);
  }

  private Term logarithm(int node) {
    return absorbing(Op.LOG2, Term.of(plain(node)));
  }

  private Term binary(Op op, int left, int right) {
    return emit(op, plain(left), plain(right), 0, 0, 0);
  }

  private Term absorbing(Op op, Term x) {
    return emit(op, x.source(), x.source(), x.scale(), x.offset(), 0);
  }

  /** Returns the source that holds a node's value, with any scale and offset applied. */
  private int plain(int node) {
    if (graph.isConstant(node)) {
      return constant(value(node));
    }
    if (terms[node].scale() != 1 || terms[node].offset() != 0) {
      terms[node] = absorbing(Op.AFFINE, terms[node]);
    }
    return terms[node].source();
  }

  private int constant(double value) {
    int own = inputs + steps.size();
    return emit(Op.CONSTANT, own, own, value, 0, 0).source();
  }

  private double value(int node) {
    return graph.node(node).value();
  }

  private Term emit(Op op, int x, int y, double a, double b, double c) {
    steps.add(new Instruction(op, x, y, x, inputs + steps.size(), a, b, c));
    return Term.of(inputs + steps.size() - 1);
  }
}
