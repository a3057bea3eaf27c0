package org.glyap.cli.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.cli.output.Digits;
import org.glyap.formats.LoadedModel;
import org.glyap.service.Text;

/**
 * What is asked at each point of a sweep.
 *
 * @param index of a Lyapunov exponent, as a formula in the parameters
 */
public record Question(Kind kind, String index) implements Serializable {
  /** The commands that can be swept. */
  public enum Kind {
    ESTIMATE("l(q)", "ℓ(q)"),
    LYAPUNOV("lambda", "λ", "variance", "varianceLow", "varianceHigh"),
    TAIL_INDEX("tail index", "tail index"),
    ASYMPTOTE("kappa", "κ", "lowerBound", "upperBound", "logCoefficient");

    private final String heading;
    private final String symbol;
    private final String columns;

    Kind(String heading, String symbol, String... columns) {
      this.heading = heading;
      this.symbol = symbol;
      this.columns = String.join(" ", columns);
    }

    public static Kind named(String command) {
      return Stream.of(values())
          .filter(kind -> kind.command().equals(command))
          .findFirst()
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "--command: "
                          + Text.unknown(
                              "command",
                              command,
                              Stream.of(values()).map(Kind::command).toList())));
    }

    String command() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The name of the value in a table. */
    public String heading() {
      return heading;
    }

    /** The same in a plot. */
    String symbol() {
      return symbol;
    }

    /** The details that have columns of their own. */
    public List<String> columns() {
      return columns.isEmpty() ? List.of() : List.of(columns.split(" "));
    }
  }

  /** What a folder must agree on. One of moments has none, as in format 1. */
  Map<String, String> terms() {
    return kind == Kind.ESTIMATE
        ? Map.of()
        : new TreeMap<>(Map.of("--command", kind.command(), "--index", index));
  }

  Estimate ask(LoadedModel model, Grid.Point point, Options options) {
    Ensemble ensemble = model.ensemble();
    return switch (kind) {
      case ESTIMATE ->
          Glyap.estimate(ensemble, Objects.requireNonNull(point.keys().get("q")), options);
      case LYAPUNOV -> Glyap.exponent(ensemble, index(index, model.parameters()), options);
      case TAIL_INDEX -> Glyap.tailIndex(ensemble, options);
      case ASYMPTOTE -> Glyap.asymptote(ensemble, options);
    };
  }

  /** The value of an option that is a formula in a model's parameters. */
  public static double evaluate(String option, String formula, Map<String, Double> parameters) {
    Ensemble.Builder names = Ensemble.builder(1);
    parameters.forEach(names::parameter);
    try {
      return names.evaluate(formula);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(option + ": " + e.getMessage(), e);
    }
  }

  /** The value of {@code --index}. */
  public static int index(String formula, Map<String, Double> parameters) {
    double index = evaluate("--index", formula, parameters);
    if (index != (int) index) {
      throw new IllegalArgumentException(
          "--index must be a whole number, not " + Digits.exact(index));
    }
    return (int) index;
  }
}
