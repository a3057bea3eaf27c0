package org.glyap.formats.keyed;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.glyap.formats.data.Limits;
import org.glyap.service.Text;
import org.jspecify.annotations.Nullable;

/**
 * A value of a model.
 *
 * @param value a text, a number, a list or a table
 * @param place its line in a file, or its path in a map
 */
public record Node(Object value, String place) implements Serializable {
  static final int DEEPEST = 16;

  record Table(Map<String, Node> entries) implements Serializable {}

  record Items(List<Node> nodes) implements Serializable {}

  /** What no key accepts, such as a date. */
  private record Other(String text) implements Serializable {}

  /** A file's top table. */
  public static Node parse(String text) {
    Limits.requireModel(text.length());
    return new TomlText(text).read();
  }

  /** A copy of maps, lists, texts and numbers. */
  public static Node of(Map<String, ?> keys) {
    return of(keys, "", 0);
  }

  private static Node of(@Nullable Object item, String path, int depth) {
    requireShallow(depth, path);
    if (item instanceof Map<?, ?> map) {
      Map<String, Node> entries = new LinkedHashMap<>();
      String prefix = depth == 0 ? "" : path + ".";
      map.forEach(
          (key, member) -> entries.put(String.valueOf(key), of(member, prefix + key, depth + 1)));
      return new Node(new Table(entries), path);
    }
    if (item instanceof List<?> list) {
      List<Node> nodes = new ArrayList<>();
      for (Object member : list) {
        nodes.add(of(member, path + "[" + nodes.size() + "]", depth + 1));
      }
      return new Node(new Items(nodes), path);
    }
    return leaf(item, path);
  }

  static void requireShallow(int depth, String place) {
    if (depth > DEEPEST + 2) {
      throw new IllegalArgumentException(place + ": this is nested too deeply");
    }
  }

  static Node leaf(@Nullable Object item, String place) {
    boolean accepted = item instanceof String || item instanceof Number;
    return new Node(item != null && accepted ? item : new Other(String.valueOf(item)), place);
  }

  boolean isTable() {
    return value instanceof Table;
  }

  boolean isList() {
    return value instanceof Items;
  }

  /** A table's values, in their order. */
  Map<String, Node> entries() {
    if (!(value instanceof Table table)) {
      throw refusal("expected a [table] of names");
    }
    return table.entries();
  }

  /** A list's values; there is at least one. */
  List<Node> items() {
    if (!(value instanceof Items items) || items.nodes().isEmpty()) {
      throw refusal(
          "expected a list in brackets that is not empty; a matrix is a list of rows, such as [[1,"
              + " 2], [3, 4]]");
    }
    return items.nodes();
  }

  /** A number or a formula, as text. */
  String formula() {
    if (value instanceof String
        || (value instanceof Number number && Double.isFinite(number.doubleValue()))) {
      return value.toString();
    }
    throw refusal(
        "expected a finite number or a formula in quotes, not "
            + (isList() ? "a list" : isTable() ? "a table" : Text.quote(spelling())));
  }

  /** A text that only equal values have. Sweep folders keep its digest, so it must not change. */
  public String spelling() {
    if (value instanceof Table table) {
      return table.entries().entrySet().stream()
          .map(entry -> entry.getKey() + "=" + entry.getValue().spelling())
          .collect(Collectors.joining(";", "{", "}"));
    }
    if (value instanceof Items items) {
      return items.nodes().stream().map(Node::spelling).collect(Collectors.joining(";", "[", "]"));
    }
    if (value instanceof Number number) {
      return Double.toHexString(number.doubleValue());
    }
    return value instanceof Other other ? other.text() : value.toString();
  }

  /** Runs a step, and puts this place before any refusal. */
  <T> T run(Supplier<T> step) {
    return at(place, step);
  }

  /** The same for any place, such as a file. */
  public static <T> T at(String place, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
    }
  }

  IllegalArgumentException refusal(String problem) {
    return new IllegalArgumentException(place + ": " + problem);
  }
}
