package org.glyap.internal.exact.asymptote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.formula.Algebra;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.formula.Range;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.model.Formulas;

/**
 * Bounds a convex function of the matrix over every value of some formulas, by splitting the ranges
 * of their variables. A variable that enters linearly, through one formula of its own, need only
 * take that formula's two extremes.
 */
final class Cover {
  private static final int MOST_CORNERS = 4096;
  private static final int MOST_CANDIDATES = 64;
  private static final int EXTREME_SPLITS = 3000;
  private static final double MOST_VISITS = 5e7;
  private static final double TIGHT = 1e-13;

  /** Bounds the function over the matrices whose entries are within some radii of a centre. */
  interface Height {
    double over(double[] centre, double[] radii);
  }

  /** The function's bound, and the greatest value that it was seen to take, at a position. */
  record Peak(double bound, double attained, double[] position) {}

  /** One of the few values that a variable, or the formula that stands for it, need take. */
  private record Choice(double value, double slack, double position) {}

  /** Holds for each variable a range of quantile levels, or of the indices of its choices. */
  private record Box(double[] low, double[] high, double bound) {}

  private final Formulas formulas;

  /** The choices of each variable; empty for one that takes its whole range. */
  private final List<List<Choice>> choices = new ArrayList<>();

  private Cover(Formulas formulas, List<List<Choice>> choices) {
    this.formulas = formulas;
    this.choices.addAll(choices);
  }

  /** Makes the cover. A variable that there is no time to analyse keeps its whole range. */
  static Cover of(Formulas formulas, Clock clock) {
    Graph graph = formulas.graph();
    List<Law> laws = formulas.laws();
    boolean affordable = (double) laws.size() * graph.size() * 4 < MOST_VISITS;
    BitSet[] inputs = affordable ? Algebra.inputs(graph) : new BitSet[0];
    List<List<Choice>> choices = new ArrayList<>();
    Map<Integer, Integer> replaced = new HashMap<>();
    for (int variable = 0; variable < laws.size(); variable++) {
      List<Choice> options = List.of();
      if (laws.get(variable) instanceof Discrete law) {
        options =
            IntStream.range(0, law.size())
                .mapToObj(i -> new Choice(law.value(i), 0, i))
                .sorted(Comparator.comparingDouble(Choice::value))
                .toList();
      } else {
        OptionalInt atom =
            clock.mustStop() ? OptionalInt.empty() : atom(formulas, inputs, variable);
        if (atom.isPresent()) {
          options = extremes(formulas.with(1, atom.getAsInt()).trimmed(), clock);
          replaced.put(options.isEmpty() ? Graph.KEEP : atom.getAsInt(), variable);
        }
      }
      choices.add(options);
    }
    Graph into = new Graph();
    int[] entries =
        graph.copy(
            formulas.entries(),
            into,
            node ->
                replaced.containsKey(node)
                    ? into.input(replaced.getOrDefault(node, 0))
                    : Graph.KEEP);
    return new Cover(new Formulas(formulas.d(), into, entries, laws), choices);
  }

  /** Finds a node of one variable, through which alone the entries depend on it, and linearly. */
  private static OptionalInt atom(Formulas formulas, BitSet[] inputs, int variable) {
    Graph graph = formulas.graph();
    return IntStream.range(0, inputs.length)
        .filter(node -> inputs[node].get(variable) && inputs[node].cardinality() == 1)
        .limit(
            (long) Math.min(MOST_CANDIDATES, MOST_VISITS / graph.size() / formulas.laws().size()))
        .filter(
            atom -> {
              double[] degrees =
                  Algebra.degrees(
                      graph,
                      node ->
                          node == atom
                              ? 1
                              : graph.node(node).operator() == Operator.INPUT
                                      && inputs[node].get(variable)
                                  ? Algebra.NO_DEGREE
                                  : Double.NaN);
              return Arrays.stream(formulas.entries()).allMatch(entry -> degrees[entry] <= 1);
            })
        .findFirst();
  }

  private static List<Choice> extremes(Formulas atom, Clock clock) {
    Cover atomCover = new Cover(atom, List.of(List.of()));
    List<Choice> both = new ArrayList<>();
    for (int sign = -1; sign <= 1; sign += 2) {
      int side = sign;
      Peak peak =
          atomCover.maximise(
              (centre, radii) -> side * centre[0] + radii[0],
              Double.NEGATIVE_INFINITY,
              0,
              EXTREME_SPLITS,
              clock);
      both.add(
          new Choice(
              side * peak.attained, Math.max(0, peak.bound - peak.attained), peak.position[0]));
    }
    return both.stream().allMatch(choice -> Double.isFinite(choice.value + choice.slack))
        ? both
        : List.of();
  }

