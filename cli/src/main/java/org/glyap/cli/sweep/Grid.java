package org.glyap.cli.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.glyap.cli.question.Question;

/**
 * Every combination of some lists. The last list runs fastest.
 *
 * @param axes the parameters' values by name, then any orders as {@code q}
 * @param followers the formulas of the parameters that follow those
 */
public record Grid(Map<String, double[]> axes, Map<String, String> followers) {
  /** The most points. */
  public static final int LIMIT = 1_000_000;

  /** One combination, with its number in the grid. */
  record Point(int index, Map<String, Double> keys) implements Serializable {
    /** The keys but the order. */
    Map<String, Double> parameters() {
      Map<String, Double> parameters = new LinkedHashMap<>(keys);
      parameters.remove("q");
      return parameters;
    }

    /** It depends on neither the rest of the grid nor the order of the parameters. */
    long seed(long sweepSeed) {
      StringBuilder text = new StringBuilder().append(sweepSeed);
      new TreeMap<>(keys())
          .forEach(
              (name, value) ->
                  text.append(' ').append(name).append('=').append(Double.doubleToLongBits(value)));
      return ByteBuffer.wrap(Digests.of(text.toString().getBytes(UTF_8))).getLong() >>> 11;
    }
  }

  /** Checks the lists. Only a sweep of moments has orders. */
  public static Grid of(
      Map<String, double[]> parameters, Map<String, String> followers, Question question) {
    double[] orders = question.sweptOrders();
    for (String name :
        Stream.concat(parameters.keySet().stream(), followers.keySet().stream()).toList()) {
      if (name.equals("q") || question.kind().keys(question).contains(name)) {
        throw new IllegalArgumentException(
            "a swept parameter cannot be named '"
                + name
                + "', which is a key of the results' rows; rename it in the model");
      }
    }
    Map<String, double[]> axes = new LinkedHashMap<>(parameters);
    if (orders.length > 0) {
      axes.put("q", orders);
    }
    if (axes.values().stream().mapToDouble(axis -> axis.length).reduce(1, (a, b) -> a * b)
        > LIMIT) {
      throw new IllegalArgumentException("a sweep may have at most " + LIMIT + " points");
    }
    return new Grid(axes, followers);
  }

  public int size() {
    return axes.values().stream().mapToInt(axis -> axis.length).reduce(1, Math::multiplyExact);
  }

  Point point(int index) {
    Map<String, Double> values = new LinkedHashMap<>();
    int stride = size();
    for (Map.Entry<String, double[]> axis : axes.entrySet()) {
      stride /= axis.getValue().length;
      values.put(axis.getKey(), axis.getValue()[index / stride % axis.getValue().length]);
    }
    return new Point(index, values);
  }
}
