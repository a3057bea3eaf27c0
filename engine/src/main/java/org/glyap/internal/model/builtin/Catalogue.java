package org.glyap.internal.model.builtin;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.glyap.internal.base.Require;
import org.glyap.internal.base.Spelling;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.wire.Wire;

/** The built-in models, by name. */
public final class Catalogue {
  /** The names of the built-in models. */
  public static final List<String> NAMES =
      List.of(
          "sine2d",
          "sine3d",
          "gaussian",
          "gaussian-symmetric",
          "gaussian-complex",
          "anderson-strip",
          "anderson-bar");

  private Catalogue() {}

  /** A model's parameters, in order, with these values in place of the defaults. */
  public static Map<String, Double> parameters(String name, Map<String, Double> overrides) {
    if (!NAMES.contains(name)) {
      throw new IllegalArgumentException(Spelling.unknown("model", name, NAMES));
    }
    Map<String, Double> parameters = new LinkedHashMap<>();
    if (name.startsWith("sine")) {
      for (String amplitude : name.equals("sine2d") ? List.of("a", "b") : List.of("a", "b", "c")) {
        parameters.put(amplitude, Math.PI);
      }
    } else if (name.startsWith("anderson")) {
      parameters.put("L", 8.0);
      parameters.put("W", name.endsWith("bar") ? 16.5 : 5);
      parameters.put("E", 0.0);
    } else {
      parameters.put("d", 8.0);
      if (!name.endsWith("complex")) {
        parameters.put("sigma", 1.0);
      }
    }
    for (String key : overrides.keySet()) {
      if (!parameters.containsKey(key)) {
        throw new IllegalArgumentException(Spelling.unknown("parameter", key, parameters.keySet()));
      }
    }
    parameters.putAll(overrides);
    return parameters;
  }

  /** The model for a name and its full {@link #parameters}. */
  public static MatrixModel model(String name, Map<String, Double> parameters) {
    double[] values = parameters.values().stream().mapToDouble(value -> value).toArray();
    return switch (name) {
      case "gaussian" -> new Gaussian(values[0], values[1], Gaussian.Kind.GENERAL);
      case "gaussian-symmetric" -> new Gaussian(values[0], values[1], Gaussian.Kind.SYMMETRIC);
      case "gaussian-complex" ->
          new Gaussian(
              2.0 * Require.whole("parameter d", values[0], 1, 16_384),
              Math.sqrt(0.5),
              Gaussian.Kind.COMPLEX);
      case "anderson-strip" -> Wire.anderson(values[0], 1, values[1], values[2]);
      case "anderson-bar" -> Wire.anderson(values[0], 2, values[1], values[2]);
      default -> new SineMap(values);
    };
  }
}
