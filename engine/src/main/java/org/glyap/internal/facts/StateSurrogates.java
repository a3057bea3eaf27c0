package org.glyap.internal.facts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.math.formula.Derivative;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.formula.Range;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.law.Laws;
import org.glyap.internal.math.law.Normal;
import org.glyap.internal.math.law.Uniform;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Draft;
import org.glyap.internal.model.Dynamics;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.Variable;

/**
 * Independent variables that replace a state, so that the proofs for independent matrices apply to
 * it. Any regime or season is held at one value.
 *
 * <p>A <i>usual</i> surrogate has about the variable's stationary law, and shows the zeros, poles
 * and peaks that one step can meet. A <i>held</i> one is where the variable would go if the same
 * draws came at every step. It shows the growth that a streak can reach: for x′ = ρx + z it is z/(1
 * − ρ).
 */
final class StateSurrogates {
  /** An input z has too heavy a tail for a held surrogate if E exp(|z|^LIGHT_TAIL) is infinite. */
  private static final double LIGHT_TAIL = 0.25;

  private static final int VARIANCE_SAMPLES = 256;

  /** The surrogate of a flow's uncontrolled variable covers this many deviations on each side. */
  private static final double UNCONTROLLED_REACH = 3;

  /** The beta and gamma laws accept shapes from this to MOST_SHAPE. */
  private static final double LEAST_SHAPE = 0.05;

  private static final double MOST_SHAPE = 1e6;

  final Draft draft;

  /** The node of the surrogate for each input that is a variable of the state. */
  final Map<Integer, Integer> usual = new HashMap<>();

  final Map<Integer, Integer> held = new HashMap<>();

  /** The range of each input. */
  final List<Range> ranges;

  /** The variables that neither keep to a range nor contract under light-tailed draws. */
  final BitSet uncontrolled = new BitSet();

  private final Graph graph;
  private final Dynamics dynamics;
  private final StateSample sample;
  private final int[] free;
  private final int[] nexts;
  private final double[] deviations;

  /**
   * Adds the surrogates to the graph of the formulas, which must be a copy that may be changed.
   *
   * @param fixed the constant node for each input that is held at one value
   * @throws Stopped if the clock runs out first
   */
  StateSurrogates(
      StateFormulas written,
      Dynamics dynamics,
      Map<Integer, Integer> fixed,
      StateSample sample,
      Clock clock) {
    this.dynamics = dynamics;
    this.sample = sample;
    graph = written.graph();
    draft = new Draft(graph, dynamics.laws());
    free = IntStream.range(0, dynamics.size()).filter(k -> !fixed.containsKey(input(k))).toArray();
    nexts = graph.substitute(dynamics.changes(), fixed);
    deviations = Dense.tabulate(dynamics.size(), sample::deviation);
    ranges =
        InvariantRanges.of(
            graph,
            Arrays.stream(free).map(k -> nexts[k]).toArray(),
            Arrays.stream(free).map(this::input).toArray(),
            seenRanges());
    Arrays.stream(free)
        .filter(k -> written.continuous() && keepsPositive(written.variables().get(k), k))
        .forEach(k -> ranges.set(input(k), Range.of(0, Double.POSITIVE_INFINITY)));
    hold(Arrays.stream(free).filter(k -> !ranges.get(input(k)).isBounded()).toArray(), clock);
    usual.putAll(fixed);
    Arrays.stream(free).forEach(k -> usual.put(input(k), stationary(k)));
    usual.forEach(held::putIfAbsent);
    stepOnce();
  }

  private int input(int k) {
    return dynamics.variables().get(k).input();
  }

  private List<Range> seenRanges() {
    return IntStream.range(0, dynamics.laws().size())
        .mapToObj(
            input ->
                dynamics.variableOf(input) >= 0
                    ? sample.range(dynamics.variableOf(input))
                    : range(dynamics.laws().get(input)))
        .toList();
  }

  private static Range range(Law law) {
    return Range.of(law.low(), law.high());
  }

