package org.glyap.internal.facts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.math.formula.Algebra;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.LeadingTerm;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.law.Continuous;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Bisection;
import org.glyap.internal.model.Formulas;

/**
 * Proves that the size of a matrix of formulas has no moment of some order. It takes one variable
 * at a time to the ends of its range, and to the zeros that may be poles, and follows the leading
 * term of each formula there.
 */
public final class LeadingTerms {
  private static final int SCAN = 64;
  private static final int MOST_ZEROS = 24;
  private static final double MOST_WORK = 2e7;

  /** The operators that can make a zero of operands that are not zero. */
  private static final Set<Operator> CROSSING =
      EnumSet.of(
          Operator.INPUT,
          Operator.ADD,
          Operator.SUBTRACT,
          Operator.SIN,
          Operator.COS,
          Operator.TAN,
          Operator.LOG);

  /**
   * The leading terms as one variable approaches one point.
   *
   * @param sizes the magnitude of each entry that is not zero
   */
  private record Limit(List<LeadingTerm> sizes, LeadingTerm density) {}

  private final Formulas formulas;
  private final Graph graph;
  private final int[] entries;
  private final List<Limit> limits = new ArrayList<>();
  private final boolean complete;

  /**
   * Follows as many variables as a fixed amount of work allows.
   *
   * @throws Stopped if the clock runs out first
   */
  public LeadingTerms(Formulas formulas, Clock clock) {
    this.formulas = formulas;
    graph = formulas.graph();
    entries = Arrays.stream(formulas.entries()).distinct().toArray();
    List<Law> laws = formulas.laws();
    // A polynomial has no pole, and a matrix with a constant entry other than 0 never vanishes.
    boolean zeros =
        IntStream.range(0, graph.size()).anyMatch(node -> !Algebra.isPolynomial(graph, node))
            || Arrays.stream(entries)
                .noneMatch(entry -> graph.isConstant(entry) && !graph.is(entry, 0));
    double affordable = MOST_WORK / graph.size() / (zeros ? 8 * SCAN : 32);
    complete = laws.size() <= affordable;
    // The heaviest tails come first, in case the work runs out.
    List<Integer> order =
        IntStream.range(0, laws.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> laws.get(i).tailIndex()))
            .limit((long) affordable + 1)
            .toList();
    boolean mixed = laws.stream().anyMatch(Discrete.class::isInstance);
    for (int round = 0; round < (mixed ? 2 : 1); round++) {
      double[] background = formulas.typical(new SplittableRandom(round + 1));
      for (int i = 0; mixed && i < background.length; i++) {
        if (laws.get(i) instanceof Discrete law) {
          background[i] = round == 0 ? law.high() : law.low();
        }
      }
      for (int variable : order) {
        clock.check();
        if (laws.get(variable) instanceof Continuous law) {
          List<Continuous.Approach> approaches = new ArrayList<>(law.ends());
          for (double zero : zeros ? zeros(law, variable, background.clone()) : Set.<Double>of()) {
            approaches.add(Continuous.Approach.to(zero, 1, 1));
          }
          approaches.forEach(approach -> follow(approach, variable, background.clone()));
        }
      }
    }
  }

  /** Whether every variable was followed. */
  public boolean isComplete() {
    return complete;
  }

  /** Whether E‖A‖^q is proved infinite. */
  public boolean diverges(double q) {
    for (Limit limit : limits) {
      Stream<LeadingTerm> parts =
          limit.sizes.stream().map(size -> size.pow(q).times(limit.density));
      // A norm is large if one entry is, and small only if all are.
      if (q > 0
          ? parts.anyMatch(LeadingTerm::diverges)
          : !limit.sizes.isEmpty() && parts.allMatch(LeadingTerm::diverges)) {
        return true;
      }
    }
    return false;
  }

  /** Given an order q that diverges, returns the one between 0 and q where divergence begins. */
  public double firstInfinite(double q) {
    double infinite = Bisection.boundary(this::diverges, 0, q, 50);
    return Math.abs(infinite) < 1e-12 ? 0 : infinite;
  }

  /** Whether some entry is proved to be unbounded. */
  public boolean isUnbounded() {
    return limits.stream()
        .flatMap(limit -> limit.sizes.stream())
        .anyMatch(size -> size.isKnown() && size.trend() > 0);
  }

  private double[] values(double[] inputs, int variable, double x) {
    inputs[variable] = x;
    return graph.values(inputs);
  }

  /** Returns the values of a variable at which some node changes sign, or a tangent has a pole. */
  private Set<Double> zeros(Continuous law, int variable, double[] inputs) {
    Set<Double> zeros = new LinkedHashSet<>();
    double low = law.quantile(1e-15);
    double[] before = values(inputs, variable, low);
    for (int step = 1; step <= SCAN; step++) {
      double rank = (1 + StrictMath.tanh(StrictMath.sinh(7 * ((step - 0.37) / SCAN - 0.5)))) / 2;
      double high = law.quantile(Math.max(1e-15, Math.min(1 - 1e-15, rank)));
      double[] after = values(inputs, variable, high);
      for (int node = 0; node < after.length && zeros.size() < MOST_ZEROS; node++) {
        if (before[node] * after[node] < 0 && CROSSING.contains(graph.node(node).operator())) {
          zeros.add(bisect(inputs, variable, node, low, high));
        }
      }
      low = high;
      before = after;
    }
    return zeros;
  }

  private double bisect(double[] inputs, int variable, int node, double from, double to) {
    if (from < 0 && to > 0 && values(inputs, variable, 0)[node] == 0) {
      return 0;
    }
    double sign = Math.signum(values(inputs, variable, from)[node]);
    return Bisection.boundary(x -> !(values(inputs, variable, x)[node] * sign > 0), from, to, 120);
  }

  private void follow(Continuous.Approach approach, int variable, double[] inputs) {
    Law law = formulas.laws().get(variable);
    double step = 1e-6 * approach.side() * (law.quantile(0.75) - law.quantile(0.25));
    double[][] near = new double[3][];
    Arrays.setAll(near, k -> values(inputs, variable, approach.point() + k * step));
    LeadingTerm[] terms = new LeadingTerm[graph.size()];
    for (int i = 0; i < terms.length; i++) {
      Graph.Node node = graph.node(i);
      if (node.operator().arity() == 0) {
        boolean isVariable = node.operator() == Operator.INPUT && node.left() == variable;
        terms[i] = isVariable ? approach.variable() : LeadingTerm.of(near[0][i], 0);
        continue;
      }
      LeadingTerm x = terms[node.left()];
      terms[i] = LeadingTerm.apply(node.operator(), x, terms[node.right()]);
      if (!terms[i].isKnown() && x.isKnown() && x.trend() == 0) {
        terms[i] = simpleZero(i, near, Math.abs(step), terms[i]);
      }
    }
    limits.add(
        new Limit(
            Arrays.stream(entries).mapToObj(e -> terms[e].abs()).filter(t -> !t.isZero()).toList(),
            approach.density()));
  }

  /** Returns the leading term of a node at a simple zero (to within rounding) or a simple pole. */
  private LeadingTerm simpleZero(int number, double[][] near, double step, LeadingTerm otherwise) {
    Graph.Node node = graph.node(number);
    boolean pole = node.operator() == Operator.TAN && Math.abs(near[0][number]) > 1;
    double[] y =
        Arrays.stream(near).mapToDouble(all -> pole ? 1 / all[number] : all[number]).toArray();
    boolean linear = Math.abs(y[2] - 2 * y[1] + y[0]) < 1e-3 * Math.abs(y[1]);
    return CROSSING.contains(node.operator())
            && linear
            && Math.abs(y[0]) <= 0x1p-51 * Math.abs(near[0][node.left()])
        ? LeadingTerm.about(y[1] / step, -1).pow(pole ? -1 : 1)
        : otherwise;
  }
}
