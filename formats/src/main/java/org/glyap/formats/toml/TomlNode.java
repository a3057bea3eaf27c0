package org.glyap.formats.toml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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

/** A value of a TOML file, with its line. */
record TomlNode(Object value, int line) {
  private static final int DEEPEST = 16;

  /** The file's top table. */
  static TomlNode parse(String text) {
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
    return new TomlNode(result, 1);
  }

  /** A table's values, in the file's order. */
  Map<String, TomlNode> entries() {
    if (!(value instanceof TomlTable table)) {
      throw refusal("expected a [table] of names");
    }
    Map<String, TomlNode> entries = new LinkedHashMap<>();
    for (String key : table.keySet()) {
      entries.put(key, child(table.get(List.of(key)), table.inputPositionOf(List.of(key))));
    }
    return entries;
  }

  /** A list's values; there is at least one. */
  List<TomlNode> items() {
    if (!(value instanceof TomlArray array) || array.isEmpty()) {
      throw refusal(
          "expected a list in brackets that is not empty; a matrix is a list of rows, such as [[1,"
              + " 2], [3, 4]]");
    }
    return IntStream.range(0, array.size())
        .mapToObj(i -> child(array.get(i), array.inputPositionOf(i)))
        .toList();
  }

  private TomlNode child(@Nullable Object item, @Nullable TomlPosition position) {
    return new TomlNode(Objects.requireNonNull(item), position == null ? line : position.line());
  }

  /** A number or a formula, as text. */
  String formula() {
    if (value instanceof String
        || (value instanceof Number number && Double.isFinite(number.doubleValue()))) {
      return value.toString();
    }
    throw refusal(
        "expected a finite number or a formula in quotes, not "
            + (value instanceof TomlArray
                ? "a list"
                : value instanceof TomlTable ? "a table" : Text.quote(value.toString())));
  }

  /** Runs a step, and puts this line before any refusal. */
  <T> T run(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw refusal(String.valueOf(e.getMessage()));
    }
  }

  IllegalArgumentException refusal(String problem) {
    return new IllegalArgumentException("line " + line + ": " + problem);
  }
}
