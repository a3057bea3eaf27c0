package org.glyap.internal.math.formula;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.glyap.internal.base.Require;
import org.glyap.internal.base.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Named formulas that may use each other in any order. A refusal begins with the name in quotes, so
 * that a reader of files can find its line.
 */
public final class Definitions {
  private static final int MOST_NODES = 200_000;

  private static final String UNIT = "i";
  private final Graph graph = new Graph();
  private final Map<String, String> formulas;
  private final Map<String, Integer> nodes = new LinkedHashMap<>();

  /** Made when a formula first uses the imaginary unit. */
  private @Nullable ComplexParts complex;

  private final int inputs;
  private final List<String> implicit;

  /**
   * Reads every formula; the inputs are numbered in the order given.
   *
   * @param implicit further inputs, which the user did not declare and is not told of
   */
  public Definitions(List<String> inputs, List<String> implicit, Map<String, String> formulas) {
    this.formulas = formulas;
    this.implicit = implicit;
    this.inputs = inputs.size() + implicit.size();
    Stream.concat(inputs.stream(), implicit.stream())
        .forEach(input -> nodes.put(input, graph.input(nodes.size())));
    formulas.keySet().forEach(this::define);
  }

  /** The number of inputs. */
  public int inputs() {
    return inputs;
  }

  /** Runs a step, and puts the place before the message of any IllegalArgumentException. */
  public static <T> T at(String place, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
    }
  }

  /** Defines a name after those it uses. It has its own stack, as a chain may be very long. */
  private void define(String root) {
    Deque<String> path = new ArrayDeque<>();
    Map<String, Iterator<String>> waiting = new HashMap<>();
    if (!nodes.containsKey(root)) {
      path.addLast(root);
    }
    while (!path.isEmpty()) {
      String name = path.getLast();
      Iterator<String> uses = waiting.computeIfAbsent(name, this::uses);
      if (!uses.hasNext()) {
        String formula = Objects.requireNonNull(formulas.get(name));
        nodes.put(name, at(Spelling.quote(name), () -> parse(formula)));
        path.removeLast();
        continue;
      }
      String used = uses.next();
      if (formulas.containsKey(used) && !nodes.containsKey(used)) {
        if (waiting.containsKey(used)) {
          List<String> names =
              path.stream().dropWhile(other -> !other.equals(used)).limit(20).toList();
          String circle = String.join(" -> ", names);
          throw new IllegalArgumentException(
              Spelling.quote(used) + ": the formula is circular: " + circle + " -> " + used);
        }
        path.addLast(used);
      }
    }
  }

  private Iterator<String> uses(String name) {
    Graph scratch = new Graph();
    Set<String> used = new LinkedHashSet<>();
    ToIntFunction<String> note =
        other -> {
          used.add(other);
          return scratch.input(0);
        };
    String formula = Objects.requireNonNull(formulas.get(name));
    at(Spelling.quote(name), () -> Parser.formula(formula, scratch, note));
    return used.iterator();
  }

  public Graph graph() {
    return graph;
  }

  /** The node of a formula in these names. */
  private int parse(String formula) {
    int node = Parser.formula(formula, graph, this::node);
    if (graph.size() > MOST_NODES) {
      throw new IllegalArgumentException(
          "the formulas have more than " + MOST_NODES + " operations in all, which is the limit");
    }
    if (graph.isConstant(node)) {
      Require.finite(Spelling.quote(formula), graph.node(node).value());
    }
    return node;
  }

  /** The node of a name. */
  public int node(String name) {
    Integer node = nodes.get(name);
    if (node == null && name.equals(UNIT)) {
      int unit = graph.input(inputs);
      complex = complex == null ? new ComplexParts(graph, unit) : complex;
      return unit;
    }
    if (node == null) {
      Set<String> known = new LinkedHashSet<>(nodes.keySet());
      known.addAll(formulas.keySet());
      implicit.forEach(known::remove);
      throw new IllegalArgumentException(Spelling.unknown("name", name, known));
    }
    return node;
  }

  /** Returns the nodes of the real and the imaginary part of a formula. */
  public ComplexParts.Parts parts(String formula) {
    int node = parse(formula);
    ComplexParts.Parts parts =
        complex == null ? new ComplexParts.Parts(node, graph.constant(0)) : complex.of(node);
    for (int part : new int[] {parts.real(), parts.imaginary()}) {
      if (graph.isConstant(part)) {
        Require.finite(Spelling.quote(formula), graph.node(part).value());
      }
    }
    return parts;
  }

  /** The node of a formula that must be real. */
  public int real(String formula) {
    ComplexParts.Parts parts = parts(formula);
    if (!graph.is(parts.imaginary(), 0)) {
      throw new IllegalArgumentException(Spelling.quote(formula) + " is complex, but must be real");
    }
    return parts.real();
  }

  /** The real and the imaginary part of a formula that must not be random. */
  public double[] complexConstant(String formula) {
    ComplexParts.Parts parts = parts(formula);
    if (!graph.isConstant(parts.real()) || !graph.isConstant(parts.imaginary())) {
      throw new IllegalArgumentException(
          Spelling.quote(formula) + " is random, but must be a constant");
    }
    return new double[] {graph.node(parts.real()).value(), graph.node(parts.imaginary()).value()};
  }

  /** Returns the value of a formula that must be real, and must not be random. */
  public double constant(String formula) {
    double[] parts = complexConstant(formula);
    if (parts[1] != 0) {
      throw new IllegalArgumentException(
          Spelling.quote(formula)
              + " is complex, but must be real; a complex constant can be a derived name");
    }
    return parts[0];
  }
}
