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
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * A value of a model.
 *
 * @param value a text, a number, a list or a table
 * @param place its line in a file, or its path in a map
 */
public record Node(Object value, String place) implements Serializable {
  private static final int DEEPEST = 16;

  private record Table(Map<String, Node> entries) implements Serializable {}

  private record Items(List<Node> nodes) implements Serializable {}

  /** What no key accepts, such as a date. */
  private record Other(String text) implements Serializable {}

  /** A file's top table. */
  public static Node parse(String text) {
    if (text.length() > Limits.MODEL_BYTES) {
      throw new IllegalArgumentException(
          "a model file may have at most "
              + (Limits.MODEL_BYTES >> 20)
              + " MB; put this many matrices in a matrix file");
    }
    TomlParseResult result =
        Toml.parse(text, TomlParseOptions.sourceless().withMaxNestingDepth(DEEPEST));
    if (result.hasErrors()) {
      TomlParseError error = result.errors().get(0);
      throw new IllegalArgumentException(
          "line "
              + error.position().line()
              + ", column "
              + error.position().column()
              + ": this is not TOML: "
              + error.getMessage()
              + " (a formula goes in straight quotes)");
    }
    return ofToml(result, null, "line 1", 0);
  }

  private static Node ofToml(
      @Nullable Object item, @Nullable TomlPosition position, String outer, int depth) {
    String place = position == null ? outer : "line " + position.line();
    requireShallow(depth, place);
    if (item instanceof TomlTable table) {
      Map<String, Node> entries = new LinkedHashMap<>();
      for (String key : table.keySet()) {
        List<String> path = List.of(key);
        entries.put(key, ofToml(table.get(path), table.inputPositionOf(path), place, depth + 1));
      }
      return new Node(new Table(entries), place);
    }
    if (item instanceof TomlArray array) {
      List<Node> nodes = new ArrayList<>();
      for (int i = 0; i < array.size(); i++) {
        nodes.add(ofToml(array.get(i), array.inputPositionOf(i), place, depth + 1));
      }
      return new Node(new Items(nodes), place);
    }
    return leaf(item, place);
  }

  /** A copy of maps, lists, texts and numbers. */
  public static Node of(Map<String, ?> keys) {
    return of(keys, "", 0);
  }

  private static Node of(@Nullable Object item, String path, int depth) {
    requireShallow(depth, path);
    if (item instanceof Map<?, ?> map) {
      Map<String, Node> entries = new LinkedHashMap<>();
      map.forEach(
          (key, member) ->
              entries.put(
                  String.valueOf(key),
                  of(member, path + (depth == 0 ? "" : ".") + key, depth + 1)));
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

  private static void requireShallow(int depth, String place) {
    if (depth > DEEPEST + 2) {
      throw new IllegalArgumentException(place + ": this is nested too deeply");
    }
  }

  private static Node leaf(@Nullable Object item, String place) {
    return new Node(
        item instanceof String || item instanceof Number ? item : new Other(String.valueOf(item)),
        place);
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
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw refusal(e);
    }
  }

  /** Another's refusal, at this place. */
  IllegalArgumentException refusal(IllegalArgumentException cause) {
    return new IllegalArgumentException(place + ": " + cause.getMessage(), cause);
  }

  IllegalArgumentException refusal(String problem) {
    return new IllegalArgumentException(place + ": " + problem);
  }
}
