package org.glyap.internal.math.formula;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.glyap.internal.base.Require;
import org.glyap.internal.base.Spelling;

/** Reads one formula into a {@link Graph}, by recursive descent. */
public final class Parser {
  /** The most characters in a formula. */
  public static final int MAX_LENGTH = 100_000;

  /** The deepest nesting of brackets, signs and powers. */
  public static final int MAX_DEPTH = 100;

  private static final char END = '\uffff';
  private static final Map<String, Operator> FUNCTIONS = Operator.functions();

  /** Released models may use these as names, so only a bracket makes one a function. */
  private static final Set<String> UNRESERVED = Set.of("floor", "mod", "atan2");

  /**
   * A name with constant arguments, such as {@code normal(0, 1)}.
   *
   * @param arguments the nodes of the arguments
   */
  public record Call(String name, List<Integer> arguments) {}

  private final String text;
  private final Graph graph;
  private final ToIntFunction<String> names;
  private int position;
  private int depth;

  private Parser(String text, Graph graph, ToIntFunction<String> names) {
    if (text.length() > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "a formula has " + text.length() + " characters; the limit is " + MAX_LENGTH);
    }
    this.text = text.replace('\u2212', '-');
    this.graph = graph;
    this.names = names;
  }

  /**
   * Returns the formula's node.
   *
   * @param names gives the node of a name, or refuses it
   */
  public static int formula(String text, Graph graph, ToIntFunction<String> names) {
    Parser parser = new Parser(text, graph, names);
    int node = parser.comparison();
    parser.expectEnd();
    return node;
  }

  /** Reads a call whose name need not be that of a function. */
  public static Call call(String text, Graph graph, ToIntFunction<String> names) {
    Parser parser = new Parser(text, graph, names);
    if (!Character.isLetter(parser.peek())) {
      throw parser.error("expected a distribution, such as normal(0, 1)");
    }
    Call call = new Call(parser.name(), parser.arguments());
    parser.expectEnd();
    return call;
  }

  /** The value of a formula with no names but {@code pi}; it must be finite. */
  public static double constant(String text) {
    Graph graph = new Graph();
    double value = graph.node(formula(text, graph, Parser::refuseName)).value();
    return Require.finite(Spelling.quote(text), value);
  }

  /** Refuses any name, for a formula that may have none. */
  public static int refuseName(String name) {
    throw new IllegalArgumentException(
        Spelling.quote(name) + " is not a number; the only named constant is pi");
  }

  /** Whether a user may define this name. */
  public static boolean isFreeName(String name) {
    return !name.isEmpty()
        && startsName(name.charAt(0))
        && name.chars().allMatch(c -> continuesName((char) c))
        && !isPi(name)
        && !isReserved(name);
  }

  private static boolean isReserved(String name) {
    return FUNCTIONS.containsKey(name) && !UNRESERVED.contains(name);
  }

  private int comparison() {
    int left = sum();
    char sign = peek();
    if (sign != '<' && sign != '>') {
      return left;
    }
    boolean weak = at(position + 1) == '=';
    position += weak ? 2 : 1;
    int right = sum();
    if (peek() == '<' || peek() == '>') {
      throw error("comparisons do not chain; write (a < x)*(x < b)");
    }
    int strict =
        sign == '<' != weak
            ? Conditions.less(graph, left, right)
            : Conditions.less(graph, right, left);
    return weak ? Conditions.not(graph, strict) : strict;
  }

  private int sum() {
    int node = product();
    for (char sign = peek(); sign == '+' || sign == '-'; sign = peek()) {
      position++;
      node = graph.apply(sign == '+' ? Operator.ADD : Operator.SUBTRACT, node, product());
    }
    return node;
  }

  private int product() {
    int node = signed();
    for (char sign = peek(); sign == '*' || sign == '/'; sign = peek()) {
      position++;
      node = graph.apply(sign == '*' ? Operator.MULTIPLY : Operator.DIVIDE, node, signed());
    }
    return node;
  }

  private int signed() {
    if (++depth > MAX_DEPTH) {
      throw error("nested more than " + MAX_DEPTH + " deep");
    }
    int node;
    if (accept("-")) {
      node = graph.product(graph.constant(-1), signed());
    } else if (accept("+")) {
      node = signed();
    } else {
      node = atom();
      if (accept("^") || accept("**")) {
        node = graph.apply(Operator.POWER, node, signed());
      }
    }
    depth--;
    return node;
  }

  private int atom() {
    char next = peek();
    if (accept("(")) {
      int node = comparison();
      expect(")");
      return node;
    }
    if (isDigit(next) || next == '.') {
      return graph.constant(number());
    }
    if (!startsName(next)) {
      throw error("expected a number, a name or '('");
    }
    String name = name();
    if (peek() == '(' || isReserved(name)) {
      return function(name);
    }
    return isPi(name) ? graph.constant(Math.PI) : names.applyAsInt(name);
  }

  private int function(String name) {
    // Only a bracket makes this a keyword, so a model may still use it as a name.
    if (name.equals("if")) {
      List<Integer> parts = arguments();
      if (parts.size() != 3) {
        throw error("if takes a condition and two values");
      }
      return Conditions.choose(graph, parts.get(0), parts.get(1), parts.get(2));
    }
    Operator operator = FUNCTIONS.get(name);
    if (operator == null) {
      return namedFunction(name);
    }
    List<Integer> arguments = arguments();
    boolean chained = operator == Operator.MIN || operator == Operator.MAX;
    if (chained ? arguments.size() < 2 : arguments.size() != operator.arity()) {
      String exactly = operator.arity() == 1 ? "one argument" : "two arguments";
      throw error(name + " takes " + (chained ? "two or more arguments" : exactly));
    }
    int node = arguments.get(0);
    for (int i = operator.arity() - 1; i < arguments.size(); i++) {
      node = graph.apply(operator, node, arguments.get(i));
    }
    return node;
  }

  private int namedFunction(String name) {
    Set<String> known = new LinkedHashSet<>(FUNCTIONS.keySet());
    for (NamedFunction function : NamedFunction.values()) {
      if (function.label().equals(name)) {
        List<Integer> arguments = arguments();
        if (arguments.size() != 1) {
          throw error(name + " takes one argument");
        }
        return function.of(graph, arguments.get(0));
      }
      known.add(function.label());
    }
    throw new IllegalArgumentException(Spelling.unknown("function", name, known));
  }

  private List<Integer> arguments() {
    expect("(");
    List<Integer> arguments = new ArrayList<>();
    do {
      arguments.add(comparison());
    } while (accept(","));
    expect(")");
    return arguments;
  }

  private double number() {
    int start = position;
    while (isDigit(at(position)) || at(position) == '.') {
      position++;
    }
    int digits = position + (at(position + 1) == '+' || at(position + 1) == '-' ? 2 : 1);
    if (Character.toLowerCase(at(position)) == 'e' && isDigit(at(digits))) {
      position = digits;
      while (isDigit(at(position))) {
        position++;
      }
    }
    try {
      return Double.parseDouble(text.substring(start, position));
    } catch (NumberFormatException e) {
      position = start;
      throw error("a malformed number");
    }
  }

  private String name() {
    int start = position;
    while (continuesName(at(position))) {
      position++;
    }
    return text.substring(start, position);
  }

  private char peek() {
    while (Character.isWhitespace(at(position))) {
      position++;
    }
    return at(position);
  }

  private char at(int index) {
    return index < text.length() ? text.charAt(index) : END;
  }

  private boolean accept(String token) {
    peek();
    boolean found = text.startsWith(token, position);
    position += found ? token.length() : 0;
    return found;
  }

  private void expect(String token) {
    if (!accept(token)) {
      throw error("expected '" + token + "'");
    }
  }

  private void expectEnd() {
    peek();
    if (position < text.length()) {
      throw error("expected an operator");
    }
  }

  private IllegalArgumentException error(String problem) {
    String place = position < text.length() ? "at character " + (position + 1) : "at the end";
    return new IllegalArgumentException(problem + " " + place + " of " + Spelling.quote(text));
  }

  private static boolean isPi(String name) {
    return name.equals("pi") || name.equals("\u03c0");
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean startsName(char c) {
    return Character.isLetter(c) || c == '_';
  }

  private static boolean continuesName(char c) {
    return startsName(c) || isDigit(c);
  }
}
