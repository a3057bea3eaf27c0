package org.glyap.internal.math.law;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.glyap.internal.base.Require;
import org.glyap.internal.base.Spelling;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Parser;
import org.glyap.internal.math.linear.Dense;

/** Makes laws from their names and arguments, as model files write them. */
public final class Laws {
  private static final Map<String, List<String>> SIGNATURES = new LinkedHashMap<>();

  static {
    SIGNATURES.put("uniform", List.of("lo", "hi"));
    SIGNATURES.put("normal", List.of("mean", "sd"));
    SIGNATURES.put("lognormal", List.of("mu", "sigma"));
    SIGNATURES.put("exponential", List.of("rate"));
    SIGNATURES.put("gamma", List.of("shape", "scale"));
    SIGNATURES.put("beta", List.of("a", "b"));
    SIGNATURES.put("student", List.of("nu"));
    SIGNATURES.put("cauchy", List.of("location", "scale"));
    SIGNATURES.put("bernoulli", List.of("p"));
    SIGNATURES.put("choice", List.of());
  }

  private Laws() {}

  /**
   * Reads a law such as {@code uniform(0, 2*pi)}.
   *
   * @param names gives the node of each name in the arguments, which must be constant
   */
  public static Law parse(String text, Graph graph, ToIntFunction<String> names) {
    Parser.Call call = Parser.call(text, graph, names);
    List<String> signature = SIGNATURES.get(call.name());
    if (signature == null) {
      throw new IllegalArgumentException(
          Spelling.unknown("distribution", call.name(), SIGNATURES.keySet()));
    }
    double[] arguments = new double[call.arguments().size()];
    if (!signature.isEmpty() && signature.size() != arguments.length) {
      throw new IllegalArgumentException(
          "%s should have the form %s(%s)"
              .formatted(Spelling.quote(text), call.name(), String.join(", ", signature)));
    }
    for (int i = 0; i < arguments.length; i++) {
      int node = call.arguments().get(i);
      String place = "argument " + (i + 1) + " of " + Spelling.quote(text);
      if (!graph.isConstant(node)) {
        throw new IllegalArgumentException(
            place + " is random, but the random variables must be independent");
      }
      arguments[i] = Require.finite(place, graph.node(node).value());
    }
    return of(call.name(), arguments);
  }

  /** Returns the law of a known name, and checks the ranges of its arguments. */
  public static Law of(String name, double... arguments) {
    double first = arguments[0];
    double last = arguments[arguments.length - 1];
    return switch (name) {
      case "uniform" ->
          Require.nonNegative("uniform's hi - lo", last - first) == 0
              ? choice(first)
              : new Uniform(first, last);
      case "normal" ->
          Require.nonNegative("normal's sd", last) == 0 ? choice(first) : new Normal(first, last);
      case "lognormal" ->
          Require.nonNegative("lognormal's sigma", last) == 0
              ? choice(StrictMath.exp(first))
              : new Lognormal(new Normal(first, last));
      case "exponential" ->
          TransformedLogConcave.gamma(1, 1 / Require.positive("exponential's rate", first));
      case "gamma" ->
          TransformedLogConcave.gamma(
              shape("gamma's shape", first), Require.positive("gamma's scale", last));
      case "beta" -> TransformedLogConcave.beta(shape("beta's a", first), shape("beta's b", last));
      case "student" ->
          TransformedLogConcave.student(Require.between("student's nu", first, 0.1, 1e7), 0, 1);
      case "cauchy" ->
          Require.nonNegative("cauchy's scale", last) == 0
              ? choice(first)
              : TransformedLogConcave.student(1, first, last);
      case "bernoulli" -> bernoulli(Require.between("bernoulli's p", first, 0, 1));
      default -> choice(arguments);
    };
  }

  private static double shape(String name, double value) {
    return Require.between(name, value, 0.01, 1e7);
  }

  private static Law bernoulli(double p) {
    return p == 0 || p == 1 ? choice(p) : Discrete.ofIndices(new double[] {1 - p, p});
  }

  private static Law choice(double... values) {
    return new Discrete(values, Dense.filled(values.length, 1.0 / values.length));
  }
}