  /** A flow cannot cross zero where its noise vanishes there, and its rate does not point down. */
  private boolean keepsPositive(Variable variable, int k) {
    int[] atZero =
        graph.substitute(
            new int[] {variable.change(), variable.noise()},
            Map.of(variable.input(), graph.constant(0)));
    return sample.range(k).low().sign() > 0
        && graph.is(atZero[1], 0)
        && graph.isConstant(atZero[0])
        && graph.node(atZero[0]).value() >= 0;
  }

  /** Returns the range of every node that the graph has so far. */
  private List<Range> nodeRanges() {
    List<Law> laws = draft.laws();
    return Range.ofNodes(
        graph,
        IntStream.range(0, laws.size())
            .mapToObj(input -> input < ranges.size() ? ranges.get(input) : range(laws.get(input)))
            .toList());
  }

  private void hold(int[] open, Clock clock) {
    int n = open.length;
    int[] steps = Arrays.stream(open).map(k -> nexts[k]).toArray();
    List<Range> before = nodeRanges();
    int[] slopes =
        Derivative.jacobian(
            graph,
            steps,
            Arrays.stream(open).map(k -> graph.input(input(k))).toArray(),
            node -> before.get(node).isBounded());
    int[] feeds = feeds(steps, before);
    List<Range> after = nodeRanges();
    boolean linear =
        Arrays.stream(slopes)
            .allMatch(slope -> after.get(slope).isPoint() || !after.get(slope).isBounded());
    double[] jacobian =
        Arrays.stream(slopes)
            .mapToObj(after::get)
            .mapToDouble(
                slope ->
                    !slope.isBounded()
                        ? Double.NaN
                        : (linear ? slope : slope.magnitude()).high().toDouble())
            .toArray();
    for (int i = 0; i < n; i++) {
      // NaN spreads to whatever the variable drives.
      jacobian[i * n + i] = isHeavy(feeds[i], clock) ? Double.NaN : jacobian[i * n + i];
    }
    ImpulseResponse response = ImpulseResponse.of(jacobian, n);
    double[] variances = Arrays.stream(feeds).mapToDouble(this::variance).toArray();
    for (int i = 0; i < n; i++) {
      if (!response.decays().get(i)) {
        uncontrolled.set(open[i]);
        continue;
      }
      int sum = graph.constant(sample.mean(open[i]));
      double variance = 0;
      double reach = 0;
      for (int j = 0; j < n; j++) {
        double gain = response.gains()[i * n + j];
        if (gain != 0) {
          Range feed = after.get(feeds[j]);
          sum = graph.sum(sum, graph.times(gain, graph.plus(-sample.mean(open[j]), feeds[j])));
          variance += response.squares()[i * n + j] * variances[j];
          reach += Math.abs(gain) * feed.high().minus(feed.low()).toDouble() / 2;
        }
      }
      held.put(input(open[i]), sum);
      // The sample of a slow variable is too narrow.
      deviations[open[i]] =
          linear ? Math.max(deviations[open[i]], Math.sqrt(variance)) : deviations[open[i]];
      if (Double.isFinite(reach)) {
        ranges.set(
            input(open[i]),
            Range.of(sample.mean(open[i]) - reach, sample.mean(open[i]) + reach)
                .with(sample.range(open[i])));
      }
    }
  }

  /**
   * Returns the nodes of the next values from the mean state. A bounded function of the state may
   * be anywhere in its range there.
   */
  private int[] feeds(int[] steps, List<Range> nodeRanges) {
    BitSet ofState = graph.descendants(input -> dynamics.variableOf(input) >= 0);
    return graph.copy(
        steps,
        graph,
        node -> {
          Range range = nodeRanges.get(node);
          if (!ofState.get(node)) {
            return Graph.KEEP;
          }
          if (range.isBounded()) {
            return within(range);
          }
          return graph.node(node).operator() == Operator.INPUT
              ? graph.constant(sample.mean(dynamics.variableOf(graph.node(node).left())))
              : Graph.KEEP;
        });
  }

  private int within(Range range) {
    double low = Math.max(-Double.MAX_VALUE / 2, range.low().toDouble());
    double high = Math.min(Double.MAX_VALUE / 2, range.high().toDouble());
    return low < high ? draft.variable(new Uniform(low, high)) : graph.constant(low);
  }

