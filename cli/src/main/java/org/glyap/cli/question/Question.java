package org.glyap.cli.question;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.glyap.Options;
import org.glyap.cli.output.Digits;
import org.glyap.service.Text;

/**
 * What is asked, apart from the model and from how to compute it.
 *
 * @param arguments the text of each one that was given, by its name
 */
public record Question(Kind kind, Map<String, String> arguments) implements Serializable {
  /** The list that is an axis of a sweep of moments, so that each order is a point of its own. */
  public static final String ORDERS = "--q";

  /** Folders of format 1 recorded an index for each of these. */
  private static final Set<String> INDEXED = Set.of("lyapunov", "tail-index", "asymptote");

  boolean has(String name) {
    return arguments.containsKey(name);
  }

  String text(String name, String otherwise) {
    return arguments.getOrDefault(name, otherwise).strip();
  }

  double number(String name, double otherwise) {
    return has(name) ? NumberList.number(name, text(name, "")) : otherwise;
  }

  /** Empty if it was not given. */
  double[] list(String name) {
    return has(name) ? NumberList.parse(name, text(name, "")) : new double[0];
  }

  /** The order of ℓ, or 0 for λ. */
  double order() {
    double q = number(ORDERS, 0);
    if (has(ORDERS) && q == 0) {
      throw new IllegalArgumentException("l(0) is 0 for every model; leave --q out for lambda");
    }
    return q;
  }

  /** The name in a plot of the exponent at that order. */
  String exponentSymbol() {
    return order() == 0 ? "λ" : "ℓ(" + Digits.typeset(order(), 6) + ")";
  }

  /** The options, with the length that is asked for. */
  Options measuring(Options options) {
    String length = text(Argument.LENGTH.name(), "euclidean");
    if (length.matches("[a-zA-Z]{3,}") && !List.of("euclidean", "sum").contains(length)) {
      throw new IllegalArgumentException(
          "--length is euclidean, sum or a list of weights, not " + Text.quote(length));
    }
    Options.Builder builder = options.toBuilder();
    return (length.equals("sum")
            ? builder.sumLength()
            : builder.length(
                length.equals("euclidean") ? new double[0] : list(Argument.LENGTH.name())))
        .build();
  }

  /** About the number of rows. */
  public int listedRows() {
    double rows = 1;
    for (Argument argument : kind.arguments()) {
      rows *= argument.type() == Argument.Type.LIST ? Math.max(1, list(argument.name()).length) : 1;
    }
    return (int) rows;
  }

  /** The orders that a sweep has as an axis; none but for moments. */
  public double[] sweptOrders() {
    return kind instanceof MomentKind ? list(ORDERS) : new double[0];
  }

  /** The same question at one point of a sweep. */
  public Question at(Map<String, Double> point) {
    Double q = point.get("q");
    Map<String, String> atPoint = new LinkedHashMap<>(arguments);
    if (q != null) {
      atPoint.put(ORDERS, Digits.exact(q));
    }
    return new Question(kind, atPoint);
  }

  /** What a sweep's folder must agree on. One of limiting moments has none, as in format 1. */
  public Map<String, String> terms() {
    Map<String, String> terms =
        new TreeMap<>(INDEXED.contains(kind.name()) ? Map.of("--index", "1") : Map.of());
    for (Argument argument : kind.arguments()) {
      if (has(argument.name())) {
        terms.put(argument.name(), argument.spelling(text(argument.name(), "")));
      }
    }
    if (kind instanceof MomentKind) {
      terms.remove(ORDERS);
    } else {
      terms.put("--command", kind.name());
    }
    return terms;
  }

  public Answer ask(Subject subject, Options options) {
    kind.check(this, subject.model());
    return kind.ask(this, subject, options);
  }
}