  /** Returns a few positions whose matrices have all the others in their convex hull, if any do. */
  Optional<List<double[]>> corners() {
    double count = 1;
    for (List<Choice> options : choices) {
      double size = options.stream().mapToDouble(choice -> Math.abs(choice.value)).max().orElse(0);
      count *=
          options.stream().allMatch(choice -> choice.slack <= TIGHT * size) ? options.size() : 0;
    }
    if (count == 0 || !(count <= MOST_CORNERS)) {
      return Optional.empty();
    }
    List<double[]> corners = new ArrayList<>();
    for (int corner = 0; corner < count; corner++) {
      double[] position = new double[choices.size()];
      for (int i = 0, rest = corner; i < position.length; rest /= choices.get(i++).size()) {
        position[i] = choices.get(i).get(rest % choices.get(i).size()).position;
      }
      corners.add(position);
    }
    return Optional.of(corners);
  }

  /** Returns the greatest magnitude of each entry, or a bound on it. */
  double[] envelope() {
    double[][] parts = enclose(new double[choices.size()], whole(), true);
    double[] sizes = new double[parts[0].length];
    Arrays.setAll(sizes, e -> Math.abs(parts[0][e]) + parts[1][e]);
    return sizes;
  }

  private double[] whole() {
    return choices.stream()
        .mapToDouble(values -> values.isEmpty() ? 1 : values.size() - 1)
        .toArray();
  }

  /** Splits the highest box until its bound is within a tolerance of the floor or a seen value. */
  Peak maximise(Height height, double floor, double tolerance, double splits, Clock clock) {
    Queue<Box> open = new PriorityQueue<>(Comparator.comparingDouble(box -> -box.bound));
    double[] none = new double[choices.size()];
    open.add(box(height, none, whole()));
    double[] best = none;
    double attained = value(height, none);
    double retired = Double.NEGATIVE_INFINITY;
    double[] point = whole();
    for (int split = 0; ; split++) {
      double value = value(height, point);
      best = value > attained ? point : best;
      attained = Math.max(attained, value);
      double enough = Math.max(floor, attained) + tolerance + TIGHT / 2 * Math.abs(attained);
      if (open.isEmpty()
          || open.element().bound <= enough
          || split >= splits
          || clock.turnIsOver()) {
        break;
      }
      Box box = open.remove();
      point = middle(box);
      int axis = widest(box);
      if (axis < 0) {
        retired = Math.max(retired, box.bound);
        continue;
      }
      double[] upper = box.high.clone();
      double[] lower = box.low.clone();
      upper[axis] = point[axis];
      lower[axis] = point[axis] + (choices.get(axis).isEmpty() ? 0 : 1);
      open.add(box(height, box.low, upper));
      open.add(box(height, lower, box.high));
      // The last box on the way down may be a single corner, which no split would visit.
      point = middle(open.element());
    }
    double bound =
        Math.max(Math.max(retired, attained), open.isEmpty() ? retired : open.element().bound);
    double[] position = best.clone();
    for (int i = 0; i < position.length; i++) {
      position[i] = choices.get(i).isEmpty() ? best[i] : choices.get(i).get((int) best[i]).position;
    }
    return new Peak(bound, attained, position);
  }

  private double[] middle(Box box) {
    double[] point = new double[box.low.length];
    for (int i = 0; i < point.length; i++) {
      double middle = (box.low[i] + box.high[i]) / 2;
      point[i] = choices.get(i).isEmpty() ? middle : Math.floor(middle);
    }
    return point;
  }

  private static int widest(Box box) {
    int widest = -1;
    double most = 1e-15;
    for (int i = 0; i < box.low.length; i++) {
      widest = box.high[i] - box.low[i] > most ? i : widest;
      most = Math.max(most, box.high[i] - box.low[i]);
    }
    return widest;
  }

  private Box box(Height height, double[] low, double[] high) {
    double[][] parts = enclose(low, high, true);
    boolean finite = Double.isFinite(Norms.largest(parts[0]) + Norms.largest(parts[1]));
    return new Box(low, high, finite ? height.over(parts[0], parts[1]) : Double.POSITIVE_INFINITY);
  }

  private double value(Height height, double[] point) {
    double[] matrix = enclose(point, point, false)[0];
    return Double.isFinite(Norms.largest(matrix))
        ? height.over(matrix, new double[matrix.length])
        : Double.NEGATIVE_INFINITY;
  }

  /** Returns the centres and radii of the entries over a box. */
  private double[][] enclose(double[] low, double[] high, boolean outer) {
    List<Range> inputs = new ArrayList<>();
    for (int i = 0; i < low.length; i++) {
      List<Choice> options = choices.get(i);
      Law law = formulas.laws().get(i);
      if (options.isEmpty()) {
        inputs.add(Range.of(Support.value(law, low[i]), Support.value(law, high[i])));
      } else {
        Choice first = options.get((int) low[i]);
        Choice last = options.get((int) high[i]);
        inputs.add(
            Range.of(
                first.value - (outer ? first.slack : 0), last.value + (outer ? last.slack : 0)));
      }
    }
    List<Range> ranges = Range.ofNodes(formulas.graph(), inputs);
    double[][] parts = new double[2][formulas.entries().length];
    for (int e = 0; e < parts[0].length; e++) {
      Range range = ranges.get(formulas.entries()[e]);
      parts[0][e] = range.low().toDouble() / 2 + range.high().toDouble() / 2;
      parts[1][e] = range.high().toDouble() / 2 - range.low().toDouble() / 2;
    }
    return parts;
  }
}