  /** Returns the d×d matrix of some nodes, as formulas in the draws and the surrogates. */
  Formulas formulas(int d, int... nodes) {
    return new Formulas(d, graph, nodes, draft.laws()).trimmed();
  }

  private boolean isHeavy(int feed, Clock clock) {
    int root =
        graph.apply(Operator.POWER, graph.apply(Operator.ABS, feed), graph.constant(LIGHT_TAIL));
    return new LeadingTerms(formulas(1, graph.apply(Operator.EXP, root)), clock).diverges(1);
  }

  private double variance(int feed) {
    Formulas formula = formulas(1, feed);
    SplittableRandom random = new SplittableRandom(1);
    // The sample has already shown what bounded functions of the state do, and they are no fresh
    // draws.
    if (formula.laws().stream().anyMatch(Uniform.class::isInstance)) {
      return 0;
    }
    DoubleSupplier draw =
        () ->
            formula
                .matrix(
                    formula.laws().stream()
                        .mapToDouble(law -> law.quantile(Elementary.fraction(random.nextLong())))
                        .toArray())[0];
    double[] sample = DoubleStream.generate(draw).limit(2 * VARIANCE_SAMPLES).toArray();
    return IntStream.range(0, VARIANCE_SAMPLES)
        .mapToDouble(i -> Math.pow(sample[2 * i] - sample[2 * i + 1], 2) / 2)
        .average()
        .orElseThrow();
  }

  /** Returns the node of an independent draw with the mean, deviation and range of variable k. */
  private int stationary(int k) {
    double mean = sample.mean(k);
    double deviation = deviations[k];
    double low = ranges.get(input(k)).low().toDouble();
    double high = ranges.get(input(k)).high().toDouble();
    if (uncontrolled.get(k) && dynamics.timeStep() > 0) {
      // StateGrowth judges this variable's far ends. A guessed tail would only raise false alarms.
      Range seen =
          Range.of(mean - UNCONTROLLED_REACH * deviation, mean + UNCONTROLLED_REACH * deviation)
              .with(sample.range(k));
      low = Double.isFinite(low) ? low : seen.low().toDouble();
      high = Double.isFinite(high) ? high : seen.high().toDouble();
    }
    if (!(deviation > 0 && low < mean && mean < high)) {
      return graph.constant(mean);
    }
    if (Double.isFinite(high - low)) {
      double size = (mean - low) * (high - mean) / (deviation * deviation) - 1;
      Law law =
          Laws.of(
              "beta",
              shape(size * (mean - low) / (high - low)),
              shape(size * (high - mean) / (high - low)));
      return graph.plus(low, graph.times(high - low, draft.variable(law)));
    }
    if (Double.isInfinite(low) && Double.isInfinite(high)) {
      return draft.variable(new Normal(mean, deviation));
    }
    double end = Double.isFinite(low) ? low : high;
    double shape = shape(Math.pow((mean - end) / deviation, 2));
    return graph.plus(
        end, graph.times((mean - end) / shape, draft.variable(Laws.of("gamma", shape, 1))));
  }

  private static double shape(double wanted) {
    return Math.max(LEAST_SHAPE, Math.min(MOST_SHAPE, wanted));
  }

  /**
   * Lets a surrogate take one true step if its variable has no memory, or has draws that are not
   * normal. Its tail is then that of the last draw.
   */
  private void stepOnce() {
    Map<Integer, Integer> earlier = new HashMap<>(usual);
    for (int k : free) {
      int[] draws =
          Arrays.stream(graph.extract(new int[] {nexts[k]}).inputs())
              .filter(input -> dynamics.variableOf(input) < 0)
              .toArray();
      boolean forgetful =
          !graph
              .descendants(input -> input < ranges.size() && dynamics.variableOf(input) >= 0)
              .get(nexts[k]);
      if (forgetful
          || Arrays.stream(draws)
              .anyMatch(input -> !(dynamics.laws().get(input) instanceof Normal))) {
        for (int input : draws) {
          earlier.computeIfAbsent(input, key -> draft.variable(dynamics.laws().get(key)));
        }
        usual.put(input(k), graph.substitute(new int[] {nexts[k]}, earlier)[0]);
      }
    }
  }
}
